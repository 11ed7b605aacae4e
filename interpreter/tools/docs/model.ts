// What a folder of source defines. The JSON and the site are both printed from this.

import type { Source } from "../../syntax/source.js";
import type { Body, Comment, Def, Expression, Fields, ProtocolHead } from "../../syntax/tree.js";

export interface ParsedFile {
  readonly source: Source;
  readonly tree: Body;
  readonly comments: readonly Comment[];
}

export interface DocComment {
  /** The `#|` lines without their markers, so that code examples keep their shape. */
  readonly lines: readonly string[];
  /** A paragraph to a line, as `doc` gives it. It is absent where the language takes this for an ordinary comment. */
  readonly text?: string;
}

/** One statement, or one line of a protocol or `struct`. */
export interface Statement {
  /** Several may stand above one statement. */
  readonly docs: readonly DocComment[];
  readonly source: Source;
  readonly line: number;
  /** The file from which a chain of `require`s leads here. Only within one such program is the order known. */
  readonly program: Source;
  /** Rises in the order in which the statements run. */
  readonly order: number;
}

export interface Named {
  readonly name: string;
  readonly fullName: string;
}

/** A statement, with the expression that it assigns or that it is. */
export interface Valued extends Statement {
  readonly value: Expression;
}

/** A constant, a documented variable, an entry of a layout, or a typed instance variable, whose value is its Declaration. */
export interface ValueDoc extends Named {
  readonly kind: "constant" | "variable" | "entry" | "instanceVariable";
  readonly assignments: Valued[];
}

export interface ClauseDoc extends Statement {
  readonly node: Def | ProtocolHead;
  /** The file, or the body of a module, type or protocol, in which it stands. */
  readonly body: object;
}

export interface MethodDoc extends Named {
  readonly kind: "method";
  readonly separator: "#" | ".";
  readonly clauses: ClauseDoc[];
}

/** The head of a `defrecord`. */
export interface RecordDoc extends Statement {
  readonly fields: Fields;
  /** For each field, its place and its doc comments. */
  readonly lines: readonly Statement[];
}

export type MemberDoc = ValueDoc | MethodDoc;

/** A use of a module, type or protocol. */
export interface Reference extends Statement {
  /** Source text, such as `IO.FileDescriptor`. */
  readonly path: string;
}

/** The top level, a module, a type or a protocol, with all its bodies merged. Maps are in order of first appearance. */
export interface ContainerDoc extends Named {
  /** The root's names are empty. */
  readonly kind: "root" | "module" | "type" | "protocol";
  readonly outer: ContainerDoc | undefined;
  readonly bodies: Statement[];
  supertype: Reference | undefined;
  readonly includes: Reference[];
  readonly extends: Reference[];
  readonly implements: Reference[];
  /** A protocol is a constant too. */
  readonly constants: Map<string, ValueDoc>;
  readonly variables: Map<string, ValueDoc>;
  record: RecordDoc | undefined;
  readonly instanceVariables: Map<string, ValueDoc>;
  readonly structs: Statement[];
  readonly layout: Map<string, ValueDoc>;
  /** The documented statements that define nothing by name, such as an `include`. */
  readonly notes: Valued[];
  /** Those called on the container itself: a module's functions, or a type's static methods. */
  readonly methods: Map<string, MethodDoc>;
  /** For a protocol, its heads. */
  readonly instanceMethods: Map<string, MethodDoc>;
  readonly initializers: Map<string, MethodDoc>;
  /** The methods that are left out, each with its separator, as in `#helper`. */
  readonly privateMethods: Set<string>;
  readonly modules: Map<string, ContainerDoc>;
  readonly types: Map<string, ContainerDoc>;
  readonly protocols: Map<string, ContainerDoc>;
}

export interface Project {
  readonly name: string | undefined;
  readonly version: string | undefined;
  readonly homepageUrl: string | undefined;
  readonly logoUrl: string | undefined;
  readonly doc: string | undefined;
}

export interface Documentation {
  readonly project: Project;
  /** In order of path. */
  readonly files: readonly ParsedFile[];
}

export function nameIn(container: ContainerDoc | undefined, separator: string, name: string): Named {
  return { name, fullName: container?.outer ? container.fullName + separator + name : name };
}

export function emptyContainer(kind: ContainerDoc["kind"], name = "", outer?: ContainerDoc): ContainerDoc {
  return {
    kind,
    ...nameIn(outer, ".", name),
    outer,
    bodies: [],
    supertype: undefined,
    includes: [],
    extends: [],
    implements: [],
    constants: new Map(),
    variables: new Map(),
    record: undefined,
    instanceVariables: new Map(),
    structs: [],
    layout: new Map(),
    notes: [],
    methods: new Map(),
    instanceMethods: new Map(),
    initializers: new Map(),
    privateMethods: new Set(),
    modules: new Map(),
    types: new Map(),
    protocols: new Map(),
  };
}

/** A container and those around it, innermost first, down to the root. */
export function outwardChain(container: ContainerDoc | undefined): ContainerDoc[] {
  return container ? [container, ...outwardChain(container.outer)] : [];
}

/** The statements that define something. */
export function statementsOf(subject: ContainerDoc | MemberDoc): readonly Statement[] {
  if ("bodies" in subject) return subject.bodies;
  return subject.kind === "method" ? subject.clauses : subject.assignments;
}

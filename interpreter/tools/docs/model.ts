// What a folder of source defines. The JSON and the site are both printed from this.

import type { Source } from "../../syntax/source.js";

export interface Location {
  /** An absolute path. */
  readonly file: string;
  readonly line: number;
  readonly endLine: number;
}

export interface DocText {
  /** A paragraph to a line, as `doc` gives it. */
  readonly text: string;
  /** The `#|` lines without their markers, so that code examples keep their shape. */
  readonly lines: readonly string[];
}

export interface Named {
  readonly name: string;
  readonly fullName: string;
}

export interface ConstantDoc extends Named {
  /** As source text. */
  readonly value: string;
  readonly doc: DocText | undefined;
  readonly location: Location;
  /** If the constant is a protocol, the heads that it asks for. */
  readonly protocolHeads: readonly string[] | undefined;
}

export interface ClauseDoc {
  readonly head: string;
  /** As source text, without the block parameter. */
  readonly parameters: readonly string[];
  readonly splatIndex: number | undefined;
  readonly blockParameter: string | undefined;
  readonly doc: DocText | undefined;
  readonly location: Location;
}

export interface MethodDoc extends Named {
  readonly separator: "#" | ".";
  readonly clauses: ClauseDoc[];
}

/** The top level, a module or a type, with all its bodies merged. Every Map is in order of first appearance. */
export interface ContainerDoc extends Named {
  /** The root's names are empty. */
  readonly kind: "root" | "module" | "type";
  doc: DocText | undefined;
  /** One for each body. */
  readonly locations: Location[];
  /** This and the three lists are source text, such as `IO.FileDescriptor`, to be looked up from the container. */
  supertype: string | undefined;
  readonly includes: string[];
  readonly extends: string[];
  readonly implements: string[];
  readonly constants: Map<string, ConstantDoc>;
  /** Those called on the container itself: a module's functions, or a type's static methods. */
  readonly methods: Map<string, MethodDoc>;
  readonly instanceMethods: Map<string, MethodDoc>;
  readonly initializers: Map<string, MethodDoc>;
  readonly modules: Map<string, ContainerDoc>;
  readonly types: Map<string, ContainerDoc>;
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
  readonly root: ContainerDoc;
  /** The files that were read, in order of path. */
  readonly sources: readonly Source[];
}

export function emptyContainer(kind: ContainerDoc["kind"], { name, fullName }: Named): ContainerDoc {
  return {
    kind,
    name,
    fullName,
    doc: undefined,
    locations: [],
    supertype: undefined,
    includes: [],
    extends: [],
    implements: [],
    constants: new Map(),
    methods: new Map(),
    instanceMethods: new Map(),
    initializers: new Map(),
    modules: new Map(),
    types: new Map(),
  };
}

// Gathers what files define. It looks into conditionals and loops, but not into functions or values.

import { docCommentsBetween } from "../../analysis/doc-comments.js";
import { impliedDef } from "../../analysis/implied-defs.js";
import { printExpression, printPath } from "../../syntax/reprint.js";
import type { Source } from "../../syntax/source.js";
import type {
  AnyNode,
  Body,
  Def,
  Expression,
  Fields,
  ModuleDef,
  ProtocolDef,
  ProtocolHead,
  Require,
  Span,
  Struct,
  TypeDef,
  Variable,
} from "../../syntax/tree.js";
import { walk, withoutParentheses } from "../../syntax/walk.js";
import { getOrCreate } from "./maps.js";
import {
  type ContainerDoc,
  type DocComment,
  emptyContainer,
  type MethodDoc,
  nameIn,
  type ParsedFile,
  type Statement,
  type ValueDoc,
  type Valued,
} from "./model.js";

export class Collector {
  readonly root = emptyContainer("root");
  private readonly seen = new Set<ParsedFile>();
  private order = 0;

  /** `required` gives the file that a `require` loads, if it is to be followed. */
  constructor(private readonly required: (node: Require) => ParsedFile | undefined = () => undefined) {}

  /** Adds a file, unless it is there already. As when it runs, it defines into the container of its `require`. */
  addFile(file: ParsedFile, container = this.root, program = file.source): void {
    if (this.seen.has(file)) return;
    this.seen.add(file);
    this.addBody(file.tree, { container, file, program });
  }

  private addBody(body: Body, context: Context): void {
    const docs = new Map<AnyNode, DocComment[]>();
    walk(body, (node) => {
      const above = docs.get(node) ?? [];
      if (node.kind === "Documented") {
        docs.set(withoutParentheses(node.value), [...above, node]);
        return true;
      }
      if (this.addDefinition(node, above, body, context)) return false;
      // Only an expression can have a doc comment.
      if (above.length > 0)
        context.container.notes.push({ ...this.statement(node, above, context), value: node as Expression });
      return this.addReferences(node, context);
    });
  }

  /** Gives false if the node defines nothing by name. */
  private addDefinition(node: AnyNode, docs: DocComment[], body: Body, context: Context): boolean {
    const { container } = context;
    const statement = (): Statement => this.statement(node, docs, context);
    if (node.kind === "Def") addClause(container, node, body, statement());
    else if (node.kind === "ModuleDef" || node.kind === "TypeDef") this.addContainer(node, statement(), context);
    else if (node.kind === "ProtocolDef") this.addProtocol(node, statement(), context);
    else if (node.kind === "Struct") this.addLayout(node, statement(), context);
    else if (node.kind === "Declaration")
      addValue(container, "instanceVariable", node.variable.name, { ...statement(), value: node });
    else if (node.kind === "Assignment" && node.target.kind === "Constant")
      addValue(container, "constant", node.target.name, { ...statement(), value: node.value });
    else if (node.kind === "Assignment" && node.target.kind === "Variable" && docs.length > 0)
      addValue(container, "variable", node.target.name, { ...statement(), value: node.value });
    else return false;
    return true;
  }

  /** Gives true if there may be definitions inside the node. */
  private addReferences(node: AnyNode, context: Context): boolean {
    const { container, file, program } = context;
    switch (node.kind) {
      case "Mixin": {
        const reference = { ...this.statement(node, [], context), path: printExpression(node.value, file.source) };
        (node.keyword === "include" ? container.includes : container.extends).push(reference);
        return true;
      }
      case "Implements":
        for (const path of node.protocols)
          container.implements.push({ ...this.statement(path, [], context), path: printPath(path) });
        return false;
      case "Require": {
        const required = this.required(node);
        if (required) this.addFile(required, container, program);
        return true;
      }
      case "Block":
      case "Assignment":
      case "OpAssignment":
      case "MatchAssignment":
        return false;
      default:
        return true;
    }
  }

  private addContainer(node: ModuleDef | TypeDef, statement: Statement, context: Context): void {
    const { container: outer, file } = context;
    const name = node.name.text;
    const container =
      node.kind === "TypeDef"
        ? getOrCreate(outer.types, name, () => emptyContainer("type", name, outer))
        : getOrCreate(outer.modules, name, () => emptyContainer("module", name, outer));
    container.bodies.push(statement);
    if (node.kind === "TypeDef" && node.supertype) {
      const { supertype } = node;
      const path = supertype.kind === "Path" ? printPath(supertype) : printExpression(supertype.value, file.source);
      container.supertype ??= { ...statement, path };
    }
    if (node.kind === "TypeDef" && node.fields) this.addFields(node.fields, { ...context, container });
    this.addBody(node.body, { ...context, container });
  }

  /** A record's constructor and readers are listed as if they were written out. */
  private addFields(fields: Fields, context: Context): void {
    const { container } = context;
    const head = this.statement(fields, [], context);
    const lines = this.linesOf(fields, fields.parameters, context);
    addClause(container, impliedDef("initialize", fields, fields.parameters, []), fields, head);
    for (const [field, line] of lines) {
      const reader = impliedDef((field.variable as Variable).name, field, [], []);
      addClause(container, { ...reader, returnType: field.restriction }, fields, line);
    }
    container.record = { ...head, fields, lines: lines.map(([, line]) => line) };
  }

  private addProtocol(node: ProtocolDef, statement: Statement, context: Context): void {
    const { container: outer } = context;
    const name = node.name.text;
    addValue(outer, "constant", name, { ...statement, value: node });
    const protocol = getOrCreate(outer.protocols, name, () => emptyContainer("protocol", name, outer));
    protocol.bodies.push(statement);
    for (const [head, line] of this.linesOf(node, node.heads, context)) addClause(protocol, head, node, line);
  }

  private addLayout(node: Struct, statement: Statement, context: Context): void {
    context.container.structs.push(statement);
    for (const [{ key, value }, line] of this.linesOf(node, node.entries, context)) {
      if (key.kind === "Symbol") addValue(context.container, "entry", key.value, { ...line, value });
    }
  }

  /** Pairs each part of a protocol, `struct` or record with its place and its doc comments. */
  private linesOf<Part extends Span>(whole: Span, parts: readonly Part[], context: Context): [Part, Statement][] {
    return parts.map((part, index) => {
      const docs = docCommentsBetween(context.file.comments, parts[index - 1]?.end ?? whole.start, part.start);
      return [part, this.statement(part, docs, context)];
    });
  }

  private statement({ start }: Span, docs: DocComment[], { file: { source }, program }: Context): Statement {
    return { docs, source, line: source.lineAt(start), program, order: this.order++ };
  }
}

interface Context {
  readonly container: ContainerDoc;
  readonly file: ParsedFile;
  readonly program: Source;
}

function addClause(container: ContainerDoc, node: Def | ProtocolHead, body: object, statement: Statement): void {
  const name = node.name.text;
  const isOnInstances = node.kind === "ProtocolHead" || (container.kind === "type" && !node.isStatic);
  const isConstructor = name === "initialize" && container.kind === "type";
  const onInstances = isConstructor ? container.initializers : container.instanceMethods;
  const separator = isOnInstances ? "#" : ".";
  const methods = isOnInstances ? onInstances : container.methods;
  if (node.kind === "Def" && node.isPrivate) container.privateMethods.add(separator + name);
  if (container.privateMethods.has(separator + name)) return void methods.delete(name);
  const method = getOrCreate(
    methods,
    name,
    (): MethodDoc => ({
      kind: "method",
      ...nameIn(container, separator, name),
      separator,
      clauses: [],
    }),
  );
  const [first] = method.clauses;
  if (!container.record || first?.body !== container.record.fields) method.clauses.push({ ...statement, node, body });
  // A record's own `initialize` only validates, so callers still pass the fields. Any other method hides the reader.
  else if (isConstructor) method.clauses[0] = { ...first, docs: [...first.docs, ...statement.docs] };
  else method.clauses[0] = { ...statement, node, body };
}

function addValue(container: ContainerDoc, kind: ValueDoc["kind"], name: string, assignment: Valued): void {
  const { constants, variables, layout, instanceVariables } = container;
  const values = { constant: constants, variable: variables, entry: layout, instanceVariable: instanceVariables }[kind];
  const separator = kind === "instanceVariable" ? "#" : ".";
  const names =
    kind === "entry" ? { name, fullName: `${container.fullName}{${name}:}` } : nameIn(container, separator, name);
  getOrCreate(values, name, () => ({ kind, ...names, assignments: [] })).assignments.push(assignment);
}

/** Each file by itself, in the order given, with no `require` followed. */
export function collectInOrder(files: readonly ParsedFile[]): ContainerDoc {
  const collector = new Collector();
  for (const file of files) collector.addFile(file);
  return collector.root;
}

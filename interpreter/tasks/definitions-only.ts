// Cuts a file's tree down to the definitions that a task's VM runs.
import type { Body, Expression, Require } from "../syntax/tree.js";
import { walk, withoutParentheses } from "../syntax/walk.js";

export interface Selection {
  /** The path to which each request of this file led, if the file there was loaded. */
  readonly requests: ReadonlyMap<string, string>;
  /** The constants that are second names of types, modules or protocols. A definition may need one. */
  readonly aliases: ReadonlySet<string>;
}

function isConstantPath(node: Expression): boolean {
  if (node.kind !== "Call") return node.kind === "Constant";
  return /^[A-Z]/.test(node.name.text) && node.receiver !== undefined && isConstantPath(node.receiver);
}

function requiresIn(root: Expression | Body): Require[] {
  const found: Require[] = [];
  walk(root, (node) => {
    if (node.kind === "Require") found.push(node);
  });
  return found;
}

function literalRequest({ value }: Require): string | undefined {
  const argument = withoutParentheses(value);
  return argument.kind === "String" ? argument.value : undefined;
}

export function definitionsOnly(tree: Body, { requests, aliases }: Selection): Expression[] {
  const literals = new Set(requests.size > 0 ? requiresIn(tree).map(literalRequest) : []);
  const computed = [...requests.keys()].filter((request) => !literals.has(request));

  /** A `require` in a condition or loop, or of a computed path, becomes a plain one of each file that it loaded. */
  const plainRequires = (node: Require): Require[] => {
    const literal = literalRequest(node);
    const { start, end } = node.value;
    return (literal === undefined ? computed : [literal])
      .filter((request) => requests.has(request))
      .map((value) => ({ ...node, value: { kind: "String", start, end, value } }));
  };

  const select = (node: Expression): Expression[] => {
    switch (node.kind) {
      case "Def":
      case "ProtocolDef":
      case "Mixin":
      case "Implements":
      case "Struct":
      case "Declaration":
        return [node];
      case "TypeDef":
      case "ModuleDef":
        return [{ ...node, body: { ...node.body, statements: node.body.statements.flatMap(select) } }];
      case "Documented":
        return select(node.value).map((value) => (value.kind === node.value.kind ? { ...node, value } : value));
      case "Assignment":
        if (node.target.kind === "Constant" && aliases.has(node.target.name) && isConstantPath(node.value))
          return [node];
    }
    return requests.size > 0 ? requiresIn(node).flatMap(plainRequires) : [];
  };

  return tree.statements.flatMap(select);
}

/** Returns what has yet to run after the definition at an offset has failed. Its type or module is opened again. */
export function statementsAfter(statements: readonly Expression[], offset: number): Expression[] {
  return statements.flatMap((statement): Expression[] => {
    if (statement.start > offset) return [statement];
    const node = statement.kind === "Documented" ? statement.value : statement;
    if (node.kind !== "TypeDef" && node.kind !== "ModuleDef") return [];
    const [first] = node.body.statements;
    if (first === undefined || offset < first.start || offset >= node.end) return [];
    const body = { ...node.body, statements: statementsAfter(node.body.statements, offset) };
    return [node.kind === "TypeDef" ? { ...node, fields: undefined, supertype: undefined, body } : { ...node, body }];
  });
}

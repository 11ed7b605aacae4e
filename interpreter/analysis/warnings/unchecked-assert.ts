// `assert(x)` only builds an assertion. Thrown away, it checks nothing.
import type { Diagnostic } from "../../syntax/diagnostic.js";
import type { Source } from "../../syntax/source.js";
import type { AnyNode, Body, Call, Expression } from "../../syntax/tree.js";
import { withoutParentheses } from "../../syntax/walk.js";
import { warning } from "./warning.js";

/** The value of a block that is given to one of these is wanted. */
const COLLECTING_METHODS = /map|^reduce$/;
const TESTS = ["==", "!=", "<", "<=", ">", ">=", "&&", "||", "!"];

export const NEVER_CHECKED = {
  message: "This assertion is never checked, so it cannot fail.",
  hint: "Call a check on it, as in `assert(a).equals(b)` or `assert(a).is_true`.",
};

/** The `assert` calls that may give a statement its value. */
function assertsGivenBy(node: Expression | undefined): Call[] {
  switch (node?.kind) {
    case "Call":
      return node.name.text === "assert" && !node.receiver && node.args.length === (node.block ? 0 : 1) ? [node] : [];
    case "Parenthesized":
      return assertsGivenBy(node.value);
    case "SuffixConditional":
      return assertsGivenBy(node.statement);
    case "Conditional":
      return [...node.arms.map(({ body }) => body), node.otherwise].flatMap(assertsEnding);
    case "Match":
      return node.clauses.flatMap(({ body }) => assertsEnding(body));
    default:
      return [];
  }
}

const assertsEnding = (body: Body | undefined): Call[] => assertsGivenBy(body?.statements.at(-1));

/** A function may give its assertion to the caller, but `assert(a == b)` is meant as the check itself. */
function isOfTest({ args }: Call): boolean {
  const value = args[0] && withoutParentheses(args[0]);
  if (value?.kind === "Call") return value.name.text.endsWith("?");
  return value !== undefined && "operator" in value && TESTS.includes(value.operator);
}

function discardedIn(node: AnyNode, root: Body): Call[] {
  switch (node.kind) {
    case "Body":
      return (node === root ? node.statements : node.statements.slice(0, -1)).flatMap(assertsGivenBy);
    case "Loop":
    case "TypeDef":
    case "ModuleDef":
      return assertsEnding(node.body);
    case "Call": {
      if (node.block?.kind !== "Block" || COLLECTING_METHODS.test(node.name.text)) return [];
      return [node.block, ...node.block.rescues].flatMap(({ body }) => assertsEnding(body));
    }
    case "Block":
      return assertsEnding(node.ensure);
    case "Def":
      return [...assertsEnding(node.body).filter(isOfTest), ...assertsEnding(node.ensure)];
    case "Fn":
      return node.clauses.flatMap(({ body }) => assertsEnding(body).filter(isOfTest));
    default:
      return [];
  }
}

/** The assertions whose value this node throws away. */
export function uncheckedAsserts(node: AnyNode, root: Body, source: Source): Diagnostic[] {
  return discardedIn(node, root).map((call) => warning("unchecked-assert", source, call, NEVER_CHECKED));
}

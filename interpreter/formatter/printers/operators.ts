import { INFIX_RULES } from "../../syntax/grammar/precedence.js";
import type {
  Alternatives,
  AlternativesPattern,
  Binary,
  Capture,
  DoubleSplat,
  Logical,
  Splat,
  Unary,
} from "../../syntax/tree.js";
import type { Cursor } from "../cursor.js";
import { type Doc, group, hang, indent } from "../doc.js";
import { type Printable, print } from "./node.js";
import { endsInCloser, isCollection, isShortAtom } from "./shapes.js";

type Operation = Binary | Logical | Alternatives | AlternativesPattern;

export const isOperation = (node: Printable): node is Binary | Logical =>
  node.kind === "Binary" || node.kind === "Logical";

const precedenceOf = ({ operator }: Binary | Logical): number | undefined => INFIX_RULES.get(operator)?.precedence;

/** The operands of a run of operators that bind equally tightly. A long run is a deep tree, so this does not recurse. */
function operandsOf(operation: Operation): readonly Printable[] {
  if (!isOperation(operation)) return operation.options;
  const operands: Printable[] = [];
  const pending: Printable[] = [operation];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (isOperation(node) && precedenceOf(node) === precedenceOf(operation)) pending.push(node.right, node.left);
    else operands.push(node);
  }
  return operands;
}

/**
 * Prints a run of operators, which breaks after each of them if it is too long. Its further lines are indented, unless
 * it starts a line of its own: in parentheses, or after the `=` of an assignment, whose space it then prints too.
 */
export function printOperators(cursor: Cursor, operation: Operation, place?: "parenthesized" | "assigned"): Doc {
  const opening = cursor.line();
  const operands = operandsOf(operation);
  const before = cursor.forcedBreaks;
  const first = print(cursor, operands[0]);
  const isFirstMultiline = cursor.forcedBreaks > before;
  const start = cursor.forcedBreaks;
  const lead: Doc[] = [];
  for (const operand of operands.slice(1, -1)) {
    lead.push(" ", cursor.take(), cursor.gap(cursor.line()), print(cursor, operand));
  }
  const last = operands[operands.length - 1];
  // The `0` of `… == 0` would look lost on a line of its own.
  const isLastAttached =
    operands.length === 2 && operation.kind === "Binary" && isShortAtom(last) && !isOperation(operands[0]);
  lead.push(" ", cursor.take(), cursor.gap(isLastAttached ? " " : cursor.line()));
  const isLeadMultiline = cursor.forcedBreaks > start;
  const tail = print(cursor, last);
  const isLastMultiline = cursor.forcedBreaks > start;

  const hangs = isLastMultiline ? endsInCloser(cursor, last) : operands.length === 2 && isCollection(last);
  const space = place === "assigned" ? " " : "";
  if (hangs && !isLeadMultiline) return [space, first, hang(lead, tail)];
  if (place === "parenthesized") return group([first, lead, tail]);
  if (place === "assigned" && !isFirstMultiline) return group(indent([opening, group([first, lead, tail])]));
  if (isFirstMultiline && !isOperation(operands[0])) return [space, first, group(indent([lead, tail]))];
  return [space, group([first, indent([lead, tail])])];
}

export function printPrefixed(cursor: Cursor, node: Unary | Splat | DoubleSplat | Capture): Doc {
  const parts: Doc[] = [];
  let inner: Printable = node;
  do {
    const sign = cursor.kind;
    parts.push(cursor.take());
    // Joined, these would be `**` or `&&`.
    if ((sign === "*" || sign === "&") && cursor.kind.startsWith(sign) && !cursor.isTight()) parts.push(" ");
    inner = inner.value;
  } while (inner.kind === "Unary" || inner.kind === "Splat");
  return [parts, print(cursor, inner)];
}

export function printParenthesized(cursor: Cursor, inner: Printable): Doc {
  const opener = cursor.take();
  const hasComments = cursor.hasComments();
  const gap = cursor.gap(cursor.softline());
  const doc = isOperation(inner) ? printOperators(cursor, inner, "parenthesized") : print(cursor, inner);
  if (!hasComments && !cursor.hasComments() && !isOperation(inner)) return [opener, doc, cursor.take()];
  return group([opener, indent([gap, doc, cursor.takeComments(false)]), cursor.softline(), cursor.take()]);
}

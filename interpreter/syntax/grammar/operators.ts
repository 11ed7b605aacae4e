import type { Parser } from "../parser.js";
import type { Expression } from "../tree.js";
import { type AssignmentHead, finishAssignment, parseAssignmentHead } from "./assignments.js";
import { parseJump } from "./control-flow.js";
import { parseUnary } from "./operands.js";
import { type InfixRule, isLogical } from "./precedence.js";

/** An operator with its left side, which waits for its right. `below` is the one before it that still waits. */
type Waiting =
  | { readonly rule: InfixRule; readonly left: Expression; readonly below: Waiting | undefined }
  | { readonly rule: undefined; readonly left: AssignmentHead; readonly below: Waiting | undefined };

/**
 * Parses operands joined by operators and assignments. It keeps a stack of its own, so that a long chain costs no
 * recursion, whichever way it groups.
 */
export function parseOperators(
  parser: Parser,
  parseNonOperand: (parser: Parser) => Expression | undefined,
): Expression {
  let waiting: Waiting | undefined;
  for (let links = 0; ; parser.checkChain(++links)) {
    const mark = parser.declared.mark();
    let operand = parser.traits.isJump ? parseJumpOperand(parser, waiting?.rule) : parseUnary(parser);

    if (parser.traits.isAssignment) {
      const head = parseAssignmentHead(parser, operand, mark);
      const value = parseNonOperand(parser);
      if (value === undefined) {
        waiting = { rule: undefined, left: head, below: waiting };
        continue;
      }
      operand = finishAssignment(parser, head, value);
    }

    const rule = parser.traits.infix;
    for (; waiting && (rule === undefined || bindsBefore(waiting.rule, rule)); waiting = waiting.below) {
      operand = finish(parser, waiting, operand);
    }
    if (rule === undefined) return operand;
    waiting = { rule, left: operand, below: waiting };
    parser.advance();
    parser.skipNewlines();
  }
}

function bindsBefore(earlier: InfixRule | undefined, later: InfixRule): boolean {
  if (earlier === undefined) return false;
  return earlier.precedence > later.precedence || (earlier.precedence === later.precedence && !later.groupsRight);
}

function finish(parser: Parser, waiting: Waiting, right: Expression): Expression {
  if (waiting.rule === undefined) return finishAssignment(parser, waiting.left, right);
  const { left } = waiting;
  const { operator } = waiting.rule;
  return isLogical(operator)
    ? { kind: "Logical", start: left.start, end: right.end, operator, left, right }
    : { kind: "Binary", start: left.start, end: right.end, operator, left, right };
}

/** Of all operators, only `&&` and `||` may have `return` and its like on their right. */
function parseJumpOperand(parser: Parser, after: InfixRule | undefined): Expression {
  if (after !== undefined) {
    if (!isLogical(after.operator)) parser.unexpected("a value");
    parser.requireFeature("jumpOperands");
  }
  return parseJump(parser);
}

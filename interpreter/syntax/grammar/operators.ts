import type { Parser } from "../parser.js";
import type { Expression } from "../tree.js";
import { type AssignmentHead, atAssignment, finishAssignment, parseAssignmentHead } from "./assignments.js";
import { atJump, parseJump } from "./control-flow.js";
import { parseUnary } from "./operands.js";
import { INFIX_RULES, type InfixRule, isLogical } from "./precedence.js";

/** An operator with its left side, which waits for its right. */
type Waiting =
  { readonly rule: InfixRule; readonly left: Expression } | { readonly rule: undefined; readonly head: AssignmentHead };

/**
 * Parses operands joined by operators and assignments. It keeps a stack of its own, so that a long chain costs no
 * recursion, whichever way it groups.
 */
export function parseOperators(
  parser: Parser,
  parseNonOperand: (parser: Parser) => Expression | undefined,
): Expression {
  const waiting: Waiting[] = [];
  for (let links = 0; ; parser.checkChain(++links)) {
    const mark = parser.declared.mark();
    let operand = atJump(parser) ? parseJumpOperand(parser, waiting.at(-1)?.rule) : parseUnary(parser);

    if (atAssignment(parser)) {
      const head = parseAssignmentHead(parser, operand, mark);
      const value = parseNonOperand(parser);
      if (value === undefined) {
        waiting.push({ rule: undefined, head });
        continue;
      }
      operand = finishAssignment(parser, head, value);
    }

    const rule = INFIX_RULES.get(parser.kind);
    while (waiting.length > 0 && (rule === undefined || bindsBefore(waiting[waiting.length - 1].rule, rule))) {
      operand = finish(parser, waiting.pop() as Waiting, operand);
    }
    if (rule === undefined) return operand;
    waiting.push({ rule, left: operand });
    parser.advance();
    parser.skipNewlines();
  }
}

function bindsBefore(earlier: InfixRule | undefined, later: InfixRule): boolean {
  if (earlier === undefined) return false;
  return earlier.precedence > later.precedence || (earlier.precedence === later.precedence && !later.groupsRight);
}

function finish(parser: Parser, waiting: Waiting, right: Expression): Expression {
  if (waiting.rule === undefined) return finishAssignment(parser, waiting.head, right);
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

// Makes the node for an infix operator and its two sides.

import { hintForSpelling } from "../errors/foreign-spellings.js";
import { tooNew } from "../errors/too-new.js";
import type { Parser } from "../parser.js";
import type { Alternatives, Expression, RangeLiteral, Unary } from "../tree.js";
import { type InfixRule, isLogical, joinsPatterns } from "./precedence.js";

const NO_VALUE = "Alternatives can stand only in a pattern.";

export function joinOperands(
  parser: Parser,
  operator: InfixRule["operator"],
  left: Expression,
  right: Expression,
): Expression {
  const { start } = left;
  const { end } = right;
  if (isLogical(operator)) return { kind: "Logical", start, end, operator, left, right };
  if (operator === "**") return powerOf(left, right);
  if (operator === "|") return addAlternative(parser, left, right);
  if (joinsPatterns(operator)) return rangeOf(parser, left, right, operator === "...");
  return { kind: "Binary", start, end, operator, left, right };
}

/** A power binds more tightly than a leading `-`, which has already been read as a part of the base. */
function powerOf(base: Expression, exponent: Expression): Expression {
  const { end } = exponent;
  const signs: Unary[] = [];
  let left = base;
  for (; left.kind === "Unary" && left.operator === "-"; left = left.value) signs.push(left);
  const power: Expression = { kind: "Binary", start: left.start, end, operator: "**", left, right: exponent };
  return signs.reduceRight<Expression>((value, sign) => ({ ...sign, end, value }), power);
}

function rangeOf(parser: Parser, first: Expression, last: Expression, isExclusive: boolean): RangeLiteral {
  const range: RangeLiteral = { kind: "Range", start: first.start, end: last.end, first, last, isExclusive };
  if (first.kind === "Range") {
    parser.report(range, { message: "A range has just two ends.", hint: "To skip values, write `(1..9).step(2)`." });
  }
  return range;
}

function addAlternative(parser: Parser, left: Expression, option: Expression): Alternatives {
  const options = left.kind === "Alternatives" ? left.options : [left];
  const hint = parser.unclaimed.get(left)?.hint ?? hintForSpelling(parser, parser.text.indexOf("|", left.end));
  options.push(option);
  const node: Alternatives = { kind: "Alternatives", start: left.start, end: option.end, options };
  if (left.kind === "Alternatives") parser.unclaimed.delete(left);
  parser.expectPattern(node, { message: NO_VALUE, hint });
  return node;
}

/** Takes the infix operator here. It returns false if that is a `|` which joins no alternatives. */
export function acceptOperator(parser: Parser, { operator }: InfixRule): boolean {
  if (operator === "|") {
    // Outside brackets, alternatives would be the whole left side of a match, or a value.
    const isInPattern = parser.isDirectlyIn("list") || parser.isDirectlyIn("brackets");
    if (!isInPattern || parser.openers.at(-1)?.closer === "|") return false;
  } else if (joinsPatterns(operator) && !parser.level.rangeLiterals) {
    const { message, hint } = tooNew("rangeLiterals", parser.level);
    parser.report(parser.span(), { message, hint: `${hint} ${hintForSpelling(parser, parser.start) ?? ""}`.trim() });
  }
  parser.advance();
  parser.skipNewlines();
  return true;
}

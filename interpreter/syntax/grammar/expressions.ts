import type { Parser } from "../parser.js";
import type { Expression } from "../tree.js";
import { type AssignmentHead, finishAssignment, parseAssignmentHead } from "./assignments.js";
import { parseFn, parseMatch } from "./blocks.js";
import { parseCapture } from "./calls.js";
import { parseConditional, parseJump, parseLoop } from "./control-flow.js";
import { parseDef, parseModule, parseType } from "./definitions.js";
import { missingValue, parseUnary } from "./operands.js";
import { acceptOperator, joinOperands } from "./operators.js";
import { type InfixRule, isLogical, joinsPatterns } from "./precedence.js";

export function parseExpression(parser: Parser): Expression {
  if (parser.docs === undefined && !parser.traits.startsNonOperand) return parseOperators(parser);
  return parseNonOperand(parser) ?? parseOperators(parser);
}

/** Parses the expression after a prefix such as `return`, which counts as one level of nesting. */
export function parseAfterPrefix(parser: Parser): Expression {
  parser.checkNesting();
  parser.openPrefixes++;
  const value = parseExpression(parser);
  parser.openPrefixes--;
  return value;
}

/** Parses an expression that cannot be an operand, such as a `def` or a conditional, if one starts here. */
function parseNonOperand(parser: Parser): Expression | undefined {
  if (parser.docs) return parseDocumented(parser, parseExpression);
  if (!parser.traits.startsNonOperand) return undefined;
  const { kind, start } = parser;
  switch (kind) {
    case "def":
    case "defstatic":
      return parseDef(parser);
    case "when":
    case "unless":
      return parseConditional(parser);
    case "while":
    case "until":
      return parseLoop(parser, kind);
    case "fn":
      return parseFn(parser);
    case "match":
      return parseMatch(parser);
    case "deftype":
      return parseType(parser);
    case "defmodule":
      return parseModule(parser);
    case "&":
      return parseCapture(parser);
    case "include":
    case "extend":
    case "require": {
      parser.advance();
      const value = parseAfterPrefix(parser);
      const { end } = value;
      return kind === "require"
        ? { kind: "Require", start, end, value }
        : { kind: "Mixin", start, end, keyword: kind, value };
    }
    default:
      return undefined;
  }
}

/**
 * An entry of the operator stack: an operator and its left side, whose right side is still to come. `below` is the
 * entry under it.
 */
type Waiting =
  | { readonly rule: InfixRule; readonly left: Expression; readonly below: Waiting | undefined }
  | { readonly rule: undefined; readonly left: AssignmentHead; readonly below: Waiting | undefined };

/**
 * Parses operands joined by operators and assignments. It keeps a stack of its own, so that a long chain costs no
 * recursion, whichever way it groups.
 */
function parseOperators(parser: Parser): Expression {
  let waiting: Waiting | undefined;
  let mark = 0;
  for (let links = 0; ; parser.checkChain(++links)) {
    const joinedPattern = waiting?.rule !== undefined && joinsPatterns(waiting.rule.operator);
    if (!joinedPattern) mark = parser.declared.mark();
    let operand = parser.traits.isJump ? parseJumpOperand(parser, waiting?.rule) : parseUnary(parser);

    if (parser.traits.isAssignment) {
      // In a pattern, `..` and `|` bind more tightly than the `=:` that names their value.
      for (; parser.at("=:") && waiting?.rule && joinsPatterns(waiting.rule.operator); waiting = waiting.below) {
        operand = finish(parser, waiting, operand);
      }
      const head = parseAssignmentHead(parser, operand, mark);
      if (head === undefined) return finishAll(parser, waiting, operand);
      const value = parseNonOperand(parser);
      if (value === undefined) {
        waiting = { rule: undefined, left: head, below: waiting };
        continue;
      }
      operand = finishAssignment(parser, head, value);
    }

    const rule = parser.traits.infix;
    if (rule === undefined || !acceptOperator(parser, rule))
      return waiting ? finishAll(parser, waiting, operand) : operand;
    for (; waiting && bindsBefore(waiting.rule, rule); waiting = waiting.below) {
      operand = finish(parser, waiting, operand);
    }
    waiting = { rule, left: operand, below: waiting };
  }
}

function bindsBefore(earlier: InfixRule | undefined, later: InfixRule): boolean {
  if (earlier === undefined) return false;
  return earlier.precedence > later.precedence || (earlier.precedence === later.precedence && !later.groupsRight);
}

function finish(parser: Parser, waiting: Waiting, right: Expression): Expression {
  if (waiting.rule === undefined) return finishAssignment(parser, waiting.left, right);
  return joinOperands(parser, waiting.rule.operator, waiting.left, right);
}

function finishAll(parser: Parser, innermost: Waiting | undefined, last: Expression): Expression {
  let right = last;
  for (let waiting = innermost; waiting; waiting = waiting.below) right = finish(parser, waiting, right);
  return right;
}

/** Of all operators, only `&&` and `||` may have `return` and its like on their right. */
function parseJumpOperand(parser: Parser, after: InfixRule | undefined): Expression {
  if (after !== undefined) {
    if (!isLogical(after.operator)) return missingValue(parser);
    parser.requireFeature("jumpOperands");
  }
  return parseJump(parser);
}

/** Parses what follows the doc comments before the current token, and attaches them to it. */
export function parseDocumented(parser: Parser, parseValue: (parser: Parser) => Expression): Expression {
  const docs = parser.docs ?? [];
  parser.docs = undefined;
  parser.checkChain(docs.length);
  const { start } = parser;
  const documented = parseValue(parser);
  // An error at the first token leaves nothing after the comments to attach them to.
  if (documented.end <= start) return documented;
  return docs.reduceRight((value, doc): Expression => {
    const header = doc.header.text.slice("#doc".length).trim();
    const lines = doc.lines.map(({ text }) => text.slice(text.startsWith("#| ") ? 3 : 2).trimEnd());
    return { kind: "Documented", start: doc.header.start, end: value.end, header, lines, text: docText(lines), value };
  }, documented);
}

/** The lines of a doc comment as `doc` gives them: a paragraph to a line. */
function docText(lines: readonly string[]): string {
  return lines
    .join("\n")
    .trim()
    .replace(/\n+/g, (lineFeeds) => (lineFeeds.length === 1 ? " " : "\n"));
}

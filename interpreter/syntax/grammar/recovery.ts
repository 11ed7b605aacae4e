// After an error, the parser skips to the next statement, so that it finds the other errors and invents none.

import { FOREIGN_OPENERS } from "../errors/foreign-words.js";
import { closeBody, endsBody } from "../errors/unclosed.js";
import type { Parser } from "../parser.js";
import { precedesExpression, type TokenKind } from "../tokens.js";
import type { Expression, Span } from "../tree.js";
import { parseBlock } from "./blocks.js";
import { parseExpression } from "./expressions.js";
import { parseUnary } from "./operands.js";
import { parseBody } from "./statements.js";

/** Where a statement or head began, and how many openers were open there. */
export interface Checkpoint {
  readonly start: number;
  readonly depth: number;
}

const BRACKETS: Partial<Record<TokenKind, TokenKind>> = { "(": ")", "[": "]", "{": "}" };

export function checkpoint({ start, openers }: Parser): Checkpoint {
  return { start, depth: openers.length };
}

/**
 * Takes the line feed or `;` that ends the head of a construct, such as `def f(a)` or `else`. After an error in the
 * head it skips to the body, and returns false.
 */
export function endHead(parser: Parser, before: Checkpoint): boolean {
  if (parser.kind === "do") {
    // Recovery would read the `do` as a block, which would take the construct's own `end`.
    parser.reportUnexpected("a new line or `;`");
    parser.advance();
  }
  parser.expectTerminator();
  if (!parser.isHalted) return true;
  recoverFromHead(parser, before);
  return false;
}

/** Resumes after an error in the head that began at the checkpoint, so that the body can still be parsed. */
export function recoverFromHead(parser: Parser, before: Checkpoint): void {
  parser.notePartial(before.start);
  skipRest(parser, before, resume(parser, before));
  parser.accept(";");
}

/** Resumes after an error in the statement or clause that began at the checkpoint, and skips to the next one. */
export function recover(parser: Parser, before: Checkpoint): void {
  const unclosed = resume(parser, before);
  const isForeignConstruct = opensForeignConstruct(parser, before);
  const word = parser.start === before.start ? parser.span() : parser.spanFrom(parser.previousStart);
  if (parser.start === before.start && !parser.at("endOfFile")) skipToken(parser, before, unclosed);
  skipRest(parser, before, unclosed);
  // In `for x in xs do … end` the skipped block has already taken the `end`.
  if (isForeignConstruct && !endsInCloser(parser)) skipForeignBody(parser, word);
}

/** Whether a rule that halted has kept nothing of what it read. */
export function isNothing(expression: Expression): boolean {
  return expression.kind === "Missing" && expression.layout === undefined;
}

/** Ends the halt, and returns the closers of what was left open since the checkpoint, innermost last. */
function resume(parser: Parser, before: Checkpoint): TokenKind[] {
  parser.resume();
  const closers = parser.openers.splice(before.depth).map((opener) => opener.closer);
  // A `<` or `|` with an error after it was seldom meant as an opener, so its closer is not looked for.
  return closers.filter((closer) => closer !== ">" && closer !== "|");
}

function opensForeignConstruct(parser: Parser, before: Checkpoint): boolean {
  // At the top level, a stray `rescue` or `else` probably belongs to a `begin` or an `if (…)`, which has an `end`.
  // Inside a body that is not assumed, as the next `end` may close that body.
  if (parser.start === before.start) return before.depth === 0 && (parser.at("rescue") || parser.at("else"));
  const word = parser.text.slice(parser.previousStart, parser.previousEnd);
  return (
    parser.previousKind === "name" && FOREIGN_OPENERS.includes(word) && parser.text[parser.previousStart - 1] !== "."
  );
}

function endsInCloser({ text, previousEnd }: Parser): boolean {
  return text[previousEnd - 1] === "}" || text.endsWith("end", previousEnd);
}

function skipForeignBody(parser: Parser, word: Span): void {
  parser.enter("foreign", "end", word.start, word.end);
  parser.accept(";");
  parseBody(parser);
  while (parser.at("else") || parser.at("rescue") || parser.at("ensure")) {
    const before = checkpoint(parser);
    parser.advance();
    skipRest(parser, before, []);
    parser.accept(";");
    parseBody(parser);
  }
  closeBody(parser);
}

function skipRest(parser: Parser, before: Checkpoint, unclosed: TokenKind[]): void {
  while (!parser.at("endOfFile") && !atNextStatement(parser, before, unclosed)) skipToken(parser, before, unclosed);
}

function atNextStatement(parser: Parser, before: Checkpoint, unclosed: readonly TokenKind[]): boolean {
  const { kind, source } = parser;
  if (kind === unclosed.at(-1)) return false;
  if (parser.traits.isCloser && parser.previousKind !== "." && endsBody(parser)) return true;
  if (kind === ";") return unclosed.length === 0;
  if (parser.previousKind !== "newline") return false;
  const isContinued = unclosed.length > 0 || /[,.=+*&]/.test(parser.text.charAt(parser.previousEnd - 1));
  return !isContinued || source.indentationAt(parser.start) <= source.indentationAt(before.start);
}

/** Skips a token, or the whole construct that it starts. That is parsed, as it may hold errors of its own. */
function skipToken(parser: Parser, before: Checkpoint, unclosed: TokenKind[]): void {
  const parseConstruct = constructAt(parser);
  if (parseConstruct) {
    const { start } = parser;
    parseConstruct(parser);
    if (parser.isHalted) for (const closer of resume(parser, before)) unclosed.push(closer);
    if (parser.start > start) return;
  }
  const closer = startsClauses(parser, unclosed) ? "end" : BRACKETS[parser.kind];
  if (closer) unclosed.push(closer);
  else if (parser.kind === unclosed.at(-1)) unclosed.pop();
  else if (parser.at("invalid")) parser.reportUnexpected("a value");
  parser.advance();
}

/** A release without the keyword reads `fn` or `match` as a name, but the clauses after it still have an `end`. */
function startsClauses(parser: Parser, unclosed: readonly TokenKind[]): boolean {
  if (!parser.at("->") || unclosed.at(-1) === "end") return false;
  return parser.previousKind === "name" || parser.previousKind === "newline";
}

function constructAt(parser: Parser): ((parser: Parser) => unknown) | undefined {
  const { previousKind } = parser;
  switch (parser.kind) {
    case '"':
    case ':"':
      return parseUnary;
    case "do":
      return parseBlock;
    case "{":
      return (previousKind === "name" || previousKind === ")") && !parser.isKeyAt(parser.end) ? parseBlock : undefined;
    case "/":
      return precedesExpression(previousKind) && parser.level.regexLiterals ? parseUnary : undefined;
    case "def":
    case "defstatic":
    case "deftype":
    case "defmodule":
    case "fn":
      return previousKind === "." ? undefined : parseExpression;
    case "match":
    case "when":
    case "unless":
    case "while":
    case "until":
      return precedesExpression(previousKind) ? parseExpression : undefined;
    default:
      return undefined;
  }
}

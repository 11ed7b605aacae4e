import { DOT, isUpperCase } from "../characters.js";
import { hintForSpelling } from "../errors/foreign-spellings.js";
import type { Parser } from "../parser.js";
import type { Call, Expression, Name, Path, Pin, Types } from "../tree.js";
import { parseUnary } from "./operands.js";

/**
 * Parses `A.B.C`, which has no blanks. It stops before a dot that no constant follows. A dot that no word follows gives
 * an empty last name, unless the path ends a value, whose method may stand on the next line.
 */
export function parsePath(parser: Parser, endsValue = false): Path {
  if (!parser.at("constant")) {
    parser.unexpected("the name of a type", "Such a name starts with a capital letter.");
    const name = parser.missingName();
    return { kind: "Path", start: name.start, end: name.end, names: [name] };
  }
  const { start, text } = parser;
  const names = [parser.takeName()];
  while (text.charCodeAt(parser.previousEnd) === DOT && isUpperCase(text.charCodeAt(parser.previousEnd + 1))) {
    parser.advance();
    names.push(parser.takeName());
  }
  if (parser.at(".") && parser.isTight() && !/[\w.]/.test(text.charAt(parser.end)) && !endsValue) {
    parser.advance();
    parser.unexpected("the name of a type", "Such a name starts with a capital letter.");
    names.push(parser.missingName());
  }
  return { kind: "Path", start, end: parser.previousEnd, names };
}

/** Parses a restriction or return type. Between a block's bars, a `|` ends it unless it is in parentheses. */
export function parseTypes(parser: Parser, isBetweenBars: boolean): Types {
  const { start } = parser;
  const parenthesized = parser.at("(");
  if (parenthesized) parser.open("brackets", ")");
  const paths = [parsePath(parser)];
  while ((parenthesized || !isBetweenBars) && parser.accept("|")) {
    parser.skipNewlines();
    paths.push(parsePath(parser));
  }
  if (parenthesized) parser.close("`|` or `)`");
  return { kind: "Types", start: Math.min(start, paths[0].start), end: parser.previousEnd, paths, parenthesized };
}

export function parsePin(parser: Parser): Pin {
  const { start } = parser;
  const looksLikeShift = parser.previousKind === "<" && parser.isTight() && parser.openers.at(-1)?.closer !== ">";
  parser.open("brackets", ">");
  parser.skipNewlines();
  const value = parseUnary(parser);
  parser.skipNewlines();
  if (!parser.at(">")) {
    if (looksLikeShift) {
      const problem = { message: "There is no `<<`.", hint: hintForSpelling(parser, start) };
      parser.fail({ start: start - 1, end: start + 1 }, problem);
    }
    const hint = parser.at(">=")
      ? "Put a blank after the `>`."
      : "A pin holds one operand. For more, write `<(a + b)>`.";
    parser.unexpected("the `>` that ends the pin", hint);
  }
  parser.close();
  return { kind: "Pin", start, end: parser.previousEnd, value };
}

export function parsePathOrPin(parser: Parser): Path | Pin {
  return parser.at("<") ? parsePin(parser) : parsePath(parser);
}

export function isPlainCall(call: Call): boolean {
  return !call.hasParentheses && call.block === undefined && !call.isSafe;
}

/** Returns the path that an expression such as `A.B` spells, if it spells one. */
export function asPath(expression: Expression): Path | undefined {
  const names: Name[] = [];
  let link = expression;
  while (link.kind === "Call" && link.receiver && isPlainCall(link)) {
    if (!isUpperCase(link.name.text.charCodeAt(0)) || link.name.start !== link.receiver.end + 1) return undefined;
    names.push(link.name);
    link = link.receiver;
  }
  if (link.kind !== "Constant") return undefined;
  names.push({ text: link.name, start: link.start, end: link.end });
  return { kind: "Path", start: expression.start, end: expression.end, names: names.reverse() };
}

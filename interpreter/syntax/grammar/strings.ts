import { decodeUtf8, encodeUtf8, hasStrays } from "../../host/utf8.js";
import { BACKSLASH, LESS_THAN, OPEN_PARENTHESIS, QUOTE } from "../characters.js";
import type { Parser } from "../parser.js";
import type { Insertion, InterpolatedString, StringLiteral, SymbolLiteral } from "../tree.js";
import { parseExpression } from "./expressions.js";
import { append, NO_ITEMS } from "./items.js";

const ESCAPES: ReadonlyMap<string, string> = new Map([
  ["n", "\n"],
  ["t", "\t"],
  ["r", "\r"],
  ["e", "\x1b"],
  ["f", "\f"],
  ["v", "\v"],
  ["b", "\b"],
  ["0", "\0"],
  ["\n", "\\\n"],
]);

/** The current token is the opening quote. */
export function parseString(parser: Parser): StringLiteral | InterpolatedString {
  const { start } = parser;
  let parts: (StringLiteral | Insertion)[] = NO_ITEMS;
  do {
    const textStart = parser.end;
    const value = readText(parser, start, "string");
    const isLast = parser.isHalted || parser.text.charCodeAt(parser.end) === QUOTE;
    if (isLast && parts.length === 0) return { kind: "String", start, end: takeClosingQuote(parser), value };
    if (value !== "") parts = append(parts, { kind: "String", start: textStart, end: parser.end, value });
    if (isLast) break;
    parts = append(parts, parseInsertion(parser));
  } while (!parser.isHalted);
  return { kind: "InterpolatedString", start, end: takeClosingQuote(parser), parts };
}

export function parseQuotedSymbol(parser: Parser): SymbolLiteral {
  const { start } = parser;
  const value = readText(parser, start, "symbol");
  return { kind: "Symbol", start, end: takeClosingQuote(parser), value };
}

/** Parses the `<( … )>` right after the current token, and stops on its `)>`. */
export function parseInsertion(parser: Parser): Insertion {
  parser.advanceOver("<(", parser.end + 2);
  const { start } = parser;
  const depth = parser.openers.length;
  parser.openInsertions++;
  parser.open("brackets", ")>");
  parser.skipNewlines();
  const value = parser.at(")>") ? undefined : parseExpression(parser);
  parser.skipNewlines();
  if (!parser.at(")>")) parser.unexpected("`)>`", "`<(` starts an interpolation. For that text itself, write `\\<(`.");
  parser.openInsertions--;
  if (parser.isHalted) {
    parser.notePartial(start);
    parser.openers.length = depth;
    skipBadInsertion(parser);
  } else {
    parser.openers.pop();
  }
  return { kind: "Insertion", start, end: parser.isHalted ? parser.previousEnd : parser.end, value };
}

/**
 * Resumes at the next `)>` of the line. If there is none, it gives up the rest of the line, whose quotes no longer pair
 * up, and halts again.
 */
function skipBadInsertion(parser: Parser): void {
  parser.resume();
  const { text } = parser;
  let end = parser.start;
  while (end < text.length && text[end] !== "\n" && !text.startsWith(")>", end)) end++;
  if (text[end] === ")") {
    parser.reread(")>", end + 2);
    return;
  }
  if (end > parser.start) parser.reread("text", end);
  parser.halt();
}

/** Makes the text up to the closing quote or the next `<(` the current token, and gives it with its escapes resolved. */
function readText(parser: Parser, literalStart: number, literal: "string" | "symbol"): string {
  const { text } = parser;
  const interpolates = literal === "string" && parser.level.interpolation;
  let value = "";
  let copied = parser.end;
  let at = copied;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code !== QUOTE && code !== BACKSLASH && code !== LESS_THAN) {
      at++;
      continue;
    }
    const touchesNextString = code === QUOTE && literal === "string" && text.charCodeAt(at + 1) === QUOTE;
    const coded = code === BACKSLASH && parser.level.codeEscapes ? readCodeEscape(parser, at) : undefined;
    if (coded) {
      value += text.slice(copied, at) + coded.text;
      at = coded.end;
      copied = at;
    } else if (code === BACKSLASH || touchesNextString) {
      const escaped = touchesNextString ? "" : text.charAt(at + 1);
      value += text.slice(copied, at) + (ESCAPES.get(escaped) ?? escaped);
      at += 2;
      copied = at;
    } else if (code === QUOTE || (code === LESS_THAN && interpolates && text.charCodeAt(at + 1) === OPEN_PARENTHESIS)) {
      parser.advanceOver("text", at);
      // Bytes that were written one by one may form a character.
      return (hasStrays(value) ? decodeUtf8(encodeUtf8(value)) : value) + text.slice(copied, at);
    } else {
      at++;
    }
  }
  failUnterminated(parser, literalStart);
  return value + text.slice(copied);
}

const CODE_ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]{1,6})\})/y;

/** Reads `\x89`, `\u00e9` or `\u{1F600}`, if one of them stands at `start`. */
function readCodeEscape(parser: Parser, start: number): { text: string; end: number } | undefined {
  CODE_ESCAPE.lastIndex = start;
  const found = CODE_ESCAPE.exec(parser.text);
  if (!found) return undefined;
  const end = CODE_ESCAPE.lastIndex;
  const [, byte, short, braced] = found;
  const code = Number.parseInt(byte ?? short ?? braced, 16);
  if (byte) return { text: decodeUtf8(Uint8Array.of(code)), end };
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  if (!isSurrogate && code <= 0x10ffff) return { text: String.fromCodePoint(code), end };
  const hint = isSurrogate
    ? "It is half of a UTF-16 pair. Write the whole code point, as in `\\u{1F600}`."
    : "The greatest is `\\u{10FFFF}`.";
  parser.report({ start, end }, { message: "This is not the code point of a character.", hint }, "syntax");
  return { text: "", end };
}

/** Returns the end of the literal, which after an error has no closing quote. */
function takeClosingQuote(parser: Parser): number {
  if (parser.isHalted) return parser.previousEnd;
  parser.advanceOver('"', parser.end + 1);
  parser.advance();
  return parser.previousEnd;
}

function failUnterminated(parser: Parser, start: number): void {
  parser.advanceOver("text", parser.text.length);
  parser.advance();
  parser.unterminatedString = start;
  const hint =
    parser.openInsertions > 0
      ? "It starts inside a `<(`, so a `)>` may be missing before it."
      : 'End it with `"`. A quote inside a String is written `\\"`.';
  parser.fail({ start, end: start + 1 }, { message: "This String is never closed.", hint }, "syntax");
}

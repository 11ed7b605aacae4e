import { isDigit } from "../characters.js";
import type { Problem } from "../diagnostic.js";
import type { Parser } from "../parser.js";
import { isKeyword, type TokenKind } from "../tokens.js";
import type { Expression, ListLiteral, MapEntry, MapKey, MapLiteral, Missing, Path } from "../tree.js";
import { parseExpression } from "./expressions.js";
import { acceptComma, append, closeItems, NO_ITEMS, openItems } from "./items.js";
import { parseBareName } from "./operands.js";
import { parsePin } from "./paths.js";
import { parseString } from "./strings.js";

const LAYOUT_AS_VALUE: Problem = {
  message: "A layout pattern is not a value.",
  hint: "It can stand in a parameter or left of `=:`. To make an instance, write `%Type{arguments}`.",
};

export function parseList(parser: Parser): ListLiteral {
  const { start } = parser;
  let elements: Expression[] = NO_ITEMS;
  for (let isDue = openItems(parser, "]", "list"); isDue; isDue = hasNextItem(parser, "]")) {
    elements = append(elements, parseExpression(parser));
  }
  closeItems(parser, "]");
  return { kind: "List", start, end: parser.previousEnd, elements };
}

export function parseMap(parser: Parser): MapLiteral {
  const { start } = parser;
  let entries: MapEntry[] = NO_ITEMS;
  for (let isDue = openItems(parser, "}"); isDue; isDue = hasNextItem(parser, "}")) {
    const entry = atShortKey(parser) ? parseShortEntry(parser) : parseEntry(parser);
    if (entry) entries = append(entries, entry);
  }
  closeItems(parser, "}");
  return { kind: "Map", start, end: parser.previousEnd, entries };
}

/** Parses the entries of a `struct` or layout pattern, whose keys must all be names. */
export function parseLayoutEntries(parser: Parser): readonly MapEntry[] {
  const { entries } = parseMap(parser);
  for (const { key } of entries) {
    if (key.kind !== "Symbol") parser.report(key, { message: "Every key of a layout is a name, as in `color: …`." });
  }
  return entries;
}

/** A layout is no expression, so a Missing holds it until it turns out to be part of a pattern. */
export function parseLayout(parser: Parser, type: Path): Missing {
  parser.requireFeature("layouts");
  const entries = parseLayoutEntries(parser);
  if (!parser.level.layouts) return parser.missingFrom(type.start);
  const placeholder: Missing = { ...parser.missingFrom(type.start), layout: { type, entries } };
  parser.expectPattern(placeholder, LAYOUT_AS_VALUE);
  return placeholder;
}

/** In a List or Map, the commas are optional. */
function hasNextItem(parser: Parser, closer: TokenKind): boolean {
  return acceptComma(parser, closer) || !parser.traits.isCloser;
}

/** A name that touches a number, as in `{a: 0b12}`, was meant as a part of it. */
function atShortKey(parser: Parser): boolean {
  if (!parser.at("name") || isDigit(parser.text.charCodeAt(parser.start - 1))) return false;
  const sign = parser.signAfterShortKey(parser.start);
  return sign === "," || sign === "}";
}

function parseShortEntry(parser: Parser): MapEntry {
  const { start, end, value: name } = parser;
  parser.requireFeature("shortKeys");
  return { start, end, key: { kind: "Symbol", start, end, value: name }, value: parseBareName(parser) };
}

function parseEntry(parser: Parser): MapEntry | undefined {
  const key = parseKey(parser);
  if (!key) return undefined;
  if (!parser.at(":") || !parser.isTight()) {
    parser.unexpected("`:` directly after the key", "An entry of a Map is `name: value`, or `<key>: value`.");
  }
  if (key.kind === "String" || key.kind === "InterpolatedString") parser.requireFeature("stringKeys", key);
  parser.advance();
  parser.skipNewlines();
  const value = parseExpression(parser);
  return { start: key.start, end: value.end, key, value };
}

function keyHint(parser: Parser): string {
  const name = /^[A-Z]\w*(?=: )/.exec(parser.text.slice(parser.start, parser.end + 2))?.[0];
  if (name === undefined) return "A key is a name, as in `{name: 1}`, or any value in a pin: `{<key>: 1}`.";
  const asString = parser.level.stringKeys ? `"${name}"` : `<"${name}">`;
  const others = `\`<:${name}>:\` for a Symbol, or \`<${name}>:\` for the constant's value`;
  return `A bare key cannot start with a capital. Write \`${asString}:\` for a String, ${others}.`;
}

function parseKey(parser: Parser): MapKey | undefined {
  if (parser.at("<")) return parsePin(parser);
  if (parser.at('"')) return parseString(parser);
  if (!parser.at("name")) {
    if (!isKeyword(parser.kind) || !parser.isKeyAt(parser.start)) {
      parser.unexpected("a key or `}`", keyHint(parser));
      return undefined;
    }
    parser.report(parser.span(), {
      message: `\`${parser.value}\` is a keyword, so it cannot be a bare key.`,
      hint: `Pin its Symbol: \`<:${parser.value}>: …\`.`,
    });
  }
  const { text, start, end } = parser.takeName();
  return { kind: "Symbol", start, end, value: text };
}

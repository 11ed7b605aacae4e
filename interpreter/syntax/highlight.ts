import type { Level } from "../releases.js";
import { isDocHeader } from "./lexer.js";
import { parse } from "./parse.js";
import type { Source } from "./source.js";
import { isKeyword, type TokenKind } from "./tokens.js";
import type { Comment, Span } from "./tree.js";

export type TokenClass =
  | "keyword"
  | "literal"
  | "number"
  | "string"
  | "symbol"
  | "regex"
  | "interpolation"
  | "constant"
  | "instanceVariable"
  | "definition"
  | "name"
  | "operator"
  | "punctuation"
  | "comment"
  | "docComment"
  | "invalid";

export interface HighlightedToken extends Span {
  readonly class: TokenClass;
}

const CLASSES: Partial<Record<TokenKind, TokenClass>> = {
  nil: "literal",
  true: "literal",
  false: "literal",
  __FILE__: "literal",
  __LINE__: "literal",
  __DIR__: "literal",
  contextualKeyword: "keyword",
  integer: "number",
  float: "number",
  date: "number",
  '"': "string",
  text: "string",
  symbol: "symbol",
  ':"': "symbol",
  regex: "regex",
  "<(": "interpolation",
  ")>": "interpolation",
  constant: "constant",
  instanceVariable: "instanceVariable",
  name: "name",
  invalid: "invalid",
};

/** Tokens of these classes that touch are pieces of one literal, and are joined into one token. */
const JOINED: ReadonlySet<TokenClass> = new Set<TokenClass>(["string", "regex"]);

/**
 * Classes the tokens and comments of a source as the parser reads them, errors or not. They come in order and never
 * overlap; a String may span lines. What lies between them is to be shown plain.
 */
export function highlight(source: Source, level: Level): HighlightedToken[] {
  const tokens: HighlightedToken[] = [];
  let previousKind: TokenKind = "newline";
  let isInQuotedSymbol = false;
  const onToken = (kind: TokenKind, start: number, end: number): void => {
    const tokenClass = isInQuotedSymbol ? "symbol" : classOf(kind, previousKind);
    const last = tokens.at(-1);
    if (last?.end === start && last.class === tokenClass && (isInQuotedSymbol || JOINED.has(tokenClass))) {
      tokens[tokens.length - 1] = { ...last, end };
    } else if (end > start) {
      tokens.push({ class: tokenClass, start, end });
    }
    isInQuotedSymbol = kind === ':"' || (isInQuotedSymbol && kind === "text");
    previousKind = kind;
  };
  const { comments } = parse(source, level, { onToken });
  return tokens.concat(comments.map(highlightComment)).sort((one, other) => one.start - other.start);
}

function classOf(kind: TokenKind, previousKind: TokenKind): TokenClass {
  if (kind === "name" && (previousKind === "def" || previousKind === "defstatic")) return "definition";
  if (CLASSES[kind]) return CLASSES[kind];
  if (isKeyword(kind)) return "keyword";
  return "()[]{},.;:|".includes(kind) ? "punctuation" : "operator";
}

function highlightComment({ text, start, end }: Comment): HighlightedToken {
  return { class: isDocHeader(text) || text.startsWith("#|") ? "docComment" : "comment", start, end };
}

import type { Feature, Level } from "../releases.js";

// biome-ignore format: a list of words
export const KEYWORDS = [
  "break", "def", "defmodule", "defstatic", "deftype", "do", "else", "end", "ensure", "extend", "false", "fn",
  "include", "match", "next", "nil", "raise", "require", "rescue", "return", "self", "true", "unless", "until",
  "when", "while", "__FILE__", "__LINE__", "__DIR__",
] as const;

/** Names that start a statement of their own in one form each, and are ordinary anywhere else. */
export const CONTEXTUAL_KEYWORDS = ["protocol", "implements", "struct"] as const;

/** Longest first, as the longest token wins. */
// biome-ignore format: a list of signs
export const PUNCTUATION = [
  "&&=", "||=",
  "<=", ">=", "==", "!=", "&&", "||", "=:", "+=", "-=", "*=", "/=", "%=", "->",
  "+", "-", "*", "/", "%", "!", "<", ">", "=", "(", ")", "[", "]", "{", "}", ",", ".", ";", "&", "|", '"',
] as const;

export type Keyword = (typeof KEYWORDS)[number];
export type Punctuation = (typeof PUNCTUATION)[number];

/** Tokens that the parser makes of other tokens, where it knows that they are due. */
type ContextualKind = "text" | "<(" | "regex" | "date" | "contextualKeyword";

export type TokenKind =
  | Keyword
  | Punctuation
  | ContextualKind
  | ":"
  | ")>"
  | "name"
  | "constant"
  | "instanceVariable"
  | "integer"
  | "float"
  | "symbol"
  | ':"'
  | "newline"
  | "endOfFile"
  | "invalid";

const LATER_KEYWORDS: Partial<Record<Keyword, Feature>> = {
  fn: "fnKeyword",
  extend: "extendKeyword",
  match: "matchKeyword",
  __FILE__: "magicConstants",
  __LINE__: "magicConstants",
  __DIR__: "magicConstants",
};

/** The words that a release reserves. */
export function keywordsAt(level: Level): Map<string, Keyword> {
  const isReserved = (keyword: Keyword): boolean => {
    const feature = LATER_KEYWORDS[keyword];
    return feature === undefined || level[feature];
  };
  return new Map(KEYWORDS.filter(isReserved).map((keyword) => [keyword, keyword]));
}

export function isKeyword(kind: TokenKind): kind is Keyword {
  return (KEYWORDS as readonly string[]).includes(kind);
}

/** Whether a token ends the body or brackets around it. */
export function isCloser(kind: TokenKind): boolean {
  switch (kind) {
    case "end":
    case "}":
    case ")":
    case "]":
    case ")>":
    case "else":
    case "rescue":
    case "ensure":
    case "endOfFile":
      return true;
    default:
      return false;
  }
}

// biome-ignore format: a list of kinds
const BEFORE_EXPRESSION: ReadonlySet<TokenKind> = new Set<TokenKind>([
  "newline", ";", ",", ":", "(", "[", "{", "|", "<(", "=", "=:", "+=", "-=", "*=", "/=", "%=", "||=", "&&=",
]);

/** Whether a whole expression, such as a `when … end`, can start after a token. */
export function precedesExpression(kind: TokenKind): boolean {
  return BEFORE_EXPRESSION.has(kind);
}

import type { Feature, Level } from "../releases.js";
import { INFIX_RULES, type InfixRule } from "./grammar/precedence.js";

// biome-ignore format: a list of words
export const KEYWORDS = [
  "break", "def", "defmodule", "defstatic", "deftype", "do", "else", "end", "ensure", "extend", "false", "fn",
  "include", "match", "next", "nil", "raise", "require", "rescue", "return", "self", "true", "unless", "until",
  "when", "while", "__FILE__", "__LINE__", "__DIR__",
] as const;

/** Names that start a statement of their own in one form each, and are ordinary anywhere else. */
export const CONTEXTUAL_KEYWORDS = ["protocol", "implements", "struct", "defrecord", "private"] as const;

/** The operators and punctuation, longest first, because the lexer takes the longest that matches. */
// biome-ignore format: a list of signs
export const PUNCTUATION = [
  "&&=", "||=", "**=", "...",
  "<=", ">=", "==", "!=", "&&", "||", "=:", "+=", "-=", "*=", "/=", "%=", "->", "**", "..", "&.",
  "+", "-", "*", "/", "%", "!", "<", ">", "=", "(", ")", "[", "]", "{", "}", ",", ".", ";", "&", "|", '"',
] as const;

export type Keyword = (typeof KEYWORDS)[number];
export type Punctuation = (typeof PUNCTUATION)[number];

/** The lexer never yields these kinds. The parser gives them to a token where the context decides what it is. */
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
  | "halted"
  | "invalid";

const LATER_KEYWORDS: Partial<Record<Keyword, Feature>> = {
  fn: "fnKeyword",
  extend: "extendKeyword",
  match: "matchKeyword",
  __FILE__: "magicConstants",
  __LINE__: "magicConstants",
  __DIR__: "magicConstants",
};

/**
 * The facts about a kind of token that the grammar tests most often. They are fields because, until V8 has optimised
 * the parser, reading a field is far cheaper than comparing kinds.
 */
export interface Traits {
  readonly kind: TokenKind;
  /** The token ends the body or brackets around it. */
  readonly isCloser: boolean;
  readonly isTerminator: boolean;
  readonly isCondition: boolean;
  readonly isJump: boolean;
  readonly isAssignment: boolean;
  readonly isPrefix: boolean;
  /** The token may continue the operand before it. */
  readonly isPostfix: boolean;
  readonly startsBlock: boolean;
  /** The token starts an expression that cannot be an operand, such as a definition. */
  readonly startsNonOperand: boolean;
  readonly infix: InfixRule | undefined;
}

const CLOSERS: TokenKind[] = ["end", "}", ")", "]", ")>", "else", "rescue", "ensure", "endOfFile", "halted"];
const ASSIGNMENTS: TokenKind[] = ["=", "=:", "+=", "-=", "*=", "/=", "%=", "**=", "||=", "&&="];
// biome-ignore format: a list of kinds
const BEFORE_NON_OPERAND: TokenKind[] = [
  "def", "defstatic", "deftype", "defmodule", "when", "unless", "while", "until", "fn", "match", "&", "include",
  "extend", "require",
];

const TRAITS = new Map<TokenKind, Traits>();

export function traitsOf(kind: TokenKind): Traits {
  return TRAITS.get(kind) ?? addTraits(kind);
}

function addTraits(kind: TokenKind): Traits {
  const traits = {
    kind,
    isCloser: CLOSERS.includes(kind),
    isTerminator: kind === "newline" || kind === ";",
    isCondition: kind === "when" || kind === "unless",
    isJump: kind === "return" || kind === "raise" || kind === "break" || kind === "next",
    isAssignment: ASSIGNMENTS.includes(kind),
    isPrefix: kind === "!" || kind === "-" || kind === "*" || kind === "**",
    isPostfix: kind === "." || kind === "&." || kind === "[" || kind === "(" || kind === "{",
    startsBlock: kind === "{" || kind === "do",
    startsNonOperand: BEFORE_NON_OPERAND.includes(kind),
    infix: INFIX_RULES.get(kind),
  };
  TRAITS.set(kind, traits);
  return traits;
}

/** The words that a release reserves. */
export function keywordsAt(level: Level): Map<string, Traits> {
  const isReserved = (keyword: Keyword): boolean => {
    const feature = LATER_KEYWORDS[keyword];
    return feature === undefined || level[feature];
  };
  return new Map(KEYWORDS.filter(isReserved).map((keyword) => [keyword, traitsOf(keyword)]));
}

export function isKeyword(kind: TokenKind): kind is Keyword {
  return (KEYWORDS as readonly string[]).includes(kind);
}

// biome-ignore format: a list of kinds
const BEFORE_EXPRESSION: ReadonlySet<TokenKind> = new Set<TokenKind>([
  "newline", ";", ",", ":", "(", "[", "{", "|", "<(", ...ASSIGNMENTS,
]);

/** Whether a whole expression, such as a `when … end`, can start after a token. */
export function precedesExpression(kind: TokenKind): boolean {
  return BEFORE_EXPRESSION.has(kind);
}

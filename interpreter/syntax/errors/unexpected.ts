import type { Problem } from "../diagnostic.js";
import type { Opener, Parser } from "../parser.js";
import { isKeyword, type TokenKind } from "../tokens.js";
import { explainBadToken } from "./bad-tokens.js";
import { FOREIGN_WORDS, hintForSpelling } from "./habits.js";
import { type GrammarFeature, tooNew } from "./too-new.js";

/** How much of a line, on each side of the error, is searched for its cause. */
const CONTEXT_LENGTH = 120;
const LONGEST_QUOTATION = 40;

// biome-ignore format: a list of kinds
const ARGUMENT_STARTS: ReadonlySet<TokenKind> = new Set<TokenKind>([
  "name", "constant", "instanceVariable", "integer", "float", "symbol", '"', ':"', "nil", "true", "false", "self", "!",
]);

// biome-ignore format: a list of kinds
const NON_OPERANDS: ReadonlySet<TokenKind> = new Set<TokenKind>([
  "def", "fn", "match", "when", "unless", "while", "until", "return", "break", "next", "raise", "require", "&",
]);

/** Explains why the current token does not fit. `usualHint` is given unless a likelier cause shows in the line. */
export function explainUnexpected(parser: Parser, expected: string, usualHint?: string): Problem {
  const line = markedLine(parser);
  const feature = findLaterFeature(parser, line);
  if (feature) return tooNew(feature, parser.level);
  if (parser.at("invalid") && !line.includes("=\0~")) return explainBadToken(parser.text, parser.start);

  const hint =
    hintForRunawayString(parser) ??
    hintForForeignWord(parser) ??
    hintForSpelling(line) ??
    hintForKeyword(parser, expected, line) ??
    hintForUnclosedBracket(parser) ??
    usualHint ??
    hintForCall(parser);
  return { message: `Expected ${expected}, but found ${describeToken(parser)}.`, hint };
}

export function describeToken({ kind, text, start, end }: Parser): string {
  if (kind === "endOfFile") return "the end of the file";
  if (kind === "newline") return "the end of the line";
  if (kind === '"') return "a String";
  return `\`${text.slice(start, Math.min(end, start + LONGEST_QUOTATION))}${end - start > LONGEST_QUOTATION ? "…" : ""}\``;
}

/** Names an opener for a message, as in "`def` on line 3". */
export function describeOpener({ text, source }: Parser, { start, end }: Pick<Opener, "start" | "end">): string {
  return `\`${text.slice(start, end)}\` on line ${source.lineAt(start)}`;
}

/** Returns the line around the current token, with `\0` as a marker before that token. */
function markedLine({ text, start }: Parser): string {
  const before = text.slice(Math.max(0, start - CONTEXT_LENGTH), start);
  const [after] = text.slice(start, start + CONTEXT_LENGTH).split(/\r?\n/, 1);
  // A null character in the source must not be taken for the marker.
  return [before.slice(before.lastIndexOf("\n") + 1), after].map((side) => side.replaceAll("\0", "\x01")).join("\0");
}

function previousWord(parser: Parser): string | undefined {
  return parser.previousKind === "name" ? parser.text.slice(parser.previousStart, parser.previousEnd) : undefined;
}

/**
 * Finds the feature of a later release that explains the error. Its keyword is an ordinary name in this release, so the
 * error shows only at the token after it.
 */
function findLaterFeature(parser: Parser, line: string): GrammarFeature | undefined {
  const { level, text, previousStart, previousEnd } = parser;
  if (!level.nameSuffixes && /[A-Za-z_]\w*\0[?!]/.test(line)) return "nameSuffixes";
  if (!level.extendKeyword && previousWord(parser) === "extend") return "extendKeyword";
  if (!level.fnKeyword && parser.at("->") && text.slice(previousStart, previousEnd) === "fn") return "fnKeyword";
  if (level.matchKeyword) return undefined;
  const lineBefore = parser.at("->") ? text.slice(Math.max(0, previousEnd - CONTEXT_LENGTH), previousEnd) : "";
  return previousWord(parser) === "match" || /\bmatch\b.*$/.test(lineBefore) ? "matchKeyword" : undefined;
}

/** A String without its closing quote ends at the next one, and the error shows only after that. */
function hintForRunawayString(parser: Parser): string | undefined {
  if (parser.previousKind !== '"' || !parser.isTight() || !/\w/.test(parser.text.charAt(parser.start)))
    return undefined;
  const line = parser.source.lineAt(parser.text.lastIndexOf('"', parser.previousStart - 1));
  if (line === parser.source.lineAt(parser.start)) return 'A quote inside a String is written `\\"`.';
  return `The String that starts on line ${line} ends just before this. Its closing quote may be missing.`;
}

function hintForForeignWord(parser: Parser): string | undefined {
  const isMethod = parser.text[parser.previousStart - 1] === ".";
  const before = isMethod || parser.traits.isCloser ? undefined : FOREIGN_WORDS.get(previousWord(parser) ?? "");
  if (before || !parser.at("name") || parser.previousKind === "newline") return before;
  if (parser.value === "if" && parser.level.suffixConditions)
    return "There is no `if`. Write `statement when condition`.";
  return FOREIGN_WORDS.get(parser.value);
}

function hintForKeyword(parser: Parser, expected: string, line: string): string | undefined {
  const { kind, previousKind } = parser;
  if (isKeyword(previousKind) && /\w\s*\0(=|\.|,|\)|[+*-]=)/.test(line) && NON_OPERANDS.has(previousKind)) {
    return `\`${previousKind}\` is a keyword, so it cannot name a variable.`;
  }
  if (isKeyword(kind) && /\0\w+\s*(=[^=]|[,)|])/.test(line))
    return `\`${kind}\` is a keyword, so it cannot name a variable.`;
  if (kind === "->") return "A function as a value is `fn ->(x) { … } end`.";
  if (kind === ";" && (previousKind === ";" || previousKind === "newline")) return "There are no empty statements.";
  if (expected === "a value" && NON_OPERANDS.has(kind) && previousKind !== "newline") {
    return `To use \`${kind}\` as an operand, put the whole of it in parentheses.`;
  }
  const continuesValue = previousKind === "end" && (kind === "." || kind === "(" || kind === "[");
  return continuesValue ? "To go on from this value, put the whole of it in parentheses: `(fn … end)(1)`." : undefined;
}

function hintForUnclosedBracket(parser: Parser): string | undefined {
  const opener = parser.openers.at(-1);
  if (!opener || opener.construct === "foreign" || parser.at(opener.closer)) return undefined;
  const isBracket = opener.construct === "brackets" || opener.construct === "list";
  const isLeftBehind = isBracket && (parser.traits.isCloser || parser.previousKind === "newline");
  if (!isLeftBehind && !parser.at("endOfFile")) return undefined;
  return `The ${describeOpener(parser, opener)} is still open: \`${opener.closer}\` closes it.`;
}

function hintForCall(parser: Parser): string | undefined {
  const name = previousWord(parser);
  if (name !== undefined && ARGUMENT_STARTS.has(parser.kind)) {
    const isBetweenItems = parser.isDirectlyIn("brackets");
    return `${isBetweenItems ? "A comma may be missing. If not, a" : "A"} call's arguments need parentheses: \`${name}(…)\`.`;
  }
  if (!parser.at("{") && !parser.at("do")) return undefined;
  if (parser.previousKind === "constant") return "An instance is made with `%Type{arguments}`.";
  if (name !== undefined) return `\`${name}\` is a variable here, and takes no block. To call it, write \`${name}()\`.`;
  return "A block can follow only a call by name, or an instantiation, on the same line.";
}

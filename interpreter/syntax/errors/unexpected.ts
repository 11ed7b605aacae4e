import type { Problem } from "../diagnostic.js";
import type { Opener, Parser } from "../parser.js";
import { isKeyword, type TokenKind } from "../tokens.js";
import { adviceText, to } from "./advice.js";
import { explainBadToken } from "./bad-tokens.js";
import { hintForSpelling } from "./foreign-spellings.js";
import { hintForWord } from "./foreign-words.js";
import { commonAdvice } from "./habits.js";
import { CONTEXT_LENGTH, markedLine } from "./marked-line.js";
import { type GrammarFeature, tooNew } from "./too-new.js";

const LONGEST_QUOTATION = 40;

// biome-ignore format: a list of kinds
const ARGUMENT_STARTS: ReadonlySet<TokenKind> = new Set<TokenKind>([
  "name", "constant", "instanceVariable", "integer", "float", "symbol", '"', ':"', "nil", "true", "false", "self", "!",
]);

// biome-ignore format: a list of kinds
const NON_OPERANDS: ReadonlySet<TokenKind> = new Set<TokenKind>([
  "def", "fn", "match", "when", "unless", "while", "until", "return", "break", "next", "raise", "require", "&",
]);

/** The words of other languages that follow an operand. */
const INFIX_WORDS: readonly string[] = ["if", "then", "and", "or", "is", "in", "instanceof", "for"];

/** Explains why the current token does not fit. `usualHint` is given unless a likelier cause shows in the line. */
export function explainUnexpected(parser: Parser, expected: string, usualHint?: string): Problem {
  const line = markedLine(parser.text, parser.start);
  const feature = findLaterFeature(parser, line);
  if (feature) return tooNew(feature, parser.level);
  const spelling = hintForSpelling(parser, parser.start);
  if (parser.at("invalid") && !line.includes("=\0~")) {
    const { message, hint } = explainBadToken(parser.text, parser.start);
    // A character outside printable ASCII is the cause, whatever stands around it.
    return { message, hint: (/\0[ -~]/.test(line) && spelling) || hint };
  }

  const hint =
    hintForRunawayString(parser) ??
    hintForMatchCall(parser) ??
    spelling ??
    hintForForeignWord(parser) ??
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

/**
 * Whether the innermost `match` was meant as a call. A bare `match` is always the keyword, so such a call shows as a
 * `match` that no clause follows.
 */
export function isInMatchCall({ openers, text, start }: Parser): boolean {
  const opener = openers.findLast(({ construct }) => construct !== "brackets");
  if (!opener || !text.startsWith("match", opener.start) || start - opener.end > CONTEXT_LENGTH) return false;
  const [line, nextLine = ""] = text.slice(opener.end, start + CONTEXT_LENGTH).split(/\n\s*/, 2);
  if (line.includes("->") || /^(->|\S+ ->)/.test(nextLine)) return false;
  return line.startsWith("(") || /\bdef(static)? match\b/.test(text);
}

function hintForMatchCall(parser: Parser): string | undefined {
  if (!isInMatchCall(parser)) return undefined;
  const call = to("call a method of that name", "self.match(value)", "0.7.0");
  return adviceText(["A bare `match` needs clauses, such as `->(pattern) { result }`.", call], parser.level.version);
}

/** Whether the file gives a name a meaning of its own. */
function isDefined({ declared, text }: Parser, name: string): boolean {
  return declared.has(name) || text.includes(`def ${name}(`);
}

function hintForForeignWord(parser: Parser): string | undefined {
  const { version, suffixConditions } = parser.level;
  const previous = parser.text[parser.previousStart - 1] === "." ? undefined : previousWord(parser);
  const foreign = previous && !parser.traits.isCloser ? hintForWord(previous, version) : undefined;
  const before = previous && foreign && !isDefined(parser, previous) ? foreign : undefined;
  if (before || !parser.at("name") || parser.previousKind === "newline") return before;
  if (parser.value === "if" && suffixConditions) return "There is no `if`. Write `statement when condition`.";
  if (parser.value === "not" && /^ +in\b/.test(parser.text.slice(parser.end, parser.end + CONTEXT_LENGTH))) {
    return hintForWord("in", version);
  }
  // After a name, a word such as `p` or `from` is more likely the argument of a call that lacks its parentheses.
  return INFIX_WORDS.includes(parser.value) || parser.previousKind !== "name"
    ? hintForWord(parser.value, version)
    : undefined;
}

function hintForKeyword(parser: Parser, expected: string, line: string): string | undefined {
  const { kind, previousKind } = parser;
  if (isKeyword(previousKind) && /\w\s*\0(=|\.|,|\)|[+*-]=)/.test(line) && NON_OPERANDS.has(previousKind)) {
    return `\`${previousKind}\` is a keyword, so it cannot name a variable.`;
  }
  if (isKeyword(kind) && /\0\w+\s*(=[^=]|[,)|])/.test(line))
    return `\`${kind}\` is a keyword, so it cannot name a variable.`;
  if (kind === "->") {
    const { closures, matching } = commonAdvice();
    const isArm = /^[^{(=]*[^\s{(=]\s*\0/.test(line);
    return adviceText(isArm ? matching : closures, parser.level.version);
  }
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
  // The `<<` of a heredoc opens two pins, and the error shows only on a later line.
  const spelling = opener.closer === ">" ? hintForSpelling(parser, opener.start) : undefined;
  return spelling ?? `The ${describeOpener(parser, opener)} is still open: \`${opener.closer}\` closes it.`;
}

function hintForCall(parser: Parser): string | undefined {
  const name = previousWord(parser);
  if (name !== undefined && ARGUMENT_STARTS.has(parser.kind)) {
    if (parser.declared.has(name)) return "An operator or a comma may be missing before this.";
    const isBetweenItems = parser.isDirectlyIn("brackets");
    return `${isBetweenItems ? "A comma may be missing. If not, a" : "A"} call's arguments need parentheses: \`${name}(…)\`.`;
  }
  if (!parser.at("{") && !parser.at("do")) return undefined;
  if (parser.previousKind === "constant") return "An instance is made with `%Type{arguments}`.";
  if (name !== undefined) return `\`${name}\` is a variable here, and takes no block. To call it, write \`${name}()\`.`;
  return "A block can follow only a call by name, or an instantiation, on the same line.";
}

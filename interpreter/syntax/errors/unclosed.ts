// Bodies that lack their closer, and closers that lack their body.

import type { Opener, Parser } from "../parser.js";
import type { TokenKind } from "../tokens.js";
import { hintForWord } from "./foreign-words.js";
import { tooNew } from "./too-new.js";
import { describeOpener, describeToken } from "./unexpected.js";

/** How far, in characters, the cause of a stray or missing closer is looked for. */
const SEARCH_LENGTH = 5_000;

/**
 * Matches lines that open a construct in another language. Myst reads them as calls, so the error shows only at their
 * `end`.
 */
const FOREIGN_OPENING_LINE = /^[ \t]*(?:\w+ *= *)?(?:(if|elsif) *[([-]|(begin|try)[ \t\r]*$)/gm;

const CONDITION_WITH_DO = /^(?:while|until|when|unless|match) .* do[ \t\r]*\n/;
const HEAD_WITH_COLON_OR_BRACE = /^(?:def\w*|while|until|when|unless) [^\n;]*[:{][ \t\r]*\n/;

function accepts({ construct, closer }: Opener, kind: TokenKind): boolean {
  if (kind === closer) return true;
  if (kind === "else") return construct === "conditional" || construct === "foreign";
  return (kind === "rescue" || kind === "ensure") && (construct === "guarded" || construct === "foreign");
}

/** Whether the current token, a closer, ends the innermost body: as its own closer, or as that of something around it. */
export function endsBody(parser: Parser): boolean {
  const { kind, openers } = parser;
  if (kind === "endOfFile") return true;
  if (openers.length === 0) return false;
  const innermost = openers[openers.length - 1];
  return accepts(innermost, kind) || endsOuterBody(parser, innermost);
}

function endsOuterBody(parser: Parser, innermost: Opener): boolean {
  const { kind, openers, source } = parser;
  if (!openers.some((opener) => accepts(opener, kind))) return false;
  // An outer construct accepts this token. The indentation tells whether the inner closer is missing or the token is
  // misplaced.
  if (kind === "end" || kind === "}" || kind === ")>") return true;
  const isOnOpeningLine = source.lineAt(parser.start) === source.lineAt(innermost.start);
  return isOnOpeningLine || source.indentationAt(parser.start) < source.indentationAt(innermost.start);
}

/** Takes the closer of the innermost body. If it is missing, that is reported, and the parse goes on as if it were there. */
export function closeBody(parser: Parser): void {
  const opener = parser.openers.pop() as Opener;
  if (parser.kind === opener.closer) {
    if (parser.previousKind === "newline" && opener.construct !== "foreign") {
      parser.closedBodies.push({ opener, closerStart: parser.start });
    }
    parser.advance();
  } else if (opener.construct !== "foreign") {
    const message = `Expected \`${opener.closer}\`, but found ${describeToken(parser)}.`;
    const hint = `The ${describeOpener(parser, opener)} is still open.${guessCause(parser, opener)}`;
    parser.report(parser.span(), { message, hint });
  }
}

/** Finds a body whose `end` is indented less than its opener. That `end` was probably meant for an outer construct. */
function findSuspectOpener({ closedBodies, source }: Parser): Opener | undefined {
  // Each closed body is examined only once, so that many errors cost no more than one.
  return closedBodies
    .splice(0)
    .find(
      ({ opener, closerStart }) =>
        opener.closer === "end" && source.indentationAt(closerStart) < source.indentationAt(opener.start),
    )?.opener;
}

function guessCause(parser: Parser, opener: Opener): string {
  const { conditionalAfterJump, text } = parser;
  if (CONDITION_WITH_DO.test(text.slice(opener.start, opener.start + SEARCH_LENGTH))) {
    return " The `do` on that line starts a block, which has taken an `end`. No `do` follows a condition.";
  }
  if (HEAD_WITH_COLON_OR_BRACE.test(text.slice(opener.start, opener.start + SEARCH_LENGTH))) {
    return " Only `end` closes it, not indentation or a `}`.";
  }
  if (parser.at("else") && text.startsWith("match", opener.start)) {
    return " It takes no `else`: the clause `->(_) { … }` matches all the rest.";
  }
  if (conditionalAfterJump) {
    const { message, hint } = tooNew("suffixConditions", parser.level);
    return ` The ${describeOpener(parser, conditionalAfterJump)} needs an \`end\`, as ${message} ${hint}`;
  }
  const suspectOpener = findSuspectOpener(parser);
  if (!suspectOpener) return "";
  return ` To judge by the indentation, the \`end\` that is missing is that of the ${describeOpener(parser, suspectOpener)}.`;
}

/** Reports that nothing open accepts the current token, which is a closer, and halts. */
export function reportStrayCloser(parser: Parser): void {
  const { kind } = parser;
  if (!parser.hasErrorOnLine(parser.source.lineAt(parser.start))) {
    const isBracket = kind === ")" || kind === "]" || kind === "}";
    const message = `This \`${kind}\` ${isBracket || kind === "end" ? "closes nothing" : "cannot stand here"}.`;
    parser.report(parser.span(), { message, hint: isBracket ? undefined : hintForStrayKeyword(parser) });
  }
  parser.halt();
}

function hintForStrayKeyword(parser: Parser): string | undefined {
  const before = parser.text.slice(Math.max(0, parser.start - SEARCH_LENGTH), parser.start);
  const foreign = [...before.matchAll(FOREIGN_OPENING_LINE)].at(-1);
  if (foreign) return hintForWord(foreign[1] ?? foreign[2], parser.level.version);
  const innermost = parser.openers.at(-1);
  const stillOpen = innermost ? ` The ${describeOpener(parser, innermost)} is still open.` : "";
  if (parser.at("else")) return `An \`else\` belongs to a \`when\` or \`unless\`.${stillOpen}`;
  if (!parser.at("end")) return `Only a \`def\` or a \`do\` block takes \`${parser.kind}\`.${stillOpen}`;
  if (/\bprotocol [A-Z]/.test(before)) return "The `def` heads of a protocol have no `end`s.";
  if (innermost || !/\b(when|unless)\b/.test(before)) return stillOpen.trim() || undefined;
  return "A `when` directly inside another is its next arm, so one `end` closes both.";
}

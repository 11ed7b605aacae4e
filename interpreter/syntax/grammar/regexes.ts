import { whyInvalidRegex } from "../../regex-syntax.js";
import { isNamePart } from "../characters.js";
import { hintForSpelling } from "../errors/foreign-spellings.js";
import { tooNew } from "../errors/too-new.js";
import type { Parser } from "../parser.js";
import type { Insertion, Missing, Name, RegexLiteral, Span, StringLiteral } from "../tree.js";
import { missingValue } from "./operands.js";
import { parseInsertion } from "./strings.js";

/** This regex is made on use, as V8 would otherwise build its Unicode tables when the interpreter starts. */
const namedGroup = (): RegExp => /\(\?\\?<([\p{ID_Continue}$]+)>/uy;

/**
 * To check a regex, each of these is tried in place of its insertions: a group, a count as in `a{<(n)>}`, and the end
 * of a range in a class.
 */
const STAND_INS = ["(?:)", "1", "z"];

const SYNTAX_HINT =
  "The syntax is that of JavaScript with its `u` flag, where only signs with a meaning may be escaped.";

const HINTS: Readonly<Record<string, string>> = {
  "invalid group": "After `(?` comes `:`, `=`, `!`, `<=`, `<!` or `<name>`. Flags follow the regex, as in `/a/i`.",
  "duplicate capture group name": "Each group needs a name of its own, even in another alternative.",
};

interface Scan {
  readonly parts: (StringLiteral | Insertion)[];
  readonly groups: Name[];
  isInClass: boolean;
}

/** The current token starts with the opening slash. */
export function parseRegex(parser: Parser): RegexLiteral | Missing {
  const { start, text } = parser;
  if (!parser.level.regexLiterals && text[start + 1] === "/") return missingValue(parser);
  parser.reread("regex", start + 1);
  const scan: Scan = { parts: [], groups: [], isInClass: false };
  for (readText(parser, scan); text[parser.end] === "<"; readText(parser, scan)) {
    scan.parts.push(parseInsertion(parser));
    if (parser.isHalted) return partialRegex(parser, start, scan);
  }
  if (text[parser.end] !== "/") {
    const hint =
      hintForComment(parser, start) ??
      "A regex ends with `/` on the same line. To go on dividing, end the line before with the `/`.";
    parser.fail(
      { start, end: start + 1 },
      { message: "This `/` stands where a value is due, and starts no regex.", hint },
    );
    return partialRegex(parser, start, scan);
  }

  let end = parser.end + 1;
  while (isNamePart(text.charCodeAt(end))) end++;
  const flags = text.slice(parser.end + 1, end);
  parser.advanceOver("regex", end);
  parser.advance();
  const regex: RegexLiteral = { kind: "Regex", start, end, parts: scan.parts, flags, groups: scan.groups };
  if (!parser.level.regexLiterals) {
    const { message, hint } = tooNew("regexLiterals", parser.level);
    parser.report(regex, { message, hint: hintForComment(parser, start) ?? hint });
  }
  check(parser, regex);
  return regex;
}

/** The `//` and `/*` of other languages read as the start of a regex. */
function hintForComment(parser: Parser, slash: number): string | undefined {
  const { text } = parser;
  return text[slash - 1] === "/" || text[slash + 1] === "*" ? hintForSpelling(parser, slash) : undefined;
}

/** Returns a regex without its closing slash. Its last piece of text is left out, as recovery has yet to skip that. */
function partialRegex(parser: Parser, start: number, { parts, groups }: Scan): RegexLiteral {
  const end = parser.previousEnd;
  const isTaken = (span: Span): boolean => span.end <= end;
  return { kind: "Regex", start, end, parts: parts.filter(isTaken), flags: "", groups: groups.filter(isTaken) };
}

/** Makes the text up to the closing slash, the next `<(` or the end of the line the current token. */
function readText(parser: Parser, scan: Scan): void {
  const { text, end: start } = parser;
  let value = "";
  let at = start;
  for (; at < text.length && text[at] !== "\n" && !text.startsWith("<(", at); at++) {
    const character = text[at];
    if (character === "/" && !scan.isInClass) break;
    if (character === "\\" && at + 1 < text.length && text[at + 1] !== "\n") {
      at++;
      value += text[at] === "<" ? "<" : `\\${text[at]}`;
      continue;
    }
    if (character === "[" || character === "]") scan.isInClass = character === "[";
    if (character === "(" && !scan.isInClass) noteGroup(text, at, scan.groups);
    value += character;
  }
  parser.advanceOver("regex", at);
  if (value !== "") scan.parts.push({ kind: "String", start, end: at, value });
}

function noteGroup(text: string, at: number, groups: Name[]): void {
  const group = namedGroup();
  group.lastIndex = at;
  const name = group.exec(text)?.[1];
  if (name === undefined) return;
  const end = group.lastIndex - 1;
  groups.push({ text: name, start: end - name.length, end });
}

function check(parser: Parser, regex: RegexLiteral): void {
  const { flags, parts, end } = regex;
  if (/[^ims]/.test(flags) || new Set(flags).size < flags.length) {
    const hint = "The flags are `i`, `m` and `s`, each at most once.";
    parser.report({ start: end - flags.length, end }, { message: "These are not the flags of a regex.", hint });
    return;
  }
  let reason: string | undefined;
  for (const standIn of STAND_INS) {
    const failure = whyInvalidRegex(parts.map((part) => (part.kind === "String" ? part.value : standIn)).join(""));
    if (failure === undefined) return;
    reason ??= failure;
  }
  parser.report(regex, {
    message: `This regex is not valid: ${reason}.`,
    hint: hintForComment(parser, regex.start) ?? HINTS[reason as string] ?? SYNTAX_HINT,
  });
}

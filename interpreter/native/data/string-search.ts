// The methods of String that take a Regex, or a String as literal text.
import { ONE_ARGUMENT, TWO_ARGUMENTS } from "../../runtime/abi.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { Functor } from "../../runtime/values/functors.js";
import { isString, joinedString, sliceAtOffsets, textOf, toMystString } from "../../runtime/values/strings.js";
import type { MystString } from "../../runtime/values/values.js";
import { nativeType } from "../declaration.js";
import { block, kind, optional, REFUSED, string } from "../parameters.js";
import { invalidArgument } from "./comparisons.js";
import { CompiledRegex, escapeLiteral, partOf } from "./compiled-regex.js";
import { cachedRegex, patternOf } from "./regex.js";
import { TextBuilder } from "./text-builder.js";

type Sought = CompiledRegex | MystString;

/** JavaScript's `replace` is fastest up to about this length, but it holds two small strings for each match. */
const LONG_TEXT = 10_000;
const LONG_NEEDLE = 1000;

const sought = kind<Sought>("Regex | String", (argument) =>
  isString(argument) ? argument : (patternOf(argument) ?? REFUSED),
);

/**
 * True if JavaScript's own search is safe. It goes by UTF-16 units, so it could find "" or a stray inside a character.
 */
const isPlainText = (wanted: Sought): wanted is string => typeof wanted === "string" && wanted !== "";

function asPattern(runtime: Runtime, wanted: Sought): CompiledRegex {
  return wanted instanceof CompiledRegex ? wanted : cachedRegex(runtime, escapeLiteral(textOf(wanted)), "").pattern;
}

function replaceMatches(
  self: MystString,
  { every }: CompiledRegex,
  isGlobal: boolean,
  replacementFor: (match: RegExpExecArray) => MystString,
): MystString {
  const text = textOf(self);
  const result = new TextBuilder();
  let isPlain = typeof self === "string";
  let copiedTo = 0;
  every.lastIndex = 0;
  for (let match = every.exec(text); match; match = isGlobal ? every.exec(text) : null) {
    const replacement = replacementFor(match);
    isPlain &&= typeof replacement === "string";
    result.add(text.slice(copiedTo, match.index));
    result.add(textOf(replacement));
    copiedTo = match.index + match[0].length;
    // After an empty match the search goes on one whole character later.
    every.lastIndex = match[0] !== "" ? copiedTo : copiedTo + ((text.codePointAt(copiedTo) ?? 0) > 0xffff ? 2 : 1);
  }
  result.add(text.slice(copiedTo));
  return isPlain ? result.finish() : joinedString(result.finish());
}

function replaceByText(
  runtime: Runtime,
  self: MystString,
  wanted: Sought,
  replacement: MystString,
  isGlobal: boolean,
): MystString {
  const text = textOf(self);
  // Long literal text has few matches, and might be too large for a regex.
  const mayMatchOften = isGlobal && text.length > LONG_TEXT && !(isPlainText(wanted) && wanted.length > LONG_NEEDLE);
  if (mayMatchOften) return replaceMatches(self, asPattern(runtime, wanted), true, () => replacement);
  const written = textOf(replacement);
  const literal = written.includes("$") ? written.replaceAll("$", "$$$$") : written;
  let result: string;
  if (isPlainText(wanted)) result = isGlobal ? text.replaceAll(wanted, literal) : text.replace(wanted, literal);
  else result = text.replace(asPattern(runtime, wanted)[isGlobal ? "every" : "first"], literal);
  return typeof self === "string" && typeof replacement === "string" ? result : joinedString(result);
}

function replaceByBlock(
  runtime: Runtime,
  self: MystString,
  pattern: CompiledRegex,
  body: Functor,
  isGlobal: boolean,
): MystString {
  const takesGroups = !body.takes(1) && body.takes(2);
  return replaceMatches(self, pattern, isGlobal, (match) => {
    const found = partOf(self, match[0]);
    const outcome = takesGroups
      ? body.run(self, TWO_ARGUMENTS, found, pattern.groups(runtime, self, match))
      : body.run(self, ONE_ARGUMENT, found);
    return runtime.stringifier.stringOf(runtime.signals.valueOrThrow(outcome));
  });
}

const searches = nativeType("String", string, { since: "0.7.0" });

searches.method(
  "match?",
  [sought("pattern")],
  { doc: 'Whether a Regex, or a String as literal text, is found in it.\n\n    "abc".match?(/b./) #=> true' },
  (runtime, self, wanted) =>
    isPlainText(wanted) ? textOf(self).includes(wanted) : asPattern(runtime, wanted).first.test(textOf(self)),
);

searches.method(
  "match",
  [sought("pattern")],
  {
    since: "0.8.0",
    doc: 'The groups of the first match, as `Regex#match` gives them, or `nil`.\n\n    "30px".match(/(?<n>\\d+)px/)[:n] #=> "30"',
  },
  (runtime, self, wanted) => {
    const pattern = asPattern(runtime, wanted);
    const match = pattern.first.exec(textOf(self));
    return match ? pattern.groups(runtime, self, match) : undefined;
  },
);

/** Returns where the first match starts, and its text. */
function firstMatch(runtime: Runtime, text: string, wanted: Sought): [offset: number, found: string] | undefined {
  if (isPlainText(wanted)) {
    const offset = text.indexOf(wanted);
    return offset === -1 ? undefined : [offset, wanted];
  }
  const match = asPattern(runtime, wanted).first.exec(text);
  return match ? [match.index, match[0]] : undefined;
}

searches.method(
  "partition",
  [sought("separator")],
  {
    since: "0.8.0",
    doc: 'What comes before the first match, the match, and what comes after it. Without a match the last two are empty.\n\n    "k: v: w".partition(": ") #=> ["k", ": ", "v: w"]',
  },
  (runtime, self, wanted) => {
    const text = textOf(self);
    const [offset, found] = firstMatch(runtime, text, wanted) ?? [text.length, ""];
    const after = sliceAtOffsets(self, offset + found.length, text.length);
    return runtime.list([sliceAtOffsets(self, 0, offset), partOf(self, found), after]);
  },
);

searches.method(
  "scan",
  [sought("pattern")],
  { doc: 'Every whole match of a Regex or of literal text.\n\n    "a1 b22".scan(/\\d+/) #=> ["1", "22"]' },
  (runtime, self, wanted) => {
    const matches: string[] = textOf(self).match(asPattern(runtime, wanted).every) ?? [];
    return runtime.list(typeof self === "string" ? matches : matches.map(toMystString));
  },
);

function declareReplacement(name: string, isGlobal: boolean, doc: string): void {
  searches.method(
    name,
    [sought("pattern"), optional(string("replacement")), block()],
    { doc },
    (runtime, self, wanted, replacement, body) => {
      if (replacement !== undefined) return replaceByText(runtime, self, wanted, replacement, isGlobal);
      if (body === undefined) throw invalidArgument(runtime, `String#${name}`, replacement);
      return replaceByBlock(runtime, self, asPattern(runtime, wanted), body, isGlobal);
    },
  );
}

declareReplacement("sub", false, 'Like `gsub`, for the first match only.\n\n    "a.b.c".sub(".", "-") #=> "a-b.c"');

declareReplacement(
  "gsub",
  true,
  `Replaces every match of a Regex or of literal text. The replacement is literal: \`$1\` means nothing. A block in its
place gets the matched text and, if it needs two arguments, the groups.

    "a.b.c".gsub(".", "-") #=> "a-b-c"
    "3 and 14".gsub(/\\d+/){ |n| n.to_i * 2 } #=> "6 and 28"
    "a=1".gsub(/(\\w)=(\\w)/){ |_, groups| groups[2] + groups[1] } #=> "1a"`,
);

export const stringSearchNatives = [searches];

// Regex, and what its literals compile to.

import type { Runtime } from "../../runtime/runtime.js";
import { quoteBriefly } from "../../runtime/stringify.js";
import type { MystType } from "../../runtime/types/containers.js";
import { isString, textOf, toMystString } from "../../runtime/values/strings.js";
import type { Instance, MystString, Value } from "../../runtime/values/values.js";
import { intrinsics, nativeType } from "../declaration.js";
import { anything, instance, kind, optional, REFUSED, rest, string, text } from "../parameters.js";
import { BoundedCache } from "./bounded-cache.js";
import { CompiledRegex, escapeLiteral } from "./compiled-regex.js";
import { markInsertion, resolveInsertions } from "./regex-insertions.js";

interface Regex extends Instance {
  pattern: CompiledRegex;
}

const since = "0.7.0";

export const patternOf = (value: Value): CompiledRegex | undefined => (value as Regex | undefined)?.pattern;

/** Returns a Regex's JavaScript RegExp, which keeps no position, or undefined for any other value. */
export const regexOf = (value: Value): RegExp | undefined => patternOf(value)?.first;

/** The pieces between the matches, empty ones too, without the groups. */
export function splitByRegex(text: string, regex: RegExp): string[] {
  if (text === "") return [""];
  const pieces = text.split(regex);
  if (pieces.length === 1) return pieces;
  // JavaScript's `split` puts the groups of each match between the pieces.
  const stride = (regex.exec(text) as RegExpExecArray).length;
  return stride === 1 ? pieces : pieces.filter((_, index) => index % stride === 0);
}

function orderedFlags(runtime: Runtime, flags: string): string {
  const ordered = ["i", "m", "s"].filter((flag) => flags.includes(flag)).join("");
  if (ordered.length === flags.length) return ordered;
  const message = `Invalid regex flags: ${quoteBriefly(flags)} (expected i, m and s, each at most once)`;
  throw runtime.error("ArgumentError", message);
}

function fill(blank: Instance, pattern: CompiledRegex): Regex {
  const filled = blank as Regex;
  filled.pattern = pattern;
  filled.valueKey = pattern.text;
  return filled;
}

/** Regexes by their flags, then their source. */
function createRegexCache(runtime: Runtime): BoundedCache<BoundedCache<Regex>> {
  const type = runtime.container("Std", "Regex") as MystType;
  return new BoundedCache((written) => {
    const flags = orderedFlags(runtime, written);
    return new BoundedCache((source) => fill(new type.Instance(), new CompiledRegex(runtime, source, flags)));
  });
}

export const cachedRegex = (runtime: Runtime, source: string, flags: string): Regex =>
  runtime.state(createRegexCache).get(flags).get(source);

const compiled = kind("Regex", (argument) => patternOf(argument) ?? REFUSED);

const regexType = nativeType("Std.Regex", compiled, {
  since,
  doc: `A regular expression, with JavaScript's Unicode syntax and the flags \`i\`, \`m\` and \`s\`. As a pattern, a literal
binds its named groups.

    /(?<year>\\d{4})-\\d\\d/ =: "due 2019-01"
    year #=> "2019"`,
  debugForm: () => (self) => patternOf(self)?.text ?? `<#${self.type.name}>`,
});

const construction = nativeType("Std.Regex", instance, { since });

construction.method(
  "initialize",
  [text("source"), optional(text("flags"))],
  { doc: 'Builds one at run time, or raises `ArgumentError`.\n\n    %Regex{"^a+", "i"} #=> /^a+/i' },
  (runtime, self, written, flags = "") => {
    const source = written.replace(/\\./gs, (escaped) => (escaped === "\\<" ? "<" : escaped));
    return fill(self, cachedRegex(runtime, source, flags).pattern);
  },
);

regexType.method(
  "match?",
  [text("text")],
  { doc: 'Whether it is found in the text.\n\n    /b+/.match?("abc") #=> true' },
  (_, self, subject) => self.first.test(subject),
);

regexType.method(
  "match",
  [string("text")],
  {
    doc: 'The groups of the first match, by number and by name, or `nil`.\n\n    /(?<n>\\d+)px/.match("30px") #=> {0 => "30px", 1 => "30", :n => "30"}',
  },
  (runtime, self, subject) => {
    const match = self.first.exec(textOf(subject));
    return match ? self.groups(runtime, subject, match) : undefined;
  },
);

regexType.method(
  "=:",
  [anything("value")],
  {
    doc: 'As a pattern, it matches a String in which it is found.\n\n    PET = /cat|dog/\n    PET =: "hotdog" #=> "hotdog"',
  },
  (_, self, value) => isString(value) && self.first.test(textOf(value)),
);

regexType.method(
  "source",
  [],
  { doc: 'What stands between the slashes, after interpolation.\n\n    /a<(1 + 1)>/i.source #=> "a2"' },
  (_, self) => toMystString(self.source),
);

regexType.method("to_s", [], { doc: 'Its source and flags.\n\n    /a+/si.to_s #=> "/a+/is"' }, (_, self) =>
  toMystString(self.text),
);

for (const [name, whenEqual] of [
  ["==", true],
  ["!=", false],
] as const) {
  regexType.method(
    name,
    [anything("other")],
    { doc: `Compares source and flags.\n\n    /a/ ${name} %Regex{"a"} #=> ${whenEqual}` },
    (_, self, other) => (self.text === patternOf(other)?.text) === whenEqual,
  );
}

const createSourceCache = (): BoundedCache<string> => new BoundedCache(resolveInsertions);

const helpers = intrinsics();

helpers.method(
  "__regex",
  [text("source"), text("flags")],
  { since, doc: "A regex literal, from its own text and the marked pieces that were inserted." },
  (runtime, _, marked, flags) => cachedRegex(runtime, runtime.state(createSourceCache).get(marked), flags),
);

helpers.method(
  "__regex_piece",
  [anything("value")],
  { since, doc: "The marked source that an interpolated value stands for." },
  (runtime, _, value) => {
    const pattern = patternOf(value);
    const source = pattern ? `(?:${pattern.source})` : escapeLiteral(textOf(runtime.stringifier.stringOf(value)));
    return toMystString(markInsertion(source));
  },
);

helpers.method(
  "__regex_groups",
  [compiled("regex"), anything("value"), rest("names")],
  { since, doc: "What a literal binds as a pattern: a List of the named groups, or `nil` if it does not match." },
  (runtime, _, pattern, value, names) => {
    if (!isString(value)) return undefined;
    const match = pattern.first.exec(textOf(value));
    if (!match) return undefined;
    return runtime.list(names.map((name) => pattern.group(value, match, textOf(name as MystString))));
  },
);

export const regexNatives = [regexType, construction, helpers];

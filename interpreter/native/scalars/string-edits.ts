// String: trimmed, recased, reversed and padded copies.
import {
  concatStrings,
  joinedString,
  sizeOf,
  sliceAtOffsets,
  sliceString,
  textOf,
  toMystString,
} from "../../runtime/values/strings.js";
import type { MystString } from "../../runtime/values/values.js";
import { nativeType } from "../declaration.js";
import { count, optional, string, text } from "../parameters.js";
import { contentEnd, contentStart, endsWithText, graphemesOf, lowerCase, reversedAscii } from "./characters.js";
import { repeatString } from "./string.js";

export const stringEdits = nativeType("String", string);

const withoutLast = (whole: MystString, units: number): MystString =>
  sliceAtOffsets(whole, 0, textOf(whole).length - units);

const withoutFirst = (whole: MystString, units: number): MystString =>
  sliceAtOffsets(whole, units, textOf(whole).length);

const withoutSuffix = (whole: MystString, suffix: string): MystString =>
  endsWithText(textOf(whole), suffix) ? withoutLast(whole, suffix.length) : whole;

function chomp(whole: MystString, suffix: string): MystString {
  if (suffix !== "\n") return withoutSuffix(whole, suffix);
  const written = textOf(whole);
  if (written.endsWith("\r\n")) return withoutLast(whole, 2);
  return written.endsWith("\n") || written.endsWith("\r") ? withoutLast(whole, 1) : whole;
}

const stripStart = (whole: MystString): MystString => withoutFirst(whole, contentStart(textOf(whole)));
const stripEnd = (whole: MystString): MystString => sliceAtOffsets(whole, 0, contentEnd(textOf(whole)));
const strip = (whole: MystString): MystString => stripEnd(stripStart(whole));

const upperCase = (whole: string): string => whole.toUpperCase();

function capitalize(whole: string): string {
  const [first = ""] = whole;
  // One letter may become several, as "ß" does, and only the first of those is a capital.
  const [capital = "", ...others] = first.toUpperCase();
  return capital + lowerCase(others.join("") + whole.slice(first.length));
}

stringEdits.method(
  "chomp",
  [optional(text("suffix"))],
  {
    since: "0.5.0",
    doc: 'Without one final line ending, or one final `suffix`.\n\n    "a\\r\\n".chomp #=> "a"\n    "main.mt".chomp(".mt") #=> "main"',
  },
  (_, self, suffix) => chomp(self, suffix ?? "\n"),
);

stringEdits.method(
  "delete_prefix",
  [text("prefix")],
  { since: "0.8.0", doc: 'Without `prefix` at its start, if it is there.\n\n    "v1.2".delete_prefix("v") #=> "1.2"' },
  (_, self, prefix) => (textOf(self).startsWith(prefix) ? withoutFirst(self, prefix.length) : self),
);

stringEdits.method(
  "delete_suffix",
  [text("suffix")],
  {
    since: "0.8.0",
    doc: 'Without `suffix` at its end, if it is there.\n\n    "main.mt".delete_suffix(".mt") #=> "main"',
  },
  (_, self, suffix) => withoutSuffix(self, suffix),
);

for (const [name, edit, doc] of [
  ["strip", strip, 'Without ASCII white space at either end.\n\n    " a ".strip #=> "a"'],
  ["lstrip", stripStart, 'Without ASCII white space at the start.\n\n    " a ".lstrip #=> "a "'],
  ["rstrip", stripEnd, 'Without ASCII white space at the end.\n\n    " a ".rstrip #=> " a"'],
] as const) {
  stringEdits.method(name, [], { since: "0.5.0", doc }, (_, self) => edit(self));
}

for (const [name, since, recase, doc] of [
  ["upcase", "0.5.0", upperCase, 'In capitals.\n\n    "maß".upcase #=> "MASS"'],
  ["downcase", "0.5.0", lowerCase, 'In small letters.\n\n    "ÉTÉ".downcase #=> "été"'],
  ["capitalize", "0.7.0", capitalize, 'A capital, then small letters.\n\n    "éLAN".capitalize #=> "Élan"'],
] as const) {
  stringEdits.method(name, [], { since, doc }, (_, self) => toMystString(recase(textOf(self))));
}

const createSegmenter = (): Intl.Segmenter => new Intl.Segmenter("en", { granularity: "grapheme" });

stringEdits.method(
  "reverse",
  [],
  { since: "0.5.0", doc: 'Back to front. Accents and flags stay whole.\n\n    "noël".reverse #=> "lëon"' },
  (runtime, self) => {
    const reversed = reversedAscii(textOf(self));
    if (reversed !== undefined) return reversed;
    const graphemes = graphemesOf(textOf(self), () => runtime.state(createSegmenter));
    return joinedString(graphemes.reverse().join(""));
  },
);

const padding = (filler: MystString, size: number): MystString =>
  size === 0 ? "" : sliceString(repeatString(filler, Math.ceil(size / sizeOf(filler))), 0, size);

for (const [name, shareBefore, where, result] of [
  ["ljust", 0, "after it", "ab..."],
  ["rjust", 1, "before it", "...ab"],
  ["center", 0.5, "on both sides", ".ab.."],
] as const) {
  stringEdits.method(
    name,
    [count("width"), optional(string("filler"))],
    {
      since: "0.7.0",
      doc: `At least \`width\` characters, with spaces or \`filler\` ${where}.\n\n    "ab".${name}(5, ".") #=> "${result}"`,
    },
    (runtime, self, width, filler = " ") => {
      if (filler === "") throw runtime.error("ArgumentError", `The filler for String#${name} is empty`);
      const missing = Math.max(width - sizeOf(self), 0);
      const before = Math.floor(missing * shareBefore);
      return concatStrings(concatStrings(padding(filler, before), self), padding(filler, missing - before));
    },
  );
}

// String's `tr` and `delete`, which take Ruby's character sets: `a-z` is a range, a first `^` means all others, and a
// backslash makes a `-`, `^` or backslash plain.

import { UNITS_PER_PIECE } from "../../host/utf8.js";
import type { Runtime } from "../../runtime/runtime.js";
import { quoteBriefly } from "../../runtime/stringify.js";
import { hasSurrogates, joinedString } from "../../runtime/values/strings.js";
import type { MystString } from "../../runtime/values/values.js";
import { BoundedCache } from "../data/bounded-cache.js";
import { TextBuilder } from "../data/text-builder.js";
import { nativeType } from "../declaration.js";
import { text } from "../parameters.js";

const ITEMS = /(?:\\([-^\\])|(.))(?:-(?:\\([-^\\])|(.)))?/gsu;

const isSurrogate = (code: number): boolean => code >= 0xd800 && code <= 0xdfff;

function listedIn(runtime: Runtime, set: string): string[] {
  const characters: string[] = [];
  for (const [range, escapedFirst, plainFirst, escapedLast, plainLast] of set.matchAll(ITEMS)) {
    const first = (escapedFirst ?? plainFirst).codePointAt(0) as number;
    const last = (escapedLast ?? plainLast)?.codePointAt(0) ?? first;
    if (last < first) {
      const advice = "put the lower character first, or a plain `-` last";
      throw runtime.error("ArgumentError", `Invalid range of characters: ${quoteBriefly(range)}; ${advice}`);
    }
    for (let code = first; code <= last; code++) {
      // Surrogates are no characters, but a range of stray bytes consists of them.
      if (!isSurrogate(code) || (isSurrogate(first) && isSurrogate(last))) characters.push(String.fromCodePoint(code));
    }
  }
  return characters;
}

/** Returns what takes a character's place, or undefined if it stays. */
type Translation = (character: string) => string | undefined;

function createTranslation(runtime: Runtime, from: string, to: string): Translation {
  const replacements = listedIn(runtime, to);
  const last = replacements.at(-1) ?? "";
  if (from.length > 1 && from[0] === "^") {
    const kept = new Set(listedIn(runtime, from.slice(1)));
    return (character) => (kept.has(character) ? undefined : last);
  }
  const table = new Map(listedIn(runtime, from).map((character, index) => [character, replacements[index] ?? last]));
  return (character) => table.get(character);
}

const ASCII_COUNT = 0x80;
const DELETED = -1;

class Translator {
  /** For each ASCII character, the unit that it becomes or DELETED. It is empty if one of them becomes a surrogate. */
  private readonly asciiUnits: number[];

  constructor(private readonly translation: Translation) {
    const results = Array.from({ length: ASCII_COUNT }, (_, unit) => this.translate(String.fromCharCode(unit)));
    this.asciiUnits = results.some(hasSurrogates)
      ? []
      : results.map((result) => (result === "" ? DELETED : result.charCodeAt(0)));
  }

  apply(whole: string): MystString {
    const { asciiUnits } = this;
    let asciiPart = "";
    let units: number[] = [];
    let offset = 0;
    for (; offset < whole.length && whole.charCodeAt(offset) < asciiUnits.length; offset++) {
      const unit = asciiUnits[whole.charCodeAt(offset)];
      if (unit === DELETED || units.push(unit) < UNITS_PER_PIECE) continue;
      asciiPart += String.fromCharCode.apply(undefined, units);
      units = [];
    }
    asciiPart += String.fromCharCode.apply(undefined, units);
    if (offset === whole.length) return asciiPart;
    const rest = new TextBuilder();
    for (const character of whole.slice(offset)) rest.add(this.translate(character));
    return joinedString(asciiPart + rest.finish());
  }

  private translate(character: string): string {
    return this.translation(character) ?? character;
  }
}

const createTranslatorCache = (runtime: Runtime): BoundedCache<BoundedCache<Translator>> =>
  new BoundedCache((from) => new BoundedCache((to) => new Translator(createTranslation(runtime, from, to))));

const translated = (runtime: Runtime, whole: string, from: string, to: string): MystString =>
  runtime.state(createTranslatorCache).get(from).get(to).apply(whole);

export const characterSets = nativeType("String", text, { since: "0.8.0" });

characterSets.method(
  "tr",
  [text("from"), text("to")],
  {
    doc: `Puts each character of \`to\` in place of its partner in \`from\`; the last one serves for the rest. \`a-z\` is a range,
and a \`^\` at the start of \`from\` means all other characters.

    "hello".tr("a-y", "b-z") #=> "ifmmp"
    "a1 b2".tr("^a-z", "_") #=> "a__b_"`,
  },
  translated,
);

characterSets.method(
  "delete",
  [text("characters")],
  {
    doc: 'Without the characters of a set, which is written as for `tr`.\n\n    "(555) 12-34".delete("^0-9") #=> "5551234"',
  },
  (runtime, self, characters) => translated(runtime, self, characters, ""),
);

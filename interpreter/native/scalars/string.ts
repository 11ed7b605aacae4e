// String: its operators, size and indexing.
import { concatStrings, isString, joinedString, sizeOf, sliceString, textOf } from "../../runtime/values/strings.js";
import type { MystString } from "../../runtime/values/values.js";
import { nativeType } from "../declaration.js";
import { count, optional, string } from "../parameters.js";
import { compareTexts } from "./characters.js";
import { declareEquality, declareOrdering } from "./operators.js";
import { shortcutFor } from "./shortcut.js";

export const stringType = nativeType("String", string, {
  doc: 'Text in UTF-8, which never changes. Sizes and indices count code points.\n\n    "héllo".size #=> 5',
});

export function compareStrings(left: MystString, right: MystString): number {
  if (typeof left !== "string" || typeof right !== "string") return compareTexts(textOf(left), textOf(right));
  return left < right ? -1 : left === right ? 0 : 1;
}

export function repeatString(value: MystString, times: number): MystString {
  return typeof value === "string" ? value.repeat(times) : joinedString(value.text.repeat(times));
}

stringType.method(
  "+",
  [string("other")],
  { doc: 'Both, one after the other.\n\n    "ab" + "c" #=> "abc"' },
  (_, self, other) => concatStrings(self, other),
);

stringType.method(
  "*",
  [count("times")],
  { doc: 'That many copies.\n\n    "ab" * 3 #=> "ababab"' },
  (runtime, self, times) => {
    if (times < 0) throw runtime.error("ArgumentError", "Negative argument");
    return repeatString(self, times);
  },
);

declareEquality(stringType, {
  meaning: "`other` is a String of the same bytes",
  example: ['"ab"', '"a" + "b"'],
  test: (_, self, other) => isString(other) && textOf(self) === textOf(other),
});

declareOrdering(stringType, {
  other: string("other"),
  meaning: "two Strings by code point",
  example: ['"Zoo"', '"ant"'],
  since: "0.7.0",
  compare: compareStrings,
});

stringType.method(
  "size",
  [],
  {
    doc: 'The number of characters.\n\n    "a😀".size #=> 2',
    shortcut: shortcutFor(0, (general) => (self) => (typeof self === "string" ? self.length : general(self))),
  },
  (_, self) => sizeOf(self),
);

stringType.method(
  "[]",
  [count("index"), optional(count("length"))],
  {
    since: "0.5.0",
    doc: 'The character at `index`, or `nil` outside. A negative index counts from the end. With `length`, up to that many characters, or `""` outside.\n\n    "hello"[-1] #=> "o"\n    "hello"[1, 3] #=> "ell"',
    shortcut: shortcutFor(
      1,
      (general) => (self, index) =>
        typeof self === "string" && typeof index === "number" && index >>> 0 === index && index < self.length
          ? self[index]
          : general(self, index),
    ),
  },
  (_, self, index, length) => {
    const size = sizeOf(self);
    const start = index < 0 ? index + size : index;
    const isInside = start >= 0 && start < size;
    if (length === undefined) return isInside ? sliceString(self, start, start + 1) : undefined;
    return isInside && length > 0 ? sliceString(self, start, Math.min(start + length, size)) : "";
  },
);

stringType.method("to_s", [], { doc: 'Itself.\n\n    "a".to_s #=> "a"' }, (_, self) => self);

// String: its operators, size and indexing.
import { hasStrays } from "../../host/utf8.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { Range } from "../../runtime/values/ranges.js";
import { concatStrings, isString, joinedString, sizeOf, sliceString, textOf } from "../../runtime/values/strings.js";
import type { MystString, Value } from "../../runtime/values/values.js";
import { fromStart, partAt, subscript } from "../collections/parts.js";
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

function stringAt(runtime: Runtime, self: MystString, index: number | Range, length: number | undefined): Value {
  if (typeof index !== "number" || length !== undefined) {
    const part = partAt(runtime, sizeOf(self), index, length);
    // Unlike a List's, a part outside a String is empty, as it is in every release.
    return part ? sliceString(self, part[0], part[1]) : "";
  }
  const source = index < 0 ? runtime.appends.endOf(self, -index) : self;
  const size = sizeOf(source);
  const position = fromStart(index, size);
  return position >= 0 && position < size ? sliceString(source, position, position + 1) : undefined;
}

const characterShortcut = shortcutFor(
  1,
  (general) => (self, index) =>
    typeof self === "string" && typeof index === "number" && index >>> 0 === index && index < self.length
      ? self[index]
      : general(self, index),
);

const INDEX_MEANING = "The character at `index`, or `nil` outside. A negative index counts from the end.";
const INDEX_EXAMPLES = '\n\n    "hello"[-1] #=> "o"\n    "hello"[1, 3] #=> "ell"';

stringType.method(
  "[]",
  [count("index"), optional(count("length"))],
  {
    since: "0.5.0",
    until: "0.8.0",
    doc: `${INDEX_MEANING} With \`length\`, up to that many characters, or \`""\` outside.${INDEX_EXAMPLES}`,
    shortcut: characterShortcut,
  },
  stringAt,
);

stringType.method(
  "[]",
  [subscript("index"), optional(count("length"))],
  {
    since: "0.8.0",
    doc: `${INDEX_MEANING} With \`length\` or a Range, that part, or \`""\` outside.${INDEX_EXAMPLES}\n    "hello"[1..-2] #=> "ell"`,
    shortcut: characterShortcut,
  },
  stringAt,
);

stringType.method(
  "valid?",
  [],
  { since: "0.8.0", doc: 'Whether all its bytes are UTF-8.\n\n    "caf\\xe9".valid? #=> false' },
  (_, self) => typeof self === "string" || !hasStrays(self.text),
);

stringType.method("to_s", [], { doc: 'Itself.\n\n    "a".to_s #=> "a"' }, (_, self) => self);

// String: searching it, and cutting it into pieces.

import type { Runtime } from "../../runtime/runtime.js";
import type { MystList } from "../../runtime/values/list.js";
import { isString, sizeOf, textOf, toMystString } from "../../runtime/values/strings.js";
import type { MystString, Value } from "../../runtime/values/values.js";
import { regexOf, splitByRegex } from "../data/regex.js";
import { nativeType } from "../declaration.js";
import { omittable, string, text } from "../parameters.js";
import { endsWithText, findText, splitText } from "./characters.js";
import { shortcutFor } from "./shortcut.js";

const since = "0.7.0";

export const stringSearch = nativeType("String", string);

/** Returns the pieces of `whole` as a List. They can have surrogates only if `whole` does, so most need no scan. */
const piecesOf = (runtime: Runtime, whole: MystString, pieces: string[]): MystList =>
  runtime.list(typeof whole === "string" ? pieces : pieces.map(toMystString));

const charactersOf = (runtime: Runtime, self: MystString): MystList =>
  piecesOf(runtime, self, typeof self === "string" ? self.split("") : Array.from(self.text));

function split(runtime: Runtime, self: MystString, separator: Value): MystList {
  if (isString(separator)) {
    if (separator === "" && self !== "") return charactersOf(runtime, self);
    if (self === "") return runtime.list([""]);
    const whole = textOf(self);
    const pieces = typeof separator === "string" ? whole.split(separator) : splitText(whole, separator.text);
    return piecesOf(runtime, self, pieces);
  }
  const regex = regexOf(separator);
  if (regex) return piecesOf(runtime, self, splitByRegex(textOf(self), regex));
  const found = runtime.typeName(separator);
  throw runtime.error("TypeError", `Delimiter for String#split must be a String value (got ${found})`);
}

stringSearch.method(
  "split",
  // An explicit `nil` is an error, and a missing argument is not.
  [{ ...omittable("separator"), restriction: "String" }],
  {
    doc: 'The pieces between occurrences of the separator, empty ones too. The default is one space, and `""` gives the characters. Since 0.7.0 it may be a Regex.\n\n    "a,,b".split(",") #=> ["a", "", "b"]\n    "to be".split #=> ["to", "be"]',
    shortcut: shortcutFor(
      1,
      (general, runtime) => (self, separator) =>
        typeof self === "string" && typeof separator === "string" && self !== ""
          ? runtime.list(self.split(separator))
          : general(self, separator),
    ),
  },
  (runtime, self, args) => split(runtime, self, args.length === 0 ? " " : args[0]),
);

stringSearch.method(
  "chars",
  [],
  { since: "0.5.0", doc: 'A List of its characters.\n\n    "né".chars #=> ["n", "é"]' },
  charactersOf,
);

stringSearch.method(
  "lines",
  [],
  { since, doc: 'Its lines, each without its `\\n` or `\\r\\n`.\n\n    "a\\r\\n\\nb\\n".lines #=> ["a", "", "b"]' },
  (runtime, self) => {
    const lines = textOf(self).split(/\r?\n/);
    if (lines.at(-1) === "") lines.pop();
    return piecesOf(runtime, self, lines);
  },
);

stringSearch.method(
  "words",
  [],
  { since, doc: 'The pieces between white space, none of them empty.\n\n    " to \\t be ".words #=> ["to", "be"]' },
  (runtime, self) => piecesOf(runtime, self, textOf(self).match(/[^ \t-\r]+/g) ?? []),
);

stringSearch.method(
  "includes?",
  [text("part")],
  { since: "0.5.0", doc: 'Whether `part` occurs in it.\n\n    "hello".includes?("ell") #=> true' },
  (_, self, part) => findText(textOf(self), part) !== -1,
);

stringSearch.method(
  "starts_with?",
  [text("prefix")],
  { since, doc: 'Whether it begins with `prefix`.\n\n    "hello".starts_with?("he") #=> true' },
  (_, self, prefix) => textOf(self).startsWith(prefix),
);

stringSearch.method(
  "ends_with?",
  [text("suffix")],
  { since, doc: 'Whether it ends with `suffix`.\n\n    "hello".ends_with?("lo") #=> true' },
  (_, self, suffix) => endsWithText(textOf(self), suffix),
);

stringSearch.method(
  "index",
  [text("part")],
  { since, doc: 'Where `part` first occurs, or `nil`.\n\n    "hello".index("l") #=> 2' },
  (_, self, part) => {
    const offset = findText(textOf(self), part);
    if (offset === -1) return undefined;
    return typeof self === "string" ? offset : sizeOf(toMystString(self.text.slice(0, offset)));
  },
);

stringSearch.method(
  "count",
  [text("part")],
  { since, doc: 'How often `part` occurs without overlapping.\n\n    "aaaaa".count("aa") #=> 2' },
  (_, self, part) => {
    if (part === "") return sizeOf(self) + 1;
    const whole = textOf(self);
    let found = 0;
    for (let at = findText(whole, part); at !== -1; at = findText(whole, part, at + part.length)) found++;
    return found;
  },
);

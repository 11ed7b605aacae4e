// String: searching it, and cutting it into pieces.

import type { Runtime } from "../../runtime/runtime.js";
import type { MystList } from "../../runtime/values/list.js";
import {
  indexOfOffset,
  isString,
  offsetOfIndex,
  sizeOf,
  sliceAtOffsets,
  textOf,
  toMystString,
} from "../../runtime/values/strings.js";
import type { MystString, Value } from "../../runtime/values/values.js";
import { fromStart } from "../collections/parts.js";
import { patternOf, regexOf, splitByRegex } from "../data/regex.js";
import { nativeType } from "../declaration.js";
import { count, omittable, optional, string, text } from "../parameters.js";
import { endsWithText, findLastText, findText, splitText } from "./characters.js";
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

/** Yields where each separator starts and ends. As in `split`, an empty one counts only between two characters. */
function* separatorsIn(whole: string, separator: string | RegExp): Generator<[start: number, end: number]> {
  if (typeof separator === "string" && separator !== "") {
    for (let at = findText(whole, separator); at !== -1; at = findText(whole, separator, at + separator.length)) {
      yield [at, at + separator.length];
    }
    return;
  }
  let passed = 0;
  for (const { 0: found, index } of whole.matchAll(typeof separator === "string" ? /(?:)/gu : separator)) {
    if (index + found.length === passed || index === whole.length) continue;
    passed = index + found.length;
    yield [index, passed];
  }
}

function splitUpTo(runtime: Runtime, self: MystString, separator: Value, limit: number): MystList {
  const sought = isString(separator) ? textOf(separator) : patternOf(separator)?.every;
  if (sought === undefined || limit <= 0) return split(runtime, self, separator);
  if (typeof sought !== "string") sought.lastIndex = 0;
  const whole = textOf(self);
  const pieces: MystString[] = [];
  let passed = 0;
  for (const [start, end] of limit > 1 ? separatorsIn(whole, sought) : []) {
    pieces.push(sliceAtOffsets(self, passed, start));
    passed = end;
    if (pieces.length === limit - 1) break;
  }
  pieces.push(sliceAtOffsets(self, passed, whole.length));
  return runtime.list(pieces);
}

// An explicit `nil` is an error, and a missing argument is not.
const separatorParameter = { ...omittable("separator"), restriction: "String" };

const separatorIn = (given: Value[]): Value => (given.length === 0 ? " " : given[0]);

const splitShortcut = shortcutFor(
  1,
  (general, runtime) => (self, separator) =>
    typeof self === "string" && typeof separator === "string" && self !== ""
      ? runtime.list(self.split(separator))
      : general(self, separator),
);

const SPLIT_MEANING =
  'The pieces between occurrences of the separator, empty ones too. The default is one space, and `""` gives the characters. Since 0.7.0 it may be a Regex.';
const SPLIT_EXAMPLES = '\n\n    "a,,b".split(",") #=> ["a", "", "b"]\n    "to be".split #=> ["to", "be"]';

stringSearch.method(
  "split",
  [separatorParameter],
  { until: "0.8.0", doc: SPLIT_MEANING + SPLIT_EXAMPLES, shortcut: splitShortcut },
  (runtime, self, given) => split(runtime, self, separatorIn(given)),
);

stringSearch.method(
  "split",
  [separatorParameter, optional(count("limit"))],
  {
    since: "0.8.0",
    doc: `${SPLIT_MEANING} With a \`limit\` above zero there are at most that many, and the last has all the rest.${SPLIT_EXAMPLES}\n    "a=b=c".split("=", 2) #=> ["a", "b=c"]`,
    shortcut: splitShortcut,
  },
  (runtime, self, given, limit) =>
    limit === undefined
      ? split(runtime, self, separatorIn(given))
      : splitUpTo(runtime, self, separatorIn(given), limit),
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
    const whole = textOf(self);
    const lines = whole.split(whole.includes("\r") ? /\r?\n/ : "\n");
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
  [string("suffix")],
  { since, doc: 'Whether it ends with `suffix`.\n\n    "hello".ends_with?("lo") #=> true' },
  (runtime, self, suffix) => endsWithText(textOf(runtime.appends.endOf(self, sizeOf(suffix))), textOf(suffix)),
);

/** Turns an offset in the String's text, or -1 for none, into an index. */
function indexAt(self: MystString, offset: number): Value {
  if (offset === -1) return undefined;
  return typeof self === "string" ? offset : indexOfOffset(self, offset);
}

stringSearch.method(
  "index",
  [text("part")],
  { since, until: "0.8.0", doc: 'Where `part` first occurs, or `nil`.\n\n    "hello".index("l") #=> 2' },
  (_, self, part) => indexAt(self, findText(textOf(self), part)),
);

stringSearch.method(
  "index",
  [text("part"), optional(count("from"))],
  {
    since: "0.8.0",
    doc: 'Where `part` first occurs, at `from` or after it; else `nil`. A negative `from` counts from the end.\n\n    "hello".index("l") #=> 2\n    "hello".index("l", 3) #=> 3',
  },
  (_, self, part, from = 0) => {
    const start = fromStart(from, sizeOf(self));
    if (start < 0 || start > sizeOf(self)) return undefined;
    return indexAt(self, findText(textOf(self), part, offsetOfIndex(self, start)));
  },
);

stringSearch.method(
  "rindex",
  [text("part"), optional(count("from"))],
  {
    since: "0.8.0",
    doc: 'Where `part` last occurs, at `from` or before it; else `nil`.\n\n    "hello".rindex("l") #=> 3',
  },
  (_, self, part, from = sizeOf(self)) => {
    const start = Math.min(fromStart(from, sizeOf(self)), sizeOf(self));
    return start < 0 ? undefined : indexAt(self, findLastText(textOf(self), part, offsetOfIndex(self, start)));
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

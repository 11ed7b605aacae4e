// String: turning it into other values.

import { encodeUtf8, isStrayAt } from "../../host/utf8.js";
import { integerToNumber } from "../../runtime/values/integers.js";
import { numberText, toFloat } from "../../runtime/values/numbers.js";
import { nativeType } from "../declaration.js";
import { integer, optional, text } from "../parameters.js";
import { isValidBase, readDecimalFloat, readFloat, readInteger } from "./numerals.js";

const since = "0.7.0";

export const stringConversions = nativeType("String", text);

stringConversions.method(
  "to_i",
  [optional(integer("base"))],
  {
    since: "0.6.0",
    doc: 'The Integer that it spells; anything else raises. Without a base (2 to 36, or 62), `0x` means hexadecimal, `0b` binary, and a leading `0` octal.\n\n    " -1_000 ".to_i #=> -1000\n    "ff".to_i(16) #=> 255',
  },
  (runtime, self, base) => {
    if (base !== undefined && !isValidBase(integerToNumber(base))) {
      throw runtime.error("ArgumentError", `Invalid base ${numberText(base)}`);
    }
    const value = readInteger(self, base as number | undefined);
    if (value === undefined) throw runtime.error("ArgumentError", `Invalid Int64: ${runtime.stringifier.brief(self)}`);
    return value;
  },
);

stringConversions.method(
  "to_f",
  [],
  {
    since: "0.6.0",
    doc: 'The Float that it spells, in decimal or hexadecimal, or as `inf` or `nan`; anything else raises.\n\n    "1e3".to_f #=> 1000.0',
  },
  (runtime, self) => {
    const value = readFloat(self);
    if (value === undefined)
      throw runtime.error("ArgumentError", `Invalid Float64: ${runtime.stringifier.brief(self)}`);
    return toFloat(value);
  },
);

stringConversions.method(
  "to_i?",
  [],
  { since, doc: 'The Integer that it spells in decimal, or `nil`.\n\n    "08".to_i? #=> 8\n    "1.5".to_i? #=> nil' },
  (_, self) => readInteger(self, 10),
);

stringConversions.method(
  "to_f?",
  [],
  { since, doc: 'The Float that it spells in decimal, or `nil`.\n\n    "-2".to_f? #=> -2.0\n    "inf".to_f? #=> nil' },
  (_, self) => {
    const value = readDecimalFloat(self);
    return value === undefined ? undefined : toFloat(value);
  },
);

stringConversions.method(
  "to_sym",
  [],
  { since, doc: 'The Symbol with this name.\n\n    "red".to_sym #=> :red' },
  (runtime, self) => runtime.symbol(self),
);

stringConversions.method(
  "ord",
  [],
  { since, doc: 'The code point of its first character.\n\n    "é".ord #=> 233' },
  (runtime, self) => {
    if (self === "") throw runtime.error("ArgumentError", "An empty String has no code point");
    if (isStrayAt(self, 0)) throw runtime.error("ArgumentError", "The String starts with a byte that is not UTF-8");
    return self.codePointAt(0);
  },
);

stringConversions.method(
  "bytes",
  [],
  { since, doc: 'Its UTF-8 bytes, as a List of Integers.\n\n    "aé".bytes #=> [97, 195, 169]' },
  (runtime, self) => runtime.list(Array.from(encodeUtf8(self))),
);

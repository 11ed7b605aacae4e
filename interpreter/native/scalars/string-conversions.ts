// String: turning it into other values.

import { encodeUtf8, isStrayAt } from "../../host/utf8.js";
import type { Trap } from "../../runtime/errors/traps.js";
import type { Runtime } from "../../runtime/runtime.js";
import { integerToNumber } from "../../runtime/values/integers.js";
import { numberText, toFloat } from "../../runtime/values/numbers.js";
import { areSame } from "../../runtime/values/sameness.js";
import type { Integer } from "../../runtime/values/values.js";
import { nativeType } from "../declaration.js";
import { integer, optional, text } from "../parameters.js";
import { isValidBase, readDecimalFloat, readFloat, readInteger, readShortInteger } from "./numerals.js";

const since = "0.7.0";

const createOctalTrap = (): Trap => ({
  kind: "ArgumentError",
  message: "`to_i` reads a number with a leading zero as octal",
  advice: "For decimal, write `to_i(10)`. If octal is meant, write `to_i(8)`.",
});

/** Reads an Integer whose text decides its base. It returns `null` if a trap has raised. */
function readUnstated(runtime: Runtime, text: string): Integer | undefined | null {
  const short = readShortInteger(text, undefined);
  if (short !== undefined) return short;
  const value = readInteger(text, undefined);
  if (!runtime.level.traps || !/^\s*[+-]?0[\d_]/.test(text)) return value;
  const decimal = readInteger(text, 10);
  // Such text with an 8 or a 9 is no octal number, and so can only be decimal.
  if (value === undefined) return decimal;
  return areSame(value, decimal) || runtime.traps.spring(runtime.state(createOctalTrap)) !== null ? value : null;
}

/** The encoder allocates outside the heap, which costs more than all the rest for a short text. */
function bytesOf(text: string): number[] {
  const bytes: number[] = [];
  while (bytes.length < text.length && text.charCodeAt(bytes.length) < 0x80) bytes.push(text.charCodeAt(bytes.length));
  if (bytes.length < text.length) for (const byte of encodeUtf8(text.slice(bytes.length))) bytes.push(byte);
  return bytes;
}

export const stringConversions = nativeType("String", text);

stringConversions.method(
  "to_i",
  [optional(integer("base"))],
  {
    since: "0.6.0",
    doc: 'The Integer that it spells; anything else raises. Without a base (2 to 36, or 62), `0x` means hexadecimal, `0b` binary, and a leading `0` octal. From 0.8.0, that warns, and is decimal if it has an 8 or a 9.\n\n    " -1_000 ".to_i #=> -1000\n    "ff".to_i(16) #=> 255',
  },
  (runtime, self, base) => {
    if (base !== undefined && !isValidBase(integerToNumber(base))) {
      throw runtime.error("ArgumentError", `Invalid base ${numberText(base)}`);
    }
    const value = base === undefined ? readUnstated(runtime, self) : readInteger(self, base as number);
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
  (runtime, self) => runtime.list(bytesOf(self)),
);

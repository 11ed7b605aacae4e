import type { Runtime } from "../../runtime/runtime.js";
import {
  divideIntegers,
  fromHalves,
  highOf,
  integerToNumber,
  isInt32,
  lowOf,
  moduloIntegers,
  subtractIntegers,
  toBigInt,
} from "../../runtime/values/integers.js";
import { numberText } from "../../runtime/values/numbers.js";
import { toMystString } from "../../runtime/values/strings.js";
import { type Integer, type Value, WholeFloat } from "../../runtime/values/values.js";
import { nativeType } from "../declaration.js";
import { count, integer, optional } from "../parameters.js";
import { declareNumberMethods } from "./number.js";
import { roundedAt } from "./rounding.js";
import { shortcutFor } from "./shortcut.js";

const since = "0.7.0";

export const integerType = nativeType("Integer", integer, {
  doc: "A signed whole number of 64 bits. Arithmetic wraps round at its ends.\n\n    9223372036854775807 + 1 #=> -9223372036854775808",
});

declareNumberMethods(integerType, String);

integerType.method(
  "to_f",
  [],
  {
    since: "0.6.0",
    doc: "The nearest Float.\n\n    3.to_f #=> 3.0",
    shortcut: shortcutFor(0, (general) => (self) => (typeof self === "number" ? new WholeFloat(self) : general(self))),
  },
  (_, self) => new WholeFloat(integerToNumber(self)),
);

function checkBase(runtime: Runtime, base: number, highest: number): void {
  if (base < 2) throw runtime.error("ArgumentError", `Invalid base: ${base} (expected 2 or more)`);
  if (base > highest) throw runtime.error("ArgumentError", `Invalid base: ${base} (expected 2 to ${highest})`);
}

integerType.method("to_s", [], { until: "0.8.0", doc: 'Its decimal digits.\n\n    42.to_s #=> "42"' }, (_, self) =>
  numberText(self),
);

integerType.method(
  "to_s",
  [optional(count("base"))],
  {
    since: "0.8.0",
    doc: 'Its digits, in decimal or in a base from 2 to 36.\n\n    42.to_s #=> "42"\n    255.to_s(16) #=> "ff"',
  },
  (runtime, self, base) => {
    if (base === undefined) return numberText(self);
    checkBase(runtime, base, 36);
    return toBigInt(self).toString(base);
  },
);

integerType.method("to_i", [], { since, doc: "Itself.\n\n    3.to_i #=> 3" }, (_, self) => self);

for (const name of ["floor", "ceil"]) {
  integerType.method(name, [], { since, until: "0.8.0", doc: `Itself.\n\n    3.${name} #=> 3` }, (_, self) => self);
}

for (const [name, rounding, direction, result] of [
  ["floor", "floor", "down", 1200],
  ["ceil", "ceiling", "up", 1300],
  ["round", "half_up", "to the nearest, with halves away from zero", 1300],
] as const) {
  const doc = `Itself. With \`places\` below zero, it is rounded to tens, hundreds and so on: ${direction}.\n\n    1250.${name}(-2) #=> ${result}`;
  integerType.method(name, [optional(count("places"))], { since: "0.8.0", doc }, (runtime, self, places = 0) =>
    roundedAt(runtime, self, places, rounding),
  );
}

integerType.method(
  "gcd",
  [integer("other")],
  { since: "0.8.0", doc: "The greatest Integer that divides both.\n\n    12.gcd(-18) #=> 6" },
  (_, self, other) => {
    let divisor = self;
    for (let rest = other; rest !== 0; ) [divisor, rest] = [rest, moduloIntegers(divisor, rest)];
    return highOf(divisor) < 0 ? subtractIntegers(0, divisor) : divisor;
  },
);

integerType.method(
  "digits",
  [optional(count("base"))],
  {
    since: "0.8.0",
    doc: "A List of its digits, the least first. It must not be negative.\n\n    120.digits #=> [0, 2, 1]",
  },
  (runtime, self, base = 10) => {
    checkBase(runtime, base, Number.MAX_SAFE_INTEGER);
    if (highOf(self) < 0) throw runtime.error("ArgumentError", `A negative Integer has no digits: ${numberText(self)}`);
    const digits: Value[] = [];
    for (let rest = self; rest !== 0 || digits.length === 0; rest = divideIntegers(rest, base)) {
      digits.push(moduloIntegers(rest, base));
    }
    return runtime.list(digits);
  },
);

integerType.method(
  "abs",
  [],
  {
    since,
    doc: "Its distance from zero. That of the least Integer wraps round to itself.\n\n    (-4).abs #=> 4",
    shortcut: shortcutFor(0, (general) => (self) => (typeof self === "number" ? Math.abs(self) : general(self))),
  },
  (_, self) => (highOf(self) < 0 ? subtractIntegers(0, self) : self),
);

integerType.method(
  "chr",
  [],
  { since, doc: 'The character with this Unicode code point.\n\n    233.chr #=> "é"' },
  (runtime, self) => {
    const code = integerToNumber(self);
    if (code < 0 || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) {
      throw runtime.error("ArgumentError", `Invalid code point: ${numberText(self)}`);
    }
    return code < 0xd800 ? String.fromCharCode(code) : toMystString(String.fromCodePoint(code));
  },
);

/** True if the value fits the 32 bits that JavaScript's bitwise operators work on. */
function declareBitwise(name: string, doc: string, combine: (left: number, right: number) => number): void {
  const shortcut = shortcutFor(
    1,
    (general) => (self, other) => (isInt32(self) && isInt32(other) ? combine(self, other) : general(self, other)),
  );
  integerType.method(name, [integer("other")], { since, doc, shortcut }, (_, self, other) =>
    fromHalves(combine(highOf(self), highOf(other)), combine(lowOf(self), lowOf(other))),
  );
}

declareBitwise("bit_and", "The bits that are set in both.\n\n    12.bit_and(10) #=> 8", (left, right) => left & right);
declareBitwise("bit_or", "The bits that are set in either.\n\n    12.bit_or(10) #=> 14", (left, right) => left | right);
declareBitwise("bit_xor", "The bits that differ.\n\n    12.bit_xor(10) #=> 6", (left, right) => left ^ right);

/** `shift` is called only with a distance above zero. */
function declareShift(name: string, doc: string, shift: (high: number, low: number, by: number) => Integer): void {
  integerType.method(name, [count("distance")], { since, doc }, (runtime, self, distance) => {
    if (distance < 0) throw runtime.error("ArgumentError", "Negative argument");
    return distance === 0 ? self : shift(highOf(self), lowOf(self), distance);
  });
}

declareShift(
  "shift_left",
  "Moves its bits up. Those that pass the 64th are lost.\n\n    1.shift_left(4) #=> 16",
  (high, low, by) => {
    if (by >= 64) return 0;
    return by >= 32 ? fromHalves(low << (by - 32), 0) : fromHalves((high << by) | (low >>> (32 - by)), low << by);
  },
);

declareShift(
  "shift_right",
  "Moves its bits down, keeping the sign.\n\n    (-9).shift_right(1) #=> -5",
  (high, low, by) =>
    by >= 32
      ? fromHalves(high >> 31, high >> Math.min(by - 32, 31))
      : fromHalves(high >> by, (low >>> by) | (high << (32 - by))),
);

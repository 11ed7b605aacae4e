import type { Runtime } from "../../runtime/runtime.js";
import { fromBigInt } from "../../runtime/values/integers.js";
import { floatText, isFloat, numberText, toFloat, toNumber } from "../../runtime/values/numbers.js";
import type { Float, Integer } from "../../runtime/values/values.js";
import { POWERS_OF_TEN } from "../data/format-numbers.js";
import { type NativeOptions, nativeType } from "../declaration.js";
import { count, kind, optional, REFUSED } from "../parameters.js";
import { declareNumberMethods } from "./number.js";
import { roundedAt } from "./rounding.js";
import { shortcutFor } from "./shortcut.js";

const since = "0.7.0";

const floatValue = kind("Float", (value) => (isFloat(value) ? (value as Float) : REFUSED));

export const floatType = nativeType("Float", floatValue, {
  doc: "An IEEE double. It prints with the fewest digits that read back as the same value.\n\n    0.1 + 0.2 #=> 0.30000000000000004",
});

declareNumberMethods(floatType, floatText);

floatType.method("to_s", [], { doc: 'Its decimal digits.\n\n    42.0.to_s #=> "42.0"' }, (_, self) => numberText(self));

/** Raises unless the Float lies within the range of Integers. */
function withinIntegers(runtime: Runtime, self: Float): number {
  const value = toNumber(self);
  if (value >= -(2 ** 63) && value < 2 ** 63) return value;
  throw runtime.error("RangeError", `Float out of Integer range: ${floatText(value)}`);
}

function roundToWhole(runtime: Runtime, self: Float): Float {
  const value = withinIntegers(runtime, self);
  return toFloat(value < 0 ? -Math.round(-value) : Math.round(value));
}

/** Below this, a tie has at most 15 digits, and so prints as itself. */
const SHORT_UNITS = 1e14;

/** Rounds the printed digits, so that 2.675 goes up although its double lies just below. */
function roundToPlaces(value: number, places: number): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  if (places >= 0 && places < POWERS_OF_TEN.length) {
    const scale = POWERS_OF_TEN[places];
    const size = Math.abs(value);
    const units = Math.floor(size * scale);
    if (units < SHORT_UNITS) return (Math.sign(value) * (size >= (units + 0.5) / scale ? units + 1 : units)) / scale;
  }
  const [mantissa, exponent] = Math.abs(value).toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const kept = Number(exponent) + 1 + places;
  if (kept >= digits.length) return value;
  if (kept < 0) return Math.sign(value) * 0;
  const rounded = BigInt(digits.slice(0, kept)) + (digits[kept] >= "5" ? 1n : 0n);
  return Math.sign(value) * Number(`${rounded}e${-places}`);
}

const ROUND_DOC = "The nearest whole value, as a Float. Halves go away from zero.";

floatType.method(
  "round",
  [],
  { since: "0.6.0", until: since, doc: `${ROUND_DOC}\n\n    2.5.round #=> 3.0` },
  roundToWhole,
);

floatType.method(
  "round",
  [optional(count("places"))],
  {
    since,
    doc: `${ROUND_DOC} With \`places\`, it keeps that many of its printed decimals.\n\n    2.5.round #=> 3.0\n    2.675.round(2) #=> 2.68`,
  },
  (runtime, self, places) =>
    places === undefined ? roundToWhole(runtime, self) : toFloat(roundToPlaces(toNumber(self), places)),
);

type Rounder = (value: number) => number;

function roundToInteger(runtime: Runtime, self: Float, round: Rounder): Integer {
  const whole = round(withinIntegers(runtime, self));
  return Number.isSafeInteger(whole) ? whole + 0 : fromBigInt(BigInt(whole));
}

/** A finite Float with a fraction is below 2^52. Adding zero turns -0 into 0. */
const roundingShortcut = (round: Rounder): NativeOptions["shortcut"] =>
  shortcutFor(
    0,
    (general) => (self) => (typeof self === "number" && Number.isFinite(self) ? round(self) + 0 : general(self)),
  );

floatType.method(
  "to_i",
  [],
  {
    since: "0.6.0",
    doc: "The Integer without its fraction. Raises beyond 64 bits.\n\n    (-2.7).to_i #=> -2",
    shortcut: roundingShortcut(Math.trunc),
  },
  (runtime, self) => roundToInteger(runtime, self, Math.trunc),
);

for (const [name, rounding, meaning, example, withPlaces] of [
  ["floor", "floor", "The greatest Integer that is not above it.", "(-2.1).floor #=> -3", "1.234.floor(2) #=> 1.23"],
  ["ceil", "ceiling", "The least Integer that is not below it.", "2.1.ceil #=> 3", "1.234.ceil(2) #=> 1.24"],
] as const) {
  const round = Math[name];
  const shortcut = roundingShortcut(round);
  floatType.method(
    name,
    [],
    { since, until: "0.8.0", doc: `${meaning}\n\n    ${example}`, shortcut },
    (runtime, self) => roundToInteger(runtime, self, round),
  );
  const places =
    "With `places` above zero, a Float with that many of its printed decimals; below zero, a multiple of ten or more.";
  floatType.method(
    name,
    [optional(count("places"))],
    { since: "0.8.0", doc: `${meaning} ${places}\n\n    ${example}\n    ${withPlaces}`, shortcut },
    (runtime, self, kept = 0) =>
      kept === 0 ? roundToInteger(runtime, self, round) : roundedAt(runtime, self, kept, rounding),
  );
}

floatType.method("to_f", [], { since, doc: "Itself.\n\n    2.5.to_f #=> 2.5" }, (_, self) => self);

floatType.method(
  "abs",
  [],
  {
    since,
    doc: "Its distance from zero.\n\n    (-2.5).abs #=> 2.5",
    shortcut: shortcutFor(0, (general) => (self) => (typeof self === "number" ? Math.abs(self) : general(self))),
  },
  (_, self) => toFloat(Math.abs(toNumber(self))),
);

floatType.method("nan?", [], { since, doc: 'Whether it is NaN.\n\n    "nan".to_f.nan? #=> true' }, (_, self) =>
  Number.isNaN(toNumber(self)),
);

floatType.method(
  "finite?",
  [],
  { since, doc: 'Whether it is neither infinite nor NaN.\n\n    "inf".to_f.finite? #=> false' },
  (_, self) => Number.isFinite(toNumber(self)),
);

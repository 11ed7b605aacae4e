// Decimal: exact fixed-point numbers, whose subtypes choose their places, range and rounding (stdlib/std/decimal.mt).

import type { Runtime } from "../../runtime/runtime.js";
import { quoteBriefly } from "../../runtime/stringify.js";
import { MystType } from "../../runtime/types/containers.js";
import { typeTestResult } from "../../runtime/types/matching.js";
import { fromBigInt, toBigInt } from "../../runtime/values/integers.js";
import { MystList } from "../../runtime/values/list.js";
import { isInteger, isNumeric, numberText, toFloat, toNumber } from "../../runtime/values/numbers.js";
import { isString, textOf } from "../../runtime/values/strings.js";
import { type Instance, type Integer, MystSymbol, type Numeric, type Value } from "../../runtime/values/values.js";
import { intrinsics, nativeType } from "../declaration.js";
import { methodCaller } from "../method-caller.js";
import { anything, instance, kind, REFUSED, text } from "../parameters.js";
import { declareComparisons, invalidArgument } from "./comparisons.js";
import {
  compareFixedPoints,
  type FixedPoint,
  fixedPointText,
  MAX_PLACES,
  negated,
  parseFixedPoint,
  productOf,
  quotientOf,
  ROUNDINGS,
  type Rounding,
  sumOf,
  unitsAt,
} from "./fixed-point.js";

interface Decimal extends Instance {
  amount: FixedPoint;
}

const since = "0.7.0";
const DIGITS = /^[+-]?\d[\d_]*(?:\.\d[\d_]*)?$/;

/** Returns the exact value of a Decimal, or undefined for any other value. */
export const amountOf = (value: Value): FixedPoint | undefined => (value as Decimal | undefined)?.amount;

export const isDecimal = (value: Value): boolean => amountOf(value) !== undefined;

const decimal = kind("Decimal", (argument) => (isDecimal(argument) ? (argument as Decimal) : REFUSED));

const findDecimalType = (runtime: Runtime): MystType => runtime.container("Std", "Decimal") as MystType;

/** A Float is converted by the digits that it prints with, not by its exact binary value. */
function amountOfNumber(runtime: Runtime, number: Numeric): FixedPoint {
  if (isInteger(number)) return { units: toBigInt(number as Integer), places: 0 };
  if (Number.isFinite(toNumber(number))) return parseFixedPoint(`${toNumber(number)}`);
  throw runtime.error("ArgumentError", `Invalid Decimal: ${numberText(number)}`);
}

const isSameType = (self: Decimal, other: Value): other is Decimal =>
  isDecimal(other) && (other as Decimal).dispatch === self.dispatch;

function operandOf(runtime: Runtime, self: Decimal, other: Value): FixedPoint | undefined {
  if (isSameType(self, other)) return other.amount;
  return isNumeric(other) ? amountOfNumber(runtime, other) : undefined;
}

const askPlaces = methodCaller("places");
const askRounding = methodCaller("rounding");
const askRange = methodCaller("range");

const badSetting = (runtime: Runtime, type: MystType, name: string, wanted: string, found: Value): unknown =>
  runtime.error(
    "ArgumentError",
    `${type.name}.${name} must be ${wanted}, but is ${runtime.stringifier.briefInspect(found)}`,
  );

function placesOf(runtime: Runtime, type: MystType): number {
  const places = askPlaces(runtime, type);
  if (typeof places === "number" && isInteger(places) && places >= 0 && places <= MAX_PLACES) return places;
  throw badSetting(runtime, type, "places", `an Integer from 0 to ${MAX_PLACES}`, places);
}

function roundingOf(runtime: Runtime, type: MystType): Rounding {
  const rounding = askRounding(runtime, type);
  if (rounding instanceof MystSymbol && ROUNDINGS.includes(rounding.name as Rounding)) return rounding.name as Rounding;
  throw badSetting(runtime, type, "rounding", `one of :${ROUNDINGS.join(", :")}`, rounding);
}

function checkRange(runtime: Runtime, type: MystType, amount: FixedPoint): void {
  const range = askRange(runtime, type);
  if (range === undefined) return;
  const bounds = range instanceof MystList ? range.toArray() : [];
  if (bounds.length !== 2 || !bounds.every((bound) => bound === undefined || isNumeric(bound) || isDecimal(bound))) {
    throw badSetting(runtime, type, "range", "nil or a List of two numbers", range);
  }
  const [toLowest, toHighest] = bounds.map((bound) =>
    bound === undefined ? 0 : compareFixedPoints(amount, amountOf(bound) ?? amountOfNumber(runtime, bound as Numeric)),
  );
  if (toLowest >= 0 && toHighest <= 0) return;
  throw runtime.error(
    "RangeError",
    `${runtime.stringifier.brief(fixedPointText(amount))} is outside the range of ${type.name}, ${runtime.stringifier.briefInspect(range)}`,
  );
}

/** Stores an exact value in a new instance, after rounding it and checking its range as the type requires. */
function fill(runtime: Runtime, blank: Instance, exact: FixedPoint): Decimal {
  const { type } = blank;
  const places = placesOf(runtime, type);
  const rounding = roundingOf(runtime, type);
  const amount = exact.places === places ? exact : { units: unitsAt(exact, places, rounding), places };
  checkRange(runtime, type, amount);
  const filled = blank as Decimal;
  filled.amount = amount;
  filled.valueKey = amount.units;
  return filled;
}

const decimalType = nativeType("Std.Decimal", decimal, {
  since,
  doc: `An exact fixed-point number of any size. A subtype is a unit: it does not mix with others, and may have its own
\`places\`, \`range\` and \`rounding\`. Each operation rounds its exact result once.

    deftype Money : Decimal; end
    0.10 Money + 0.20 Money #=> 0.30`,
  debugForm: () => (self) => (isDecimal(self) ? fixedPointText((self as Decimal).amount) : `<#${self.type.name}>`),
});

const construction = nativeType("Std.Decimal", instance, { since });

construction.method(
  "initialize",
  [anything("value")],
  { doc: 'Takes an Integer, a Float or a String of digits.\n\n    %Decimal{"-1.239"} #=> -1.24' },
  (runtime, self, value) => {
    if (isNumeric(value)) return fill(runtime, self, amountOfNumber(runtime, value));
    if (!isString(value)) throw invalidArgument(runtime, "Decimal#initialize", value);
    const digits = textOf(value);
    if (DIGITS.test(digits))
      return fill(runtime, self, parseFixedPoint(digits.includes("_") ? digits.replaceAll("_", "") : digits));
    throw runtime.error("ArgumentError", `Invalid Decimal: ${quoteBriefly(digits)} (expected digits, as in -1234.50)`);
  },
);

type DecimalOperation = (left: FixedPoint, right: FixedPoint, runtime: Runtime, type: MystType) => FixedPoint;

function declareOperator(name: string, result: string, operation: DecimalOperation): void {
  const doc = `Takes a Decimal of the same type, an Integer or a Float.\n\n    10 Decimal ${name} 3 #=> ${result}`;
  decimalType.method(name, [anything("other")], { doc }, (runtime, self, other) => {
    const operand = operandOf(runtime, self, other);
    if (operand === undefined) throw invalidArgument(runtime, `Decimal#${name}`, other);
    const { type } = self;
    return fill(runtime, new type.Instance(), operation(self.amount, operand, runtime, type));
  });
}

declareOperator("+", "13.00", sumOf);
declareOperator("-", "7.00", (left, right) => sumOf(left, negated(right)));
declareOperator("*", "30.00", productOf);
declareOperator("/", "3.33", (left, right, runtime, type) => {
  if (right.units === 0n) throw runtime.error("DivideByZero", "Division by zero");
  return quotientOf(left, right, placesOf(runtime, type), roundingOf(runtime, type));
});

decimalType.method("negate", [], { doc: "What a unary `-` calls.\n\n    -(1.5 Decimal) #=> -1.50" }, (runtime, self) =>
  fill(runtime, new self.type.Instance(), negated(self.amount)),
);

declareComparisons(decimalType, {
  compare: (runtime, self, other) => {
    const operand = operandOf(runtime, self, other);
    return operand && compareFixedPoints(self.amount, operand);
  },
  matches: (self, other) => isSameType(self, other) && compareFixedPoints(self.amount, other.amount) === 0,
  basis: "exactly, with the same type or a number",
  examples: ["1.10 Decimal", "1.11 Decimal"],
});

decimalType.method("to_s", [], { doc: 'Shows all its places.\n\n    6 Decimal.to_s #=> "6.00"' }, (_, self) =>
  fixedPointText(self.amount),
);

decimalType.method("to_f", [], { doc: "The nearest Float.\n\n    2.75 Decimal.to_f #=> 2.75" }, (_, self) =>
  toFloat(Number(fixedPointText(self.amount))),
);

/** More significant digits than a Float has. */
const RATIO_DIGITS = 25;

decimalType.method(
  "ratio",
  [anything("other")],
  {
    since: "0.8.0",
    doc: "The quotient as a Float, where `/` would round it to the type's places.\n\n    (1 Decimal).ratio(8 Decimal) #=> 0.125",
  },
  (runtime, self, other) => {
    const divisor = operandOf(runtime, self, other);
    if (divisor === undefined) throw invalidArgument(runtime, "Decimal#ratio", other);
    if (divisor.units === 0n) throw runtime.error("DivideByZero", "Division by zero");
    const places = RATIO_DIGITS + self.amount.places + divisor.units.toString().length;
    return toFloat(Number(fixedPointText(quotientOf(self.amount, divisor, places, "half_even"))));
  },
);

decimalType.method("to_i", [], { doc: "Rounds toward zero.\n\n    2.75 Decimal.to_i #=> 2" }, (runtime, self) => {
  const whole = unitsAt(self.amount, 0, "down");
  if (BigInt.asIntN(64, whole) === whole) return fromBigInt(whole);
  throw runtime.error(
    "RangeError",
    `Decimal out of Integer range: ${runtime.stringifier.brief(fixedPointText(self.amount))}`,
  );
});

const helpers = intrinsics();

helpers.method(
  "__decimal",
  [anything("type"), text("digits")],
  { since, doc: "A Decimal literal." },
  (runtime, _, type, digits) => {
    if (type instanceof MystType && typeTestResult(runtime, runtime.state(findDecimalType), type.instances)) {
      return fill(runtime, new type.Instance(), parseFixedPoint(digits));
    }
    throw runtime.error(
      "TypeError",
      `${runtime.stringifier.briefInspect(type)} is not a Decimal type, so it cannot follow the number ${digits}`,
    );
  },
);

export const decimalNatives = [decimalType, construction, helpers];

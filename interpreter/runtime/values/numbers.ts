// Arithmetic on any mix of Integers and Floats, their text, and their conversion to and from raw doubles.

import {
  addIntegers,
  compareIntegers,
  divideIntegers,
  integerToNumber,
  moduloIntegers,
  multiplyIntegers,
  subtractIntegers,
  toBigInt,
} from "./integers.js";
import { type Float, type Integer, type Numeric, type Value, WholeFloat, WideInteger } from "./values.js";

/** `isInteger` and `isFloat` are not type guards, because a `number` that fails one passes the other. */
export const isInteger = (value: Value): boolean =>
  typeof value === "number" ? Number.isInteger(value) : value instanceof WideInteger;

export const isFloat = (value: Value): boolean =>
  typeof value === "number" ? !Number.isInteger(value) : value instanceof WholeFloat;

export function isNumeric(value: Value): value is Numeric {
  return typeof value === "number" || value instanceof WholeFloat || value instanceof WideInteger;
}

/** Returns the Float with this value. Every computed double must pass through here before a program sees it. */
export function toFloat(value: number): Float {
  return Number.isInteger(value) ? new WholeFloat(value) : value;
}

/** Returns the double that is nearest to the number. */
export function toNumber(value: Numeric): number {
  if (typeof value === "number") return value;
  return value instanceof WholeFloat ? value.value : integerToNumber(value);
}

const areIntegers = (left: Numeric, right: Numeric): boolean => isInteger(left) && isInteger(right);

export function addNumbers(left: Numeric, right: Numeric): Numeric {
  if (areIntegers(left, right)) return addIntegers(left as Integer, right as Integer);
  return toFloat(toNumber(left) + toNumber(right));
}

export function subtractNumbers(left: Numeric, right: Numeric): Numeric {
  if (areIntegers(left, right)) return subtractIntegers(left as Integer, right as Integer);
  return toFloat(toNumber(left) - toNumber(right));
}

export function multiplyNumbers(left: Numeric, right: Numeric): Numeric {
  if (areIntegers(left, right)) return multiplyIntegers(left as Integer, right as Integer);
  return toFloat(toNumber(left) * toNumber(right));
}

export const isZero = (value: Numeric): boolean => toNumber(value) === 0;

/** The divisor must not be zero. */
export function divideNumbers(left: Numeric, right: Numeric): Numeric {
  if (areIntegers(left, right)) return divideIntegers(left as Integer, right as Integer);
  return toFloat(toNumber(left) / toNumber(right));
}

/** The divisor must not be zero. */
export function moduloNumbers(left: Numeric, right: Numeric): Numeric {
  if (areIntegers(left, right)) return moduloIntegers(left as Integer, right as Integer);
  const dividend = toNumber(left);
  const divisor = toNumber(right);
  return toFloat(dividend - divisor * Math.floor(dividend / divisor));
}

export const negateNumber = (value: Numeric): Numeric => subtractNumbers(0, value);

/** Like `compareIntegers`, but it returns NaN if either number is NaN. */
export function compareNumbers(left: Numeric, right: Numeric): number {
  if (areIntegers(left, right)) return compareIntegers(left as Integer, right as Integer);
  const first = toNumber(left);
  const second = toNumber(right);
  return first === second ? 0 : first - second;
}

export function floatText(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const size = Math.abs(value);
  if (size >= 0.0001 && size < 1e15) return Number.isInteger(value) ? `${value}.0` : String(value);
  const exponential = value.toExponential();
  return exponential.includes(".") ? exponential : exponential.replace("e", ".0e");
}

export function numberText(value: Numeric): string {
  if (typeof value === "number") return Number.isInteger(value) ? `${value}` : floatText(value);
  return value instanceof WholeFloat ? floatText(value.value) : toBigInt(value).toString();
}

/** `doubleOf` uses this rather than `Number.NaN`. V8 compiles a read of a global that has never run as a call. */
const NOT_A_NUMBER = Number.NaN;

/**
 * True if the JavaScript sum, difference or product of two plain numbers is already the right Myst value. Compiled
 * arithmetic calls this and the next two functions, so they must stay small enough for V8 to inline.
 */
export const isPlainResult = (left: number, right: number, result: number): boolean =>
  Number.isSafeInteger(result) ? Number.isInteger(left) && Number.isInteger(right) : !Number.isInteger(result);

/** Returns the value of a Float or a plain Integer, and NaN for anything else. The `+` lets V8 keep it unboxed. */
export const doubleOf = (value: Value): number =>
  typeof value === "number" ? +value : value instanceof WholeFloat ? value.value : NOT_A_NUMBER;

/**
 * Returns the result of a step of a Float formula as a Myst value. If the step left a Float unboxed, then `value` is
 * undefined and `double` holds it (compiler/fast-paths/float-formulas.ts).
 */
export const boxed = (value: Value, double: number): Value =>
  value === undefined && !Number.isNaN(double) ? toFloat(double) : value;

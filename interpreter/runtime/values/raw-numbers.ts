// What compiled arithmetic needs to go between values and raw doubles. Each is small, so that V8 can inline it.
import { toFloat } from "./numbers.js";
import { type Value, WholeFloat } from "./values.js";

/** V8 keeps a call for reading a global that has never been read. */
const NOT_A_NUMBER = Number.NaN;

/** Whether the raw sum, difference or product of two plain numbers is the Myst one as it stands. */
export const isPlainResult = (left: number, right: number, result: number): boolean =>
  Number.isSafeInteger(result) ? Number.isInteger(left) && Number.isInteger(right) : !Number.isInteger(result);

/** The value of a Float or a plain Integer, or else NaN. The `+` lets V8 keep the result unboxed. */
export const doubleOf = (value: Value): number =>
  typeof value === "number" ? +value : value instanceof WholeFloat ? value.value : NOT_A_NUMBER;

/** The value of a formula's step, which is either `value` or a Float that only `double` holds. */
export const boxed = (value: Value, double: number): Value =>
  value === undefined && !Number.isNaN(double) ? toFloat(double) : value;

// The digits of `%f` and `%e`. Like C's printf, they round the exact value, and a tie goes to the even digit.
import { exactValueOf, type FixedPoint, fixedPointText, unitsAt } from "./fixed-point.js";

/** A finite double or an exact value, either of them without its sign. */
export type Magnitude = number | FixedPoint;

/** Each is exact as a double. */
export const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

const exactly = (magnitude: Magnitude): FixedPoint =>
  typeof magnitude === "number" ? exactValueOf(magnitude) : magnitude;

/** Scales in doubles, which is right unless the error of that one multiplication could cross a tie. */
function quickFixedDigits(magnitude: number, precision: number): string | undefined {
  if (precision >= POWERS_OF_TEN.length) return undefined;
  const scale = POWERS_OF_TEN[precision];
  const scaled = magnitude * scale;
  const isClearOfTie = Math.abs(scaled - Math.floor(scaled) - 0.5) > scaled * Number.EPSILON;
  if (!isClearOfTie) return undefined;
  const units = Math.round(scaled);
  if (precision === 0) return `${units}`;
  const whole = Math.floor(units / scale);
  return `${whole}.${`${units - whole * scale}`.padStart(precision, "0")}`;
}

export function fixedDigits(magnitude: Magnitude, precision: number): string {
  const quick = typeof magnitude === "number" ? quickFixedDigits(magnitude, precision) : undefined;
  return quick ?? fixedPointText({ units: unitsAt(exactly(magnitude), precision), places: precision });
}

/** The first significant digit, the `precision` after it, and the power of ten of the first. */
function significantDigits(magnitude: Magnitude, precision: number): [digits: string, exponent: number] {
  const value = exactly(magnitude);
  if (value.units === 0n) return ["0".repeat(precision + 1), 0];
  const exponent = value.units.toString().length - 1 - value.places;
  const digits = unitsAt(value, precision - exponent).toString();
  // Rounding 9.99 up gains a digit.
  return digits.length > precision + 1 ? [digits.slice(0, -1), exponent + 1] : [digits, exponent];
}

export function exponentialDigits(magnitude: Magnitude, precision: number): string {
  const [digits, exponent] = significantDigits(magnitude, precision);
  const fraction = precision > 0 ? `.${digits.slice(1)}` : "";
  return `${digits[0]}${fraction}e${exponent < 0 ? "-" : "+"}${`${Math.abs(exponent)}`.padStart(2, "0")}`;
}

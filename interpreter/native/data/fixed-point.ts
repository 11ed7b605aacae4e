// Exact decimal fractions, as Decimal and `format` compute with them.

/** The number `units / 10 ** places`. */
export interface FixedPoint {
  readonly units: bigint;
  readonly places: number;
}

export const ROUNDINGS = ["half_even", "half_up", "down", "up", "floor", "ceiling"] as const;

export type Rounding = (typeof ROUNDINGS)[number];

/** This is far more than anyone needs. A mistaken larger count would stall the program in one multiplication. */
export const MAX_PLACES = 100_000;

const SMALL_POWERS = [1n, 10n, 100n, 1000n, 10000n, 100000n, 1000000n];

const powerOfTen = (exponent: number): bigint => SMALL_POWERS[exponent] ?? 10n ** BigInt(exponent);

export const magnitudeOf = (value: bigint): bigint => (value < 0n ? -value : value);

/** A double holds any number of so many digits exactly. */
export const EXACT_DIGITS = 15;

const ZERO = 48;

/** V8 makes a BigInt far sooner from a number than from text. Returns undefined if the text has an exponent. */
function parseShort(text: string): FixedPoint | undefined {
  let units = 0;
  let places = 0;
  for (let offset = 0; offset < text.length; offset++) {
    const digit = text.charCodeAt(offset) - ZERO;
    if (digit > 9) return undefined;
    if (digit >= 0) units = units * 10 + digit;
    else if (text[offset] === ".") places = text.length - 1 - offset;
  }
  return { units: BigInt(text[0] === "-" ? -units : units), places };
}

/** `text` has digits, and perhaps a sign, a fraction and an exponent. */
export function parseFixedPoint(text: string): FixedPoint {
  const short = text.length <= EXACT_DIGITS ? parseShort(text) : undefined;
  if (short) return short;
  const exponentAt = text.indexOf("e");
  const digits = exponentAt === -1 ? text : text.slice(0, exponentAt);
  const exponent = exponentAt === -1 ? 0 : Number(text.slice(exponentAt + 1));
  const pointAt = digits.indexOf(".");
  const units = BigInt(pointAt === -1 ? digits : digits.slice(0, pointAt) + digits.slice(pointAt + 1));
  const places = (pointAt === -1 ? 0 : digits.length - pointAt - 1) - exponent;
  return places < 0 ? { units: units * powerOfTen(-places), places: 0 } : { units, places };
}

/** All the digits of a finite double, rather than the few that it prints with. */
export function exactValueOf(double: number): FixedPoint {
  let doubled = double;
  let places = 0;
  for (; !Number.isInteger(doubled); places++) doubled *= 2;
  return { units: BigInt(doubled) * 5n ** BigInt(places), places };
}

/** The text shows all places, even trailing zeros. */
export function fixedPointText({ units, places }: FixedPoint): string {
  if (places === 0) return units.toString();
  const digits = magnitudeOf(units)
    .toString()
    .padStart(places + 1, "0");
  return `${units < 0n ? "-" : ""}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

function divideRounding(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  const truncated = dividend / divisor;
  const remainder = dividend % divisor;
  if (remainder === 0n || rounding === "down") return truncated;
  const isNegative = dividend < 0n !== divisor < 0n;
  const awayFromZero = isNegative ? truncated - 1n : truncated + 1n;
  if (rounding === "up") return awayFromZero;
  if (rounding === "floor") return isNegative ? awayFromZero : truncated;
  if (rounding === "ceiling") return isNegative ? truncated : awayFromZero;
  const pastHalf = magnitudeOf(remainder) * 2n - magnitudeOf(divisor);
  if (pastHalf !== 0n) return pastHalf > 0n ? awayFromZero : truncated;
  return rounding === "half_up" || truncated % 2n !== 0n ? awayFromZero : truncated;
}

/** Returns the value's `units` at another number of places, which may be negative. */
export function unitsAt(value: FixedPoint, places: number, rounding: Rounding = "half_even"): bigint {
  if (places === value.places) return value.units;
  if (places > value.places) return value.units * powerOfTen(places - value.places);
  return divideRounding(value.units, powerOfTen(value.places - places), rounding);
}

export const negated = ({ units, places }: FixedPoint): FixedPoint => ({ units: -units, places });

export function sumOf(left: FixedPoint, right: FixedPoint): FixedPoint {
  const places = Math.max(left.places, right.places);
  return { units: unitsAt(left, places) + unitsAt(right, places), places };
}

export function productOf(left: FixedPoint, right: FixedPoint): FixedPoint {
  return { units: left.units * right.units, places: left.places + right.places };
}

/** The divisor is not zero. */
export function quotientOf(left: FixedPoint, right: FixedPoint, places: number, rounding: Rounding): FixedPoint {
  const dividend = left.units * powerOfTen(right.places + places);
  return { units: divideRounding(dividend, right.units * powerOfTen(left.places), rounding), places };
}

/** Returns a negative number, zero or a positive number if `left` is less than, equal to or greater than `right`. */
export function compareFixedPoints(left: FixedPoint, right: FixedPoint): number {
  const places = Math.max(left.places, right.places);
  const first = unitsAt(left, places);
  const second = unitsAt(right, places);
  return first === second ? 0 : first < second ? -1 : 1;
}

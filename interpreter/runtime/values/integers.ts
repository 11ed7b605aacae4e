// Wrapping 64-bit Integer arithmetic. It works on 32-bit halves, because converting to and from BigInt costs far more
// than the arithmetic does. A "plain" Integer is one that is a JavaScript number.

import { highHalf, type Integer, TWO_32, WideInteger } from "./values.js";

/** With operands below this, a remainder that is computed in doubles is exact, even before its last correction. */
const TWO_52 = 2 ** 52;

/** A result that is smaller than this has not wrapped, and will not wrap if a plain Integer is added to it. */
const NEARLY_TWO_63 = 9.2e18;

/**
 * Returns the same whole number, as a small integer if it fits. Until V8 optimises the code, a small result of large
 * operands stays a boxed double, which turns every field, array and sum that it reaches into doubles too.
 */
const unboxedIfSmall = (whole: number): number => ((whole | 0) === whole ? whole | 0 : whole);

export const highOf = (value: Integer): number =>
  typeof value === "number" ? Math.floor(value / TWO_32) | 0 : value.high;
export const lowOf = (value: Integer): number => (typeof value === "number" ? value | 0 : value.low);

export function fromHalves(high: number, low: number): Integer {
  const nearest = high * TWO_32 + (low >>> 0);
  return Math.abs(nearest) <= Number.MAX_SAFE_INTEGER ? unboxedIfSmall(nearest) : new WideInteger(low, nearest);
}

/** Returns the double that is nearest to the Integer. */
export function integerToNumber(value: Integer): number {
  return typeof value === "number" ? value : value.nearest;
}

export function toBigInt(value: Integer): bigint {
  return typeof value === "number" ? BigInt(value) : (BigInt(value.high) << 32n) + BigInt(value.low >>> 0);
}

/** Converts a BigInt, wrapping it to 64 bits. */
export function fromBigInt(value: bigint): Integer {
  return fromHalves(Number(BigInt.asIntN(32, value >> 32n)), Number(BigInt.asIntN(32, value)));
}

export function addIntegers(left: Integer, right: Integer): Integer {
  const low = (lowOf(left) >>> 0) + (lowOf(right) >>> 0);
  return fromHalves((highOf(left) + highOf(right) + (low >= TWO_32 ? 1 : 0)) | 0, low | 0);
}

export function subtractIntegers(left: Integer, right: Integer): Integer {
  const low = (lowOf(left) >>> 0) - (lowOf(right) >>> 0);
  return fromHalves((highOf(left) - highOf(right) - (low < 0 ? 1 : 0)) | 0, low | 0);
}

function wrappingProduct(left: Integer, right: Integer): Integer {
  const leftLow = lowOf(left);
  const rightLow = lowOf(right);
  const low = Math.imul(leftLow, rightLow);
  const carry = highHalf((leftLow >>> 0) * (rightLow >>> 0), low);
  return fromHalves((carry + Math.imul(highOf(left), rightLow) + Math.imul(leftLow, highOf(right))) | 0, low);
}

export function multiplyIntegers(left: Integer, right: Integer): Integer {
  return typeof left === "number" && typeof right === "number"
    ? multiplyPlain(left, right)
    : wrappingProduct(left, right);
}

export function multiplyPlain(left: number, right: number): Integer {
  const inexact = left * right;
  const size = Math.abs(inexact);
  if (size <= Number.MAX_SAFE_INTEGER) return inexact + 0;
  if (size >= NEARLY_TWO_63) return wrappingProduct(left, right);
  return new WideInteger(Math.imul(left, right), inexact);
}

export const dividePlain = (left: number, right: number): number => Math.floor(left / right) + 0;

/** Divides and rounds down. The divisor must not be zero. */
export function divideIntegers(left: Integer, right: Integer): Integer {
  if (typeof left === "number" && typeof right === "number") return dividePlain(left, right);
  const [dividend, divisor] = [toBigInt(left), toBigInt(right)];
  const roundsUp = dividend % divisor !== 0n && dividend < 0n !== divisor < 0n;
  return fromBigInt(dividend / divisor - (roundsUp ? 1n : 0n));
}

/**
 * Returns the remainder of an Integer that a double cannot hold. The dividend is given as a double that is off by 2^11
 * at most, and as its exact low half. `divisor` is in 1..2^52. A hash or a random generator needs each remainder before
 * it can start on the next, so this keeps the chain of dependent steps short.
 */
function wideModulo(inexact: number, low: number, divisor: number): number {
  if (divisor <= TWO_32 && (divisor & (divisor - 1)) === 0) return (low & (divisor - 1)) >>> 0;
  // Multiplying beats dividing here, because the reciprocal does not wait for the dividend and is often a constant.
  const quotient = Math.floor(inexact * (1 / divisor));
  const estimate = inexact - quotient * divisor;
  const lowOfRemainder = (low - Math.imul(quotient, divisor)) >>> 0;
  const fitsLowHalf = divisor <= TWO_32 && lowOfRemainder < divisor && Math.abs(estimate - lowOfRemainder) < TWO_32 / 2;
  return fitsLowHalf ? lowOfRemainder : unboxedIfSmall(correctRemainder(estimate, lowOfRemainder, divisor));
}

/** Removes the estimate's small error by using the exact low half, and then brings the result into range. */
function correctRemainder(estimate: number, low: number, divisor: number): number {
  const remainder = estimate + ((low - (estimate | 0)) | 0);
  return remainder >= 0 && remainder < divisor ? remainder : remainder - divisor * Math.floor(remainder / divisor);
}

export const isPlainInteger = (value: unknown): value is number => Number.isInteger(value);
export const isInt32 = (value: unknown): value is number => typeof value === "number" && (value | 0) === value;
const isPlainDivisor = (value: unknown): value is number => isPlainInteger(value) && value > 0 && value < TWO_52;

/**
 * Returns `(left * right + addend) % divisor`. It returns -1 instead unless all four are plain Integers, nothing wraps,
 * and the divisor is positive and below 2^52.
 */
export function productModulo(left: number, right: number, addend: unknown, divisor: unknown): number {
  if (!isPlainInteger(left) || !isPlainInteger(right) || !isPlainInteger(addend) || !isPlainDivisor(divisor)) return -1;
  const product = left * right;
  if (Math.abs(product) >= NEARLY_TWO_63) return -1;
  return wideModulo(product + addend, (Math.imul(left, right) + (addend | 0)) | 0, divisor);
}

/** Returns `(left + right) % divisor` for a WideInteger `left`. Like `productModulo`, it returns -1 for other cases. */
export function sumModulo(left: unknown, right: unknown, divisor: unknown): number {
  if (!(left instanceof WideInteger) || !isPlainInteger(right) || !isPlainDivisor(divisor)) return -1;
  if (Math.abs(left.nearest) >= NEARLY_TWO_63) return -1;
  return wideModulo(left.nearest + right, (left.low + (right | 0)) | 0, divisor);
}

function signedModulo(left: Integer, right: Integer): Integer {
  if (typeof left === "number" && typeof right === "number") {
    const remainder = left % right;
    return remainder !== 0 && remainder < 0 !== right < 0 ? remainder + right : remainder + 0;
  }
  const divisor = toBigInt(right);
  return fromBigInt(((toBigInt(left) % divisor) + divisor) % divisor);
}

/** Returns the remainder, which has the sign of the divisor. The divisor must not be zero. */
export function moduloIntegers(left: Integer, right: Integer): Integer {
  if (typeof right === "number" && right > 0 && right < TWO_52) {
    if (typeof left !== "number") return wideModulo(left.nearest, left.low, right);
    if (left > -TWO_52) return unboxedIfSmall(left - right * Math.floor(left / right));
  }
  return signedModulo(left, right);
}

/** Returns a negative number, zero or a positive number if `left` is less than, equal to or greater than `right`. */
export function compareIntegers(left: Integer, right: Integer): number {
  return highOf(left) - highOf(right) || (lowOf(left) >>> 0) - (lowOf(right) >>> 0);
}

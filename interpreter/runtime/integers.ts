// Wrapping 64-bit arithmetic. It works on halves, because converting to and from BigInt costs far more than the sums.
import { type Integer, WideInteger } from "./values.js";

const TWO_32 = 4294967296;

/** Between these, a quotient estimated in doubles is off by at most one, and the remainder stays exact. */
const SMALLEST_ESTIMATED_DIVISOR = 2 ** 13;
const LARGEST_ESTIMATED_DIVISOR = 2 ** 51;

export const highOf = (value: Integer): number =>
  typeof value === "number" ? Math.floor(value / TWO_32) | 0 : value.high;
export const lowOf = (value: Integer): number => (typeof value === "number" ? value | 0 : value.low);

export function fromHalves(high: number, low: number): Integer {
  const nearest = high * TWO_32 + (low >>> 0);
  return Math.abs(nearest) <= Number.MAX_SAFE_INTEGER ? nearest : new WideInteger(high, low);
}

/** The nearest double. */
export function integerToNumber(value: Integer): number {
  return typeof value === "number" ? value : value.high * TWO_32 + (value.low >>> 0);
}

export function toBigInt(value: Integer): bigint {
  return typeof value === "number" ? BigInt(value) : (BigInt(value.high) << 32n) + BigInt(value.low >>> 0);
}

/** Wraps to 64 bits. */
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

function highOfProduct(leftHigh: number, leftLow: number, rightHigh: number, rightLow: number): number {
  // The double product errs by at most 2^11, which rounding removes once the exact low half is taken off.
  const inexact = (leftLow >>> 0) * (rightLow >>> 0) - (Math.imul(leftLow, rightLow) >>> 0);
  const carry = Math.floor(inexact / TWO_32 + 0.5) | 0;
  return (carry + Math.imul(leftHigh, rightLow) + Math.imul(leftLow, rightHigh)) | 0;
}

export function multiplyIntegers(left: Integer, right: Integer): Integer {
  const leftLow = lowOf(left);
  const rightLow = lowOf(right);
  return fromHalves(highOfProduct(highOf(left), leftLow, highOf(right), rightLow), Math.imul(leftLow, rightLow));
}

/** Rounds down. The divisor is not zero. */
export function divideIntegers(left: Integer, right: Integer): Integer {
  if (typeof left === "number" && typeof right === "number") return Math.floor(left / right) + 0;
  const [dividend, divisor] = [toBigInt(left), toBigInt(right)];
  const roundsUp = dividend % divisor !== 0n && dividend < 0n !== divisor < 0n;
  return fromBigInt(dividend / divisor - (roundsUp ? 1n : 0n));
}

function wideModulo({ high, low }: WideInteger, divisor: number): number {
  if (divisor < SMALLEST_ESTIMATED_DIVISOR) {
    const reduced = (high % divisor) * TWO_32 + (low >>> 0);
    return reduced - divisor * Math.floor(reduced / divisor);
  }
  const quotient = Math.floor((high * TWO_32 + (low >>> 0)) / divisor);
  const productHigh = highOfProduct(highOf(quotient), quotient | 0, highOf(divisor), divisor | 0);
  const productLow = Math.imul(quotient | 0, divisor | 0);
  const remainder = ((high - productHigh) | 0) * TWO_32 + ((low >>> 0) - (productLow >>> 0));
  if (remainder < 0) return remainder + divisor;
  return remainder >= divisor ? remainder - divisor : remainder;
}

function signedModulo(left: Integer, right: Integer): Integer {
  if (typeof left === "number" && typeof right === "number") {
    const remainder = left % right;
    return remainder !== 0 && remainder < 0 !== right < 0 ? remainder + right : remainder + 0;
  }
  const divisor = toBigInt(right);
  return fromBigInt(((toBigInt(left) % divisor) + divisor) % divisor);
}

/** Has the divisor's sign. The divisor is not zero. */
export function moduloIntegers(left: Integer, right: Integer): Integer {
  if (typeof right === "number" && right > 0 && right < LARGEST_ESTIMATED_DIVISOR) {
    if (typeof left !== "number") return wideModulo(left, right);
    if (left >= 0) return left - right * Math.floor(left / right);
  }
  return signedModulo(left, right);
}

/** Below, at or above zero, as `left` is to `right`. */
export function compareIntegers(left: Integer, right: Integer): number {
  return highOf(left) - highOf(right) || (lowOf(left) >>> 0) - (lowOf(right) >>> 0);
}

// The remainder of an Integer that a double cannot hold. A hash or a random generator waits for each one before it
// starts on the next, so what counts is how few steps depend on each other.
import { TWO_32, unboxedIfSmall } from "./values.js";

/** The dividend is given as a double that errs by 2^11 at most, and its exact low half. `divisor` is in 1..2^52. */
export function wideModulo(inexact: number, low: number, divisor: number): number {
  if (divisor <= TWO_32 && (divisor & (divisor - 1)) === 0) return (low & (divisor - 1)) >>> 0;
  // The reciprocal is ready before the dividend is, and often a constant.
  const quotient = Math.floor(inexact * (1 / divisor));
  const estimate = inexact - quotient * divisor;
  const lowOfRemainder = (low - Math.imul(quotient, divisor)) >>> 0;
  const fitsLowHalf = divisor <= TWO_32 && lowOfRemainder < divisor && Math.abs(estimate - lowOfRemainder) < TWO_32 / 2;
  return fitsLowHalf ? lowOfRemainder : unboxedIfSmall(correctRemainder(estimate, lowOfRemainder, divisor));
}

/** Removes the estimate's small error by its exact low half, then brings it into range. */
function correctRemainder(estimate: number, low: number, divisor: number): number {
  const remainder = estimate + ((low - (estimate | 0)) | 0);
  return remainder >= 0 && remainder < divisor ? remainder : remainder - divisor * Math.floor(remainder / divisor);
}

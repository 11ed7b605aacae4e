// `floor`, `ceil` and Integer's `round`, to a number of places.

import type { Runtime } from "../../runtime/runtime.js";
import { fromBigInt, toBigInt } from "../../runtime/values/integers.js";
import { floatText, isInteger, numberText, toFloat, toNumber } from "../../runtime/values/numbers.js";
import type { Integer, Numeric } from "../../runtime/values/values.js";
import { parseFixedPoint, type Rounding, unitsAt } from "../data/fixed-point.js";

/** No double has digits further from its point than this, so more places change nothing. */
const FURTHEST_PLACE = 400;

/** A Float is rounded by the digits that it prints with, and stays a Float only if places are left after its point. */
export function roundedAt(runtime: Runtime, self: Numeric, places: number, rounding: Rounding): Numeric {
  const double = toNumber(self);
  if (isInteger(self) ? places >= 0 : places > 0 && !Number.isFinite(double)) return self;
  if (!Number.isFinite(double)) throw runtime.error("RangeError", `Float out of Integer range: ${floatText(double)}`);
  const exact = isInteger(self) ? { units: toBigInt(self as Integer), places: 0 } : parseFixedPoint(`${double}`);
  const kept = Math.max(-FURTHEST_PLACE, Math.min(places, FURTHEST_PLACE));
  const units = unitsAt(exact, kept, rounding);
  if (kept > 0) return toFloat(Number(`${units}e-${kept}`));
  const whole = unitsAt({ units, places: kept }, 0);
  if (BigInt.asIntN(64, whole) === whole) return fromBigInt(whole);
  throw runtime.error("RangeError", `Out of Integer range: ${numberText(self)} rounded to ${places} places`);
}

// What the runtime knows of the library's Range, for range literals and patterns.

import { ONE_ARGUMENT } from "../abi.js";
import { Failure } from "../errors/signals.js";
import type { Runtime } from "../runtime.js";
import type { MystType } from "../types/containers.js";
import { compareNumbers, isNumeric } from "./numbers.js";
import { Instance, isTruthy, type Outcome, type PartKey, type Value } from "./values.js";

export interface Range extends Instance {
  /** True if the last value is left out. It is unset if a program's own `initialize` made the instance. */
  isExclusive?: boolean;
}

const RANGE_PARTS = ["i_first", "i_last", "isExclusive"] as PartKey[];

/** True for a Range that goes by its ends: see `compareRangesByEnds`. */
export const isRange = (value: Value): value is Range => value instanceof Instance && value.parts === RANGE_PARTS;

/**
 * Makes equal Ranges of this type the same. An instance of a subtype, or one that a program's own `initialize` made, may
 * hold more than its ends, and so keeps its identity.
 */
export function compareRangesByEnds(type: MystType): void {
  Object.defineProperty(type.instances.cache, "parts", {
    get(this: Range) {
      return this.isExclusive === undefined ? undefined : RANGE_PARTS;
    },
  });
}

export function newRange(type: MystType, first: Value, last: Value, isExclusive: boolean): Range {
  const range: Range = new type.Instance();
  range.isExclusive = isExclusive;
  range.i_first = first;
  range.i_last = last;
  return range;
}

/** The test of a range pattern. What cannot be compared is not within it. `null` stands for an end that has raised. */
export function isWithin(runtime: Runtime, first: Outcome, last: Outcome, isExclusive: boolean, value: Value): boolean {
  if (first === null || last === null) return false;
  if (isNumeric(first) && isNumeric(last) && isNumeric(value)) {
    const toLast = compareNumbers(value, last);
    return compareNumbers(first, value) <= 0 && (isExclusive ? toLast < 0 : toLast <= 0);
  }
  const holds = (left: Value, operator: string, right: Value): boolean => {
    const outcome = runtime.calls.entryFor(left, operator, ONE_ARGUMENT)(left, right);
    return outcome !== null && isTruthy(outcome);
  };
  try {
    return holds(first, "<=", value) && holds(value, isExclusive ? "<" : "<=", last);
  } catch (error) {
    if (error instanceof Failure) return false;
    throw error;
  }
}

export const findRangeType = (runtime: Runtime): MystType => runtime.container("Range") as MystType;

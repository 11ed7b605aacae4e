// Which part of a List, String or Bytes a subscript means: `[index]`, `[start, count]` or `[range]`.

import type { Runtime } from "../../runtime/runtime.js";
import { integerToNumber } from "../../runtime/values/integers.js";
import { isInteger } from "../../runtime/values/numbers.js";
import { isRange, type Range } from "../../runtime/values/ranges.js";
import type { Integer, Value } from "../../runtime/values/values.js";
import { kind, REFUSED } from "../parameters.js";

/** From `start` up to `end`. Both lie within the whole. */
export type Part = readonly [start: number, end: number];

export const subscript = kind<number | Range>("Integer | Range", (argument) => {
  if (isInteger(argument)) return integerToNumber(argument as Integer);
  return isRange(argument) ? argument : REFUSED;
});

/** A negative index counts from the end. */
export const fromStart = (index: number, size: number): number => (index < 0 ? index + size : index);

const within = (start: number, end: number, size: number): Part | undefined =>
  start < 0 || start > size ? undefined : [start, Math.max(start, Math.min(end, size))];

function endOfRange(runtime: Runtime, size: number, range: Range, end: Value): number {
  if (isInteger(end)) return fromStart(integerToNumber(end as Integer), size);
  const given = runtime.stringifier.briefInspect(range);
  throw runtime.error("TypeError", `A Range as an index needs Integers at both ends, but is ${given}`);
}

function partOfRange(runtime: Runtime, size: number, range: Range): Part | undefined {
  const first = endOfRange(runtime, size, range, range.i_first);
  const last = endOfRange(runtime, size, range, range.i_last);
  return within(first, range.isExclusive ? last : last + 1, size);
}

/** There is no part if it starts outside the whole, or its count is negative. One that starts just at the end is empty. */
export function partAt(
  runtime: Runtime,
  size: number,
  index: number | Range,
  count: number | undefined,
): Part | undefined {
  if (typeof index === "number") {
    const [start, length] = [fromStart(index, size), count ?? 1];
    return length < 0 ? undefined : within(start, start + length, size);
  }
  if (count === undefined) return partOfRange(runtime, size, index);
  throw runtime.error("ArgumentError", "A Range as an index takes no count: write `[start, count]` or `[range]`");
}

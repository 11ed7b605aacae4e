// Stable sorts, each by the quickest way that its values allow.
import type { Runtime } from "../../runtime/runtime.js";
import { isTruthy, type Value } from "../../runtime/values/values.js";
import { columnsOf, sortByColumns } from "./column-sort.js";
import { type IsAfter, mergeSort } from "./merge-sort.js";
import { orderOf } from "./order.js";

/** Up to this length, inserting numbers beats copying them to a typed array and back. */
const SHORT_NUMBERS = 40;

const isPlainNumber = (value: Value): value is number => typeof value === "number" && !Number.isNaN(value);
const isPlainString = (value: Value): value is string => typeof value === "string";

/** Equal plain numbers cannot be told apart, so any sort of them is stable. */
function sortNumbers(numbers: number[]): number[] {
  if (numbers.length > SHORT_NUMBERS) {
    const sorted = numbers.every((value) => (value | 0) === value)
      ? new Int32Array(numbers)
      : new Float64Array(numbers);
    sorted.sort();
    for (let index = 0; index < numbers.length; index++) numbers[index] = sorted[index];
    return numbers;
  }
  for (let next = 1; next < numbers.length; next++) {
    const value = numbers[next];
    let place = next;
    for (; place > 0 && numbers[place - 1] > value; place--) numbers[place] = numbers[place - 1];
    numbers[place] = value;
  }
  return numbers;
}

const arePlainStrings = (runtime: Runtime, values: Value[]): values is string[] =>
  values.every(isPlainString) && orderOf(runtime).hasNativeForStrings(">");

function comparison(runtime: Runtime, holds: "holds" | "holdsForKeys"): IsAfter<Value> {
  const order = orderOf(runtime);
  return (earlier, later) =>
    order.hasOnlyLessOrEqual(earlier)
      ? !isTruthy(runtime.send(earlier, "<=", later))
      : order[holds](">", earlier, later);
}

/** Returns undefined unless the keys can be laid out as columns. */
function sortByPlainKeys(runtime: Runtime, values: Value[], keys: Value[]): Value[] | undefined {
  const columns = columnsOf(keys, orderOf(runtime).hasNativeForStrings(">"));
  if (columns === undefined) return undefined;
  const positions = values.map((_, position) => position);
  return sortByColumns(positions, columns).map((position) => values[position]);
}

/** Returns the values in order. It may change the array. */
export function sortValues(runtime: Runtime, values: Value[]): Value[] {
  if (values.every(isPlainNumber)) return sortNumbers(values);
  if (arePlainStrings(runtime, values)) return values.sort();
  const sorted = orderOf(runtime).asksList(">", values[0]) ? undefined : sortByPlainKeys(runtime, values, values);
  return sorted ?? mergeSort(values, comparison(runtime, "holds"));
}

/** Returns the values in the order of their keys. */
export function sortByKeys(runtime: Runtime, values: Value[], keys: Value[]): Value[] {
  const sorted = sortByPlainKeys(runtime, values, keys);
  if (sorted) return sorted;
  const isAfter = comparison(runtime, "holdsForKeys");
  const positions = values.map((_, position) => position);
  return mergeSort(positions, (earlier, later) => isAfter(keys[earlier], keys[later])).map(
    (position) => values[position],
  );
}

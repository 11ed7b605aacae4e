// Stable sorts. JavaScript's own sort passes a pair to its comparison in either order, but Myst promises a program's
// `>` that the earlier element is on its left.
import type { Runtime } from "../../runtime/runtime.js";
import { isTruthy, type Value } from "../../runtime/values/values.js";
import { orderOf } from "./order.js";

/** Whether an element must move behind one that stood later. */
type IsAfter<Item> = (earlier: Item, later: Item) => boolean;

/** Up to this length, inserting beats merging. */
const SHORT_RUN = 8;

/** Up to this length, inserting numbers beats copying them to a typed array and back. */
const SHORT_NUMBERS = 40;

function sortRun<Item>(items: Item[], spare: Item[], start: number, end: number, isAfter: IsAfter<Item>): void {
  if (end - start <= SHORT_RUN) {
    for (let next = start + 1; next < end; next++) {
      const item = items[next];
      let place = next;
      for (; place > start && isAfter(items[place - 1], item); place--) items[place] = items[place - 1];
      items[place] = item;
    }
    return;
  }
  const middle = (start + end) >>> 1;
  sortRun(items, spare, start, middle, isAfter);
  sortRun(items, spare, middle, end, isAfter);
  if (!isAfter(items[middle - 1], items[middle])) return;
  for (let index = start; index < middle; index++) spare[index] = items[index];
  let right = middle;
  for (let left = start, place = start; left < middle; place++) {
    items[place] = right < end && isAfter(spare[left], items[right]) ? items[right++] : spare[left++];
  }
}

export function mergeSort<Item>(items: Item[], isAfter: IsAfter<Item>): Item[] {
  sortRun(items, items.slice(), 0, items.length, isAfter);
  return items;
}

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

/** Sorts in place. */
export function sortValues(runtime: Runtime, values: Value[]): Value[] {
  if (values.every(isPlainNumber)) return sortNumbers(values);
  if (arePlainStrings(runtime, values)) return values.sort();
  return mergeSort(values, comparison(runtime, "holds"));
}

/** True if each key can be packed with its position, as `key * keys.length + position`, into an exact double. */
function canPack(keys: Value[]): keys is number[] {
  const limit = Number.MAX_SAFE_INTEGER / keys.length - 1;
  return keys.every((key) => Number.isInteger(key) && Math.abs(key as number) < limit);
}

/** Sorts the packed numbers, which needs no call for each comparison. The positions keep equal keys in order. */
function sortByPackedKeys(values: Value[], keys: number[]): Value[] {
  const base = keys.length;
  const packed = new Float64Array(base);
  for (let position = 0; position < base; position++) packed[position] = keys[position] * base + position;
  packed.sort();
  return values.map((_, place) => values[packed[place] - Math.floor(packed[place] / base) * base]);
}

/** Returns the values in the order of their keys. */
export function sortByKeys(runtime: Runtime, values: Value[], keys: Value[]): Value[] {
  if (keys.length > SHORT_NUMBERS && canPack(keys)) return sortByPackedKeys(values, keys);
  const positions = values.map((_, position) => position);
  if (keys.every(isPlainNumber)) mergeSort(positions, (earlier, later) => keys[earlier] > keys[later]);
  else if (arePlainStrings(runtime, keys)) mergeSort(positions, (earlier, later) => keys[earlier] > keys[later]);
  else {
    const isAfter = comparison(runtime, "holdsForKeys");
    mergeSort(positions, (earlier, later) => isAfter(keys[earlier], keys[later]));
  }
  return positions.map((position) => values[position]);
}

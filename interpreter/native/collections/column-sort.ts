// Sorts by keys that are all numbers, all Strings, or Lists that have one of those at each place. Such keys are laid out
// as columns, and a later column is looked at only where the earlier ones are equal.
import { MystList } from "../../runtime/values/list.js";
import { type Value, WholeFloat } from "../../runtime/values/values.js";
import { mergeSort } from "./merge-sort.js";

/** JavaScript's `>` orders these as Myst's does. */
export type Column = readonly number[] | readonly string[];

const MOST_COLUMNS = 8;

/** Up to this many keys, comparing them beats packing or ranking them. */
const FEW_KEYS = 40;

/** V8 gives all very long strings of one length the same hash. */
const LONGEST_RANKED = 1000;

function columnOf(keys: readonly Value[], takesStrings: boolean): Column | undefined {
  if (typeof keys[0] === "string")
    return takesStrings && keys.every((key) => typeof key === "string") ? keys : undefined;
  const numbers: number[] = [];
  for (const key of keys) {
    const number = key instanceof WholeFloat ? key.value : key;
    if (typeof number !== "number" || Number.isNaN(number)) return undefined;
    numbers.push(number);
  }
  return numbers;
}

/** Returns undefined if the keys are not of such a kind. `takesStrings` is false if a program orders Strings itself. */
export function columnsOf(keys: readonly Value[], takesStrings: boolean): Column[] | undefined {
  if (!(keys[0] instanceof MystList)) {
    const column = columnOf(keys, takesStrings);
    return column && [column];
  }
  const { size } = keys[0];
  const fits = (key: Value): key is MystList => key instanceof MystList && key.size === size;
  if (size === 0 || size > MOST_COLUMNS || !keys.every(fits)) return undefined;
  const columns: Column[] = [];
  for (let place = 0; place < size; place++) {
    const elements = keys.map((key) => key.at(place));
    const column = columnOf(elements, takesStrings);
    if (column === undefined) return undefined;
    columns.push(column);
  }
  return columns;
}

/** Returns each text's place among the different ones, or undefined if so few repeat that this would not pay. */
function ranksOf(texts: readonly string[]): number[] | undefined {
  const serials = new Map<string, number>();
  const serialOfEach: number[] = [];
  for (const text of texts) {
    let serial = serials.get(text);
    if (serial === undefined) {
      serial = serials.size;
      if (serial * 4 > texts.length || text.length > LONGEST_RANKED) return undefined;
      serials.set(text, serial);
    }
    serialOfEach.push(serial);
  }
  const ranks = new Int32Array(serials.size);
  for (const [rank, text] of [...serials.keys()].sort().entries()) ranks[serials.get(text) as number] = rank;
  return serialOfEach.map((serial) => ranks[serial]);
}

/** True if each key can be packed with its place, as `key * keys.length + place`, into an exact double. */
function canPack(keys: readonly number[]): boolean {
  const limit = Number.MAX_SAFE_INTEGER / keys.length - 1;
  return keys.every((key) => Number.isInteger(key) && Math.abs(key) < limit);
}

/** Sorts the packed numbers, which needs no call for each comparison. The places keep equal keys in order. */
function sortByPackedKeys(positions: readonly number[], keys: readonly number[]): number[] {
  const base = keys.length;
  const packed = new Float64Array(base);
  for (let place = 0; place < base; place++) packed[place] = keys[place] * base + place;
  packed.sort();
  return positions.map((_, place) => positions[packed[place] - Math.floor(packed[place] / base) * base]);
}

const isOfTexts = (column: Column): column is readonly string[] => typeof column[0] === "string";

function sortByTexts(positions: number[], texts: readonly string[]): number[] {
  const ranks = positions.length > FEW_KEYS ? ranksOf(positions.map((position) => texts[position])) : undefined;
  if (ranks && canPack(ranks)) return sortByPackedKeys(positions, ranks);
  return mergeSort(positions, (earlier, later) => texts[earlier] > texts[later]);
}

function sortByNumbers(positions: number[], numbers: readonly number[]): number[] {
  const keys = positions.length > FEW_KEYS ? positions.map((position) => numbers[position]) : undefined;
  if (keys && canPack(keys)) return sortByPackedKeys(positions, keys);
  return mergeSort(positions, (earlier, later) => numbers[earlier] > numbers[later]);
}

/** Returns the positions in the order of their keys, from the column `first` on. It may change the array. */
export function sortByColumns(positions: number[], columns: readonly Column[], first = 0): number[] {
  const column = columns[first];
  const sorted = isOfTexts(column) ? sortByTexts(positions, column) : sortByNumbers(positions, column);
  if (first === columns.length - 1) return sorted;
  for (let start = 0, end = 1; start < sorted.length; start = end++) {
    while (end < sorted.length && column[sorted[end]] === column[sorted[start]]) end++;
    if (end === start + 1) continue;
    const tied = sortByColumns(sorted.slice(start, end), columns, first + 1);
    for (let place = 0; place < tied.length; place++) sorted[start + place] = tied[place];
  }
  return sorted;
}

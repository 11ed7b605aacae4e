// The List value: a JavaScript array that can also grow and shrink at its front in constant time.
import { MystObject, type Value } from "./values.js";

/** `shift` leaves unused places before `head`. Up to this many are not worth copying the array for. */
const MIN_COMPACTION = 32;

/**
 * A wider gap is left as holes, which read as `nil`, because V8 aborts the process when a dense array grows too long.
 */
const WIDEST_FILLED_GAP = 2 ** 25;

const LONGEST_FILLED_COPY = 2 * WIDEST_FILLED_GAP;

/** Copies a range and fills its holes with `nil`, because JavaScript's `map`, `filter` and the like skip holes. */
function withoutHoles(items: readonly Value[], start: number, end: number): Value[] {
  const length = Math.min(end, items.length) - start;
  if (length > LONGEST_FILLED_COPY) throw new RangeError(`a copy of ${length} elements`);
  const copy: Value[] = [];
  for (let index = 0; index < length; index++) copy.push(items[start + index]);
  return copy;
}

/** A List. Its elements are `items` from `head` on. Make one with `Runtime.list`. */
export abstract class MystList extends MystObject {
  declare readonly isList: true;
  declare items: Value[];
  declare head: number;
  /** True once `growTo` has left holes in `items`. */
  declare hasHoles?: true;

  get size(): number {
    return this.items.length - this.head;
  }

  /** `index` must not be negative. */
  at(index: number): Value {
    return this.items[this.head + index];
  }

  /** Returns a new array of the elements from `start` up to `end`. */
  toArray(start = 0, end = this.size): Value[] {
    const { items, head } = this;
    return this.hasHoles ? withoutHoles(items, head + start, head + end) : items.slice(head + start, head + end);
  }

  /** Appends `nil`s until the List has that size. */
  growTo(size: number): void {
    if (size - this.size > WIDEST_FILLED_GAP) {
      this.items.length = this.head + size;
      this.hasHoles = true;
    }
    while (this.size < size) this.items.push(undefined);
  }

  *[Symbol.iterator](): Generator<Value> {
    for (let index = 0; index < this.size; index++) yield this.at(index);
  }

  replace(items: Value[]): void {
    this.items = items;
    this.head = 0;
  }

  /**
   * This stores past the end, because V8 stops inlining an array's `push` once it has seen several kinds of element.
   */
  push(value: Value): void {
    const { items } = this;
    items[items.length] = value;
  }

  pop(): Value {
    return this.size > 0 ? this.items.pop() : undefined;
  }

  shift(): Value {
    if (this.size === 0) return undefined;
    const first = this.items[this.head];
    this.items[this.head++] = undefined;
    if (this.head > MIN_COMPACTION && this.head > this.size * 2) this.replace(this.toArray());
    return first;
  }

  unshift(value: Value): void {
    if (this.head === 0) {
      const room = this.hasHoles ? MIN_COMPACTION : this.size + 4;
      this.items = Array.from<Value>({ length: room }).concat(this.items);
      this.head = room;
    }
    this.items[--this.head] = value;
  }
}
Object.defineProperty(MystList.prototype, "isList", { value: true });

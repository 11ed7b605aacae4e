import { MystObject, type Value } from "./values.js";

/** Below this many dead places, compacting is not worth a new array. */
const MIN_COMPACTION = 32;

/** A List. Its elements are `items` from `head` on, so that both ends change in constant time. */
export abstract class MystList extends MystObject {
  declare readonly isList: true;
  declare items: Value[];
  declare head: number;

  get size(): number {
    return this.items.length - this.head;
  }

  /** `index` is not negative. */
  at(index: number): Value {
    return this.items[this.head + index];
  }

  /** A new array of the elements from `start` up to `end`. */
  toArray(start = 0, end = this.size): Value[] {
    return this.items.slice(this.head + start, this.head + end);
  }

  replace(items: Value[]): void {
    this.items = items;
    this.head = 0;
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
      const room = this.size + 4;
      this.items = Array.from<Value>({ length: room }).concat(this.items);
      this.head = room;
    }
    this.items[--this.head] = value;
  }
}
Object.defineProperty(MystList.prototype, "isList", { value: true });

// The List value: a JavaScript array that can also grow and shrink at its front in constant time. Its `storage` says
// how the array is held; see ListStorage in abi.ts.
import { DOUBLES, type ListStorage, OWN_VALUES, SHARED_VALUES } from "../abi.js";
import { isFloat, toFloat, toNumber } from "./numbers.js";
import { type Float, MystObject, type Value } from "./values.js";

/** `shift` leaves unused places before `head`. Up to this many are not worth copying the array for. */
const MIN_COMPACTION = 32;

/** A shorter List of Floats would gain too little from holding doubles. */
const MIN_DOUBLES = 16;

/** A shorter List is copied, which costs less than the copy that the next write to a shared one needs. */
const MIN_SHARED = 16;

/**
 * A wider gap is left as holes, which read as `nil`, because V8 aborts the process when a dense array grows too long.
 */
const WIDEST_FILLED_GAP = 2 ** 25;
const LONGEST_FILLED_COPY = 2 * WIDEST_FILLED_GAP;

/** Marks a place before `head` that no List has used yet, so that one of those that share the array may claim it. */
const UNCLAIMED = null as unknown as Value;

/** Copies a range and fills its holes with `nil`, because JavaScript's `map`, `filter` and the like skip holes. */
function withoutHoles(items: readonly Value[], start: number, end: number): Value[] {
  const length = Math.min(end, items.length) - start;
  if (length > LONGEST_FILLED_COPY) throw new RangeError(`a copy of ${length} elements`);
  const copy: Value[] = [];
  for (let index = 0; index < length; index++) copy.push(items[start + index]);
  return copy;
}

// Arrays of doubles are touched only by code that sees no other arrays. Where V8 sees both kinds at one place, it turns
// an array of doubles into one of pointers.

function toDoubles(floats: readonly Float[], start: number): number[] {
  const doubles: number[] = [];
  for (let index = start; index < floats.length; index++) doubles.push(toNumber(floats[index]));
  return doubles;
}

function toFloats(doubles: readonly number[], start: number, end: number): Value[] {
  const floats: Value[] = [];
  for (let index = start; index < end && index < doubles.length; index++) floats.push(toFloat(doubles[index]));
  return floats;
}

const floatAt = (doubles: readonly number[], place: number): Value =>
  place < doubles.length ? toFloat(doubles[place]) : undefined;

/** Each VM has its own. */
type ListConstructor = new (items: Value[]) => MystList;

/** A List. Its elements are `items` from `head` on. Make one with `Runtime.list`. */
export abstract class MystList extends MystObject {
  declare readonly isList: true;
  /** Only this class, its constructor and compiled code may use these three: `storage` decides what `items` holds. */
  declare items: Value[];
  declare head: number;
  declare storage: ListStorage;
  /** True once `growTo` has left holes in `items`. */
  declare hasHoles?: true;

  get size(): number {
    return this.items.length - this.head;
  }

  get holdsDoubles(): boolean {
    return this.storage === DOUBLES;
  }

  /** `index` must not be negative. */
  at(index: number): Value {
    const place = this.head + index;
    return this.storage === DOUBLES ? floatAt(this.items as number[], place) : this.items[place];
  }

  /** Stores a value at an index from 0 to the size. At the size, it appends. */
  put(index: number, value: Value): void {
    if (this.storage === DOUBLES && isFloat(value)) this.items[this.head + index] = toNumber(value as Float);
    else {
      if (this.storage !== OWN_VALUES) this.replace(this.toArray());
      this.items[this.head + index] = value;
    }
  }

  /** Returns a new array of the elements from `start` up to `end`. */
  toArray(start = 0, end = this.size): Value[] {
    const { items, head } = this;
    if (this.storage === DOUBLES) return toFloats(items as number[], head + start, head + end);
    return this.hasHoles ? withoutHoles(items, head + start, head + end) : items.slice(head + start, head + end);
  }

  /** Returns the elements in an array that may be the List's own, so the caller must not keep or change it. */
  peek(): readonly Value[] {
    return this.head === 0 && this.storage !== DOUBLES && !this.hasHoles ? this.items : this.toArray();
  }

  /** Returns the List's own array of exactly its elements, for the caller to change in place. */
  edit(): Value[] {
    if (this.head !== 0 || this.storage !== OWN_VALUES || this.hasHoles) this.replace(this.toArray());
    return this.items;
  }

  /** Appends `nil`s until the List has that size. */
  growTo(size: number): void {
    if (size - this.size > WIDEST_FILLED_GAP) {
      this.ownValues().length = this.head + size;
      this.hasHoles = true;
    }
    while (this.size < size) this.push(undefined);
  }

  *[Symbol.iterator](): Generator<Value> {
    for (let index = 0; index < this.size; index++) yield this.at(index);
  }

  replace(items: Value[]): void {
    this.items = items;
    this.head = 0;
    this.storage = OWN_VALUES;
  }

  push(value: Value): void {
    if (this.storage !== OWN_VALUES) {
      this.put(this.size, value);
      return;
    }
    // This stores past the end, because V8 stops inlining an array's `push` once it has seen several kinds of element.
    const { items } = this;
    items[items.length] = value;
    if (items.length === MIN_DOUBLES) this.unboxFloats();
  }

  pop(): Value {
    if (this.size === 0) return undefined;
    if (this.storage === DOUBLES) return toFloat((this.items as number[]).pop() as number);
    return this.ownValues().pop();
  }

  shift(): Value {
    if (this.size === 0) return undefined;
    const first = this.at(0);
    if (this.storage === OWN_VALUES) this.items[this.head] = undefined;
    this.head++;
    if (this.head > MIN_COMPACTION && this.head > this.size * 2) this.replace(this.toArray());
    return first;
  }

  unshift(value: Value): void {
    const items = this.ownValues();
    if (this.head === 0) {
      const room = this.hasHoles ? MIN_COMPACTION : this.size + 4;
      this.items = Array.from<Value>({ length: room }).concat(items);
      this.head = room;
    }
    this.items[--this.head] = value;
  }

  insert(index: number, value: Value): void {
    if (index === 0) this.unshift(value);
    else this.ownValues().splice(this.head + index, 0, value);
  }

  /** `index` must lie within the List. */
  removeAt(index: number): Value {
    return index === 0 ? this.shift() : this.ownValues().splice(this.head + index, 1)[0];
  }

  /** Stores raw doubles from now on, if the List is long enough and holds only Floats. */
  unboxFloats(): void {
    const { items, head } = this;
    if (this.size < MIN_DOUBLES) return;
    for (let place = head; place < items.length; place++) if (!isFloat(items[place])) return;
    this.items = toDoubles(items as Float[], head);
    this.head = 0;
    this.storage = DOUBLES;
  }

  /** Returns a new List of the elements from `start` on, as the pattern `[first, *rest]` needs. */
  tail(start: number, List: ListConstructor): MystList {
    const size = this.size - start;
    // A tail that is a small part of the array is copied, so that it does not keep the rest alive.
    const isCopied = size < MIN_SHARED || this.head + start > size * 2 || this.hasHoles;
    return isCopied ? new List(this.toArray(start)) : this.sharedFrom(start, List);
  }

  /**
   * Returns the new List `[*front, *this]`. It may take over `front`. A copy gets unclaimed places before its head, so
   * that the next such List can put its front there and share the rest.
   */
  after(front: Value[], List: ListConstructor): MystList {
    const { items, head } = this;
    if (this.size < MIN_SHARED || this.hasHoles) {
      for (const element of this.peek()) front.push(element);
      return new List(front);
    }
    if (this.storage !== DOUBLES && head >= front.length && items[head - 1] === UNCLAIMED) {
      for (let index = 0; index < front.length; index++) items[head - front.length + index] = front[index];
      return this.sharedFrom(-front.length, List);
    }
    const room = new Array<Value>(this.size >> 1).fill(UNCLAIMED);
    const list = new List(room.concat(front, this.peek()));
    list.head = room.length;
    return list;
  }

  /** Returns a List of the same array. A negative `start` takes in places before the head that were just claimed. */
  private sharedFrom(start: number, List: ListConstructor): MystList {
    if (this.storage === DOUBLES) this.replace(this.toArray());
    const other = new List(this.items);
    other.head = this.head + start;
    other.storage = SHARED_VALUES;
    this.storage = SHARED_VALUES;
    return other;
  }

  /** Returns `items`, after making sure that it holds Values and that no other List shares it. It may change `head`. */
  private ownValues(): Value[] {
    if (this.storage !== OWN_VALUES) this.replace(this.toArray());
    return this.items;
  }
}

Object.defineProperty(MystList.prototype, "isList", { value: true });

/** This only reads one property of the prototype, as compiled code does. */
export const isList = (value: Value): value is MystList => (value as MystList | undefined)?.isList === true;

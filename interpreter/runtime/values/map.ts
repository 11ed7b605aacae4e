// The Map value: an array of keys beside an array of values, in the order in which they came.
//
// Most Maps are small records. These have no index: a lookup scans the keys, and Maps that were built alike share one
// array of them. A shared array only ever grows, and each Map owns as many of its keys as it has values.
// A Map gets an index, and keys of its own, when it grows large, loses an entry, or gains a key that is not plain.
import { ABSENT, GAP, type Keys, MapIndex } from "./map-index.js";
import { isPlainKey } from "./sameness.js";
import { MystObject, type Value, WholeFloat } from "./values.js";

/** Up to this many keys, a scan is about as quick as hashing. */
const MOST_SCANNED = 12;

/** A Map that was made whole, by `Runtime.mapOf`, is often searched too seldom to repay an index. */
const MOST_SCANNED_IF_MADE_WHOLE = 2 * MOST_SCANNED;

/** Fewer gaps than this are not worth closing. */
const FEWEST_GAPS_TO_CLOSE = 16;

/** A Map, which keeps its insertion order. Make one with `Runtime.map`. */
export abstract class MystMap extends MystObject {
  declare readonly isMap: true;
  /** Only this class and its constructor may use these four. Without an index, the keys are plain and have no gaps. */
  declare keys: Keys;
  declare values: Value[];
  declare index: MapIndex | undefined;
  /** The number of iterations under way. While there is one, no entry may change its position. */
  declare iterations: number;

  get size(): number {
    return this.values.length - (this.index === undefined ? 0 : this.index.gaps);
  }

  has(key: Value): boolean {
    return this.positionOf(key) !== ABSENT;
  }

  get(key: Value): Value {
    const position = this.positionOf(key);
    return position === ABSENT ? undefined : this.values[position];
  }

  /** Returns the value under `key`, which may be `nil`, or `fallback` if the key is not there. */
  getOr<Fallback>(key: Value, fallback: Fallback): Value | Fallback {
    const position = this.positionOf(key);
    return position === ABSENT ? fallback : this.values[position];
  }

  set(key: Value, value: Value): void {
    let position = this.positionOf(key);
    if (position === ABSENT) {
      position = this.values.length;
      this.appendKey(key, position);
    }
    this.values[position] = value;
  }

  /** Adds one to the Integer under `key`, or stores 1 there. It searches once, where `get` and `set` would each. */
  increment(key: Value): void {
    const position = this.positionOf(key);
    if (position !== ABSENT) (this.values[position] as number)++;
    else {
      this.appendKey(key, this.values.length);
      this.values.push(1);
    }
  }

  /** Returns the value that the key had, or `null` if it was not there. */
  delete(key: Value): Value | null {
    const position = this.positionOf(key);
    if (position === ABSENT) return null;
    const value = this.values[position];
    const index = this.index ?? this.buildIndex();
    this.removeAt(position, index);
    if (index.gaps >= FEWEST_GAPS_TO_CLOSE && index.gaps > this.size && this.iterations === 0) this.closeGaps(index);
    return value;
  }

  clear(): void {
    if (this.iterations === 0) {
      this.keys = [];
      this.values = [];
      this.index = undefined;
      return;
    }
    const index = this.index ?? this.buildIndex();
    while (index.start < this.values.length) this.removeAt(index.start, index);
  }

  /** Gives this Map, which must be new, the entries of `source`. */
  copyFrom(source: MystMap): void {
    if (source.index === undefined) {
      this.keys = source.keys;
      this.values = source.values.slice();
      return;
    }
    source.every((key, value) => {
      this.set(key, value);
      return true;
    });
  }

  /**
   * Visits the entries until `visit` returns false, and returns whether it never did. It sees entries that are added or
   * changed meanwhile. It is much quicker than the iterator.
   */
  every(visit: (key: Value, value: Value) => boolean): boolean {
    this.iterations++;
    try {
      for (let position = this.index?.start ?? 0; position < this.values.length; position++) {
        const key = this.keys[position];
        if (key !== GAP && !visit(key, this.values[position])) return false;
      }
      return true;
    } finally {
      this.iterations--;
    }
  }

  *[Symbol.iterator](): Generator<[key: Value, value: Value]> {
    this.iterations++;
    try {
      for (let position = this.index?.start ?? 0; position < this.values.length; position++) {
        const key = this.keys[position];
        if (key !== GAP) yield [key, this.values[position]];
      }
    } finally {
      this.iterations--;
    }
  }

  private positionOf(key: Value): number {
    if (this.index !== undefined) return this.index.find(this.keys, key);
    const size = this.values.length;
    if (size > MOST_SCANNED_IF_MADE_WHOLE) return this.buildIndex().find(this.keys, key);
    const position = this.keys.indexOf(key);
    if (position !== ABSENT) return position < size ? position : ABSENT;
    return key instanceof WholeFloat && Number.isSafeInteger(key.value) ? this.positionOf(key.value) : ABSENT;
  }

  private appendKey(key: Value, position: number): void {
    if (this.index !== undefined || position >= MOST_SCANNED || !isPlainKey(key)) {
      (this.index ?? this.buildIndex()).add(this.keys, key, position);
    } else if (position < this.keys.length) {
      // Another Map has added a key here. If it is this one too, they go on sharing.
      if (this.keys[position] === key) return;
      this.keys = this.keys.slice(0, position);
    }
    this.keys[position] = key;
  }

  /** From here on the Map has keys of its own. */
  private buildIndex(): MapIndex {
    const keys = this.keys.slice(0, this.values.length);
    const index = new MapIndex();
    for (let position = 0; position < keys.length; position++) index.add(keys, keys[position] as Value, position);
    this.keys = keys;
    this.index = index;
    return index;
  }

  private removeAt(position: number, index: MapIndex): void {
    const { keys } = this;
    keys[position] = GAP;
    this.values[position] = undefined;
    index.gaps++;
    while (index.start < keys.length && keys[index.start] === GAP) index.start++;
  }

  private closeGaps(index: MapIndex): void {
    const { keys, values } = this;
    const moved = new Array<number>(keys.length).fill(ABSENT);
    let size = 0;
    for (let position = index.start; position < keys.length; position++) {
      if (keys[position] === GAP) continue;
      keys[size] = keys[position];
      values[size] = values[position];
      moved[position] = size++;
    }
    keys.length = size;
    values.length = size;
    index.closeGaps(moved);
  }
}
Object.defineProperty(MystMap.prototype, "isMap", { value: true });

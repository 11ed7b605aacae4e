// Finds the position of a key among the entries of a Map that cannot simply be scanned.
//
// Deleting an entry leaves the index alone: it then points at a gap, which counts as no entry. That is also why the
// values are not simply kept in a JavaScript Map, whose lookups slow down each time that one key is deleted again.
import { isInt32 } from "./integers.js";
import { KeyHasher, mix } from "./key-hasher.js";
import { areSame, identityOf, isPlainKey, isStructure } from "./sameness.js";
import type { Value } from "./values.js";

/** Stands in a Map's keys where an entry was deleted. */
export const GAP = null;
export type Keys = (Value | typeof GAP)[];

export const ABSENT = -1;

/** V8 hashes a longer string by its length alone. */
const LONGEST_STRING_THAT_V8_HASHES = 16_383;

/** This must be a power of two, because a hash is masked to choose a slot. */
const FEWEST_SLOTS = 8;

/** Any larger table lies outside V8's heap, and is slow to allocate. So a table first grows to hold this many keys. */
const FIRST_GROWTH = 32;

/** A hash table with linear probing. It beats a JavaScript Map for 32-bit Integers, and can hold structures. */
class PositionTable {
  private readonly hasher = new KeyHasher();
  /** Two numbers for each slot: the key's hash, and its position plus one. A free slot has 0 there. */
  private slots = new Int32Array(2 * FEWEST_SLOTS);
  private usedSlots = 0;

  find(keys: Keys, key: Value): number {
    const { slots } = this;
    const hash = isInt32(key) ? key : this.hasher.hash(key);
    for (let at = this.firstSlot(hash); slots[at + 1] !== 0; at = this.slotAfter(at)) {
      if (slots[at] !== hash) continue;
      const known = keys[slots[at + 1] - 1];
      if (known === key || (known !== GAP && areSame(known, key))) return slots[at + 1] - 1;
    }
    return ABSENT;
  }

  add(keys: Keys, key: Value, position: number): void {
    if (this.usedSlots * 4 >= this.slots.length)
      this.rebuild(Math.max(this.usedSlots + 1, FIRST_GROWTH), (kept) => kept);
    const { slots } = this;
    const hash = isInt32(key) ? key : this.hasher.hash(key);
    let at = this.firstSlot(hash);
    // A key that is deleted and stored again takes its old slot, so that its search gets no longer.
    while (slots[at + 1] !== 0 && !(slots[at] === hash && keys[slots[at + 1] - 1] === GAP)) at = this.slotAfter(at);
    if (slots[at + 1] === 0) this.usedSlots++;
    slots[at] = hash;
    slots[at + 1] = position + 1;
  }

  /** Makes room for `count` keys, and moves each position to the one that `moved` gives, unless that is ABSENT. */
  rebuild(count: number, moved: (position: number) => number): void {
    const old = this.slots;
    let slotCount = FEWEST_SLOTS;
    while (slotCount < count * 2) slotCount *= 2;
    const slots = new Int32Array(2 * slotCount);
    this.slots = slots;
    this.usedSlots = 0;
    for (let from = 0; from < old.length; from += 2) {
      const position = old[from + 1] === 0 ? ABSENT : moved(old[from + 1] - 1);
      if (position === ABSENT) continue;
      let at = this.firstSlot(old[from]);
      while (slots[at + 1] !== 0) at = this.slotAfter(at);
      slots[at] = old[from];
      slots[at + 1] = position + 1;
      this.usedSlots++;
    }
  }

  private firstSlot(hash: number): number {
    return (mix(0, hash) << 1) & (this.slots.length - 1);
  }

  private slotAfter(at: number): number {
    return (at + 2) & (this.slots.length - 1);
  }
}

/** What `identityIn` gives for a key that belongs in the PositionTable. */
const HASHED = Symbol("hashed");

/** Returns the key's identity if a JavaScript Map is the better index for it, and otherwise HASHED. */
function identityIn(key: Value): unknown {
  if (typeof key === "string") return key.length > LONGEST_STRING_THAT_V8_HASHES ? HASHED : key;
  if (typeof key !== "object") return isInt32(key) ? HASHED : key;
  if (isPlainKey(key)) return key;
  if (isStructure(key)) return HASHED;
  const identity = identityOf(key);
  return typeof identity === "string" || typeof identity === "number" ? identityIn(identity) : identity;
}

export class MapIndex {
  /** The number of gaps among the entries. */
  gaps = 0;
  /** Only gaps lie before this position. */
  start = 0;
  private byIdentity: Map<unknown, number> | undefined = undefined;
  private byHash: PositionTable | undefined = undefined;

  find(keys: Keys, key: Value): number {
    const identity = identityIn(key);
    if (identity === HASHED) return this.byHash === undefined ? ABSENT : this.byHash.find(keys, key);
    const position = this.byIdentity?.get(identity);
    return position === undefined || (this.gaps > 0 && keys[position] === GAP) ? ABSENT : position;
  }

  /** The Map must not have the key yet. */
  add(keys: Keys, key: Value, position: number): void {
    const identity = identityIn(key);
    if (identity === HASHED) {
      this.byHash ??= new PositionTable();
      this.byHash.add(keys, key, position);
    } else if (!Number.isNaN(identity)) {
      // NaN is not the same as any value, even itself, so it is never found.
      this.byIdentity ??= new Map();
      this.byIdentity.set(identity, position);
    }
  }

  /** Follows the Map's closing of its gaps. `moved` has the new position of each old one, or ABSENT for a gap. */
  closeGaps(moved: readonly number[]): void {
    this.byHash?.rebuild(2 * (moved.length - this.gaps), (position) => moved[position]);
    this.byIdentity?.forEach((position, identity, byIdentity) => {
      if (moved[position] === ABSENT) byIdentity.delete(identity);
      else byIdentity.set(identity, moved[position]);
    });
    this.gaps = 0;
    this.start = 0;
  }
}

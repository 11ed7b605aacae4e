// Invalidates cached lookups. A lookup watches each cell that it passed, and its result is dropped when one of those
// changes. Results that have no slot are checked against `epoch` instead.
import type { Shape } from "../abi.js";
import type { Entry, Method } from "../values/functors.js";
import type { Value } from "../values/values.js";
import type { Cell, ConstantCache } from "./tables.js";

/**
 * One cached result, stored as a property of `holder`. The property is added and deleted but never overwritten, which
 * lets V8 treat it as a constant.
 */
export class Slot {
  /**
   * An inherited method that may get a copy (copies.ts). The slot stays empty meanwhile, so that each call misses and
   * can be counted.
   */
  copyCandidate: { readonly entry: Entry; readonly method: Method; readonly shape: Shape; calls: number } | undefined =
    undefined;

  /** True once a bare call's name is known not to be on `self`. */
  isNotOnSelf = false;

  constructor(
    private readonly holder: object,
    private readonly key: PropertyKey,
  ) {}

  fill(result: unknown): void {
    (this.holder as Record<PropertyKey, unknown>)[this.key] = result;
  }

  clear(): void {
    this.copyCandidate = undefined;
    this.isNotOnSelf = false;
    Reflect.deleteProperty(this.holder, this.key);
  }
}

/** For one name: how many tables have a constant of that name, and the caches to clear when another table gains one. */
interface ConstantRecord {
  tableCount: number;
  readonly caches: ConstantCache[];
}

export class Caches {
  /**
   * Counts the changes to anything that is watched. A result without a slot is valid only while this stays the same.
   */
  epoch = 0;
  private readonly slots = new Set<Slot>();
  private readonly constants = new Map<string, ConstantRecord>();

  /** Makes the next assignment to the cell clear the slot and advance the epoch. */
  watchCell(cell: Cell, slot: Slot | undefined): void {
    cell.canStoreDirectly = false;
    this.watchForChange(cell, slot);
  }

  /**
   * Makes `changed` clear the slot and advance the epoch. A Method changes when it gains a clause. For a cell use
   * `watchCell`, which also stops emitted code from storing into it unnoticed.
   */
  watchForChange(source: Cell | Method, slot: Slot | undefined): void {
    source.watchers ??= new Set();
    if (slot === undefined) return;
    source.watchers.add(slot);
    this.slots.add(slot);
  }

  /** Registers a slot that depends on a type's ancestors or layout, so that `clearAll` clears it. */
  watchAncestors(slot: Slot): void {
    this.slots.add(slot);
  }

  changed(source: Cell | Method): void {
    if (source.watchers === undefined) return;
    this.epoch++;
    for (const slot of source.watchers) slot.clear();
    source.watchers = undefined;
  }

  /** Drops every cached lookup. An `include`, `extend` or `struct` needs this, because it changes no cell. */
  clearAll(): void {
    this.epoch++;
    for (const slot of this.slots) slot.clear();
    this.slots.clear();
  }

  assign(cell: Cell, value: Value): void {
    cell.value = value;
    cell.canStoreDirectly = true;
    this.changed(cell);
  }

  /** Throws a Failure if the name clashes with one of a dependency. */
  assignConstant(cell: Cell, value: Value): void {
    cell.table.topLevel?.noteConstant(cell.name, value);
    this.assign(cell, value);
    const record = this.constantRecord(cell.name);
    record.tableCount++;
    for (const cache of record.caches.splice(0)) delete cache.value;
  }

  /** Takes a constant away again, because a second dependency has given its name. */
  unsetConstant(cell: Cell): void {
    cell.value = null;
    for (const cache of this.constantRecord(cell.name).caches.splice(0)) delete cache.value;
    this.clearAll();
  }

  /** True if exactly one table has a constant of this name. */
  isUniqueConstant(name: string): boolean {
    return this.constantRecord(name).tableCount === 1;
  }

  /** Caches a constant's value until any table gains a constant of that name. */
  cacheConstant(cache: ConstantCache, value: Value): void {
    cache.value = value;
    this.constantRecord(cache.name).caches.push(cache);
  }

  private constantRecord(name: string): ConstantRecord {
    let record = this.constants.get(name);
    if (record === undefined) {
      record = { tableCount: 0, caches: [] };
      this.constants.set(name, record);
    }
    return record;
  }
}

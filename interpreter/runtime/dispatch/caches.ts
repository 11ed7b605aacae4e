// Keeps cached lookups true. A lookup watches each cell that it passed, and is dropped when one of them changes.
import type { Shape } from "../abi.js";
import type { Entry, Method } from "../values/functors.js";
import type { Value } from "../values/values.js";
import type { Cell, ConstantCache } from "./tables.js";

/**
 * One cached result: a property of `holder`. It is added and deleted but never overwritten, which lets V8 treat it
 * as a constant.
 */
export class Slot {
  /** A result that is known but not published yet, because it may still be swapped for a copy. */
  copyCandidate: { readonly entry: Entry; readonly method: Method; readonly shape: Shape; calls: number } | undefined =
    undefined;

  /** Set once a bare call's name is known not to be on `self`. */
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

interface ConstantRecord {
  tableCount: number;
  readonly caches: ConstantCache[];
}

export class Caches {
  /** Counts changes to anything watched. Results that have no slot hold only while it stays the same. */
  epoch = 0;
  private readonly slots = new Set<Slot>();
  private readonly constants = new Map<string, ConstantRecord>();

  watchCell(cell: Cell, slot: Slot | undefined): void {
    cell.canStoreDirectly = false;
    this.watchForChange(cell, slot);
  }

  watchForChange(source: Cell | Method, slot: Slot | undefined): void {
    source.watchers ??= new Set();
    if (slot === undefined) return;
    source.watchers.add(slot);
    this.slots.add(slot);
  }

  /** For a result that depends on ancestors alone. */
  watchAncestors(slot: Slot): void {
    this.slots.add(slot);
  }

  changed(source: Cell | Method): void {
    if (source.watchers === undefined) return;
    this.epoch++;
    for (const slot of source.watchers) slot.clear();
    source.watchers = undefined;
  }

  /** After an `include`, `extend` or `struct`. */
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

  assignConstant(cell: Cell, value: Value): void {
    this.assign(cell, value);
    const record = this.constantRecord(cell.name);
    record.tableCount++;
    for (const cache of record.caches.splice(0)) delete cache.value;
  }

  /** Whether just one table holds a constant of this name. */
  isUniqueConstant(name: string): boolean {
    return this.constantRecord(name).tableCount === 1;
  }

  /** Holds until any table gains a constant of that name. */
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

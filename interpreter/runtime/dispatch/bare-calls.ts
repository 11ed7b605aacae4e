// Looks up a bare call, which is a name without a receiver, when no local variable has that name. A result that is
// found on `self` is cached in a slot, like any method. Any other depends on the calling scope, whose table caches it.

import { parseSlotKey, qualified } from "../abi.js";
import type { Runtime } from "../runtime.js";
import type { Entry } from "../values/functors.js";
import type { Value } from "../values/values.js";
import type { Slot } from "./caches.js";
import type { Dispatch } from "./dispatch.js";
import { Search } from "./lookup.js";
import { trapOfBareCall } from "./lookup-traps.js";
import type { Cell, Table } from "./tables.js";

/**
 * A call of `super` in the method `name` of `table`. Its result depends on that method, so it has its own cache key.
 */
export interface SuperSite {
  readonly key: symbol;
  readonly table: Table;
  readonly name: string;
}

export class BareCalls {
  constructor(private readonly runtime: Runtime) {}

  /** Handles a cache miss. `lastResort` returns the entry for a name that is found nowhere. */
  readonly miss = (self: Value, key: string, scope: Table, lastResort?: () => Entry): Entry => {
    const { builtins, caches, calls } = this.runtime;
    const dispatch = builtins.dispatchOf(self);
    const known = scope.getScopedLookup(key, dispatch, caches.epoch) ?? dispatch.cache[key];
    if (known !== undefined) return known as Entry;

    const slot = dispatch.slot(key);
    if (slot.copyCandidate) return calls.copies.countCall(slot);
    const { name, shape, dependency } = parseSlotKey(key);
    const onSelf = this.findOnSelf(dispatch, name, slot, dependency);
    if (onSelf) {
      const trap = trapOfBareCall(this.runtime, dispatch, onSelf, slot);
      return trap ? calls.cacheTrapEntry(slot, onSelf, shape, trap) : calls.cacheEntry(dispatch, slot, onSelf, shape);
    }

    const inScope = new Search(this.runtime, name, undefined, dependency).bareInScope(scope);
    if (inScope === undefined) return lastResort?.() ?? calls.notFoundEntry(name, self, scope);
    const entry = calls.entryOf(inScope, shape);
    if (entry !== calls.knownResult) scope.setScopedLookup(key, dispatch, caches.epoch, entry);
    return entry;
  };

  /** `super` is a bare name like any other, and means the inherited method only if nothing else has that name. */
  readonly missSuper = (self: Value, key: string, scope: Table, site: SuperSite): Entry => {
    const { builtins, calls } = this.runtime;
    const dispatch = builtins.dispatchOf(self);
    // A result that depends on one call's frame must not be cached for later calls.
    const slot = scope.isPermanent ? dispatch.slot(site.key) : undefined;
    if (slot?.copyCandidate) return calls.copies.countCall(slot);
    const { name, shape, dependency } = parseSlotKey(key);
    const search = new Search(this.runtime, name, slot, dependency);
    const cell =
      search.bareOnSelf(dispatch) ??
      search.bareInScope(scope) ??
      new Search(this.runtime, site.name, slot).forSuper(dispatch, site.table);
    if (cell === undefined) return calls.notFoundEntry(name, self, scope);
    return slot ? calls.cacheEntry(dispatch, slot, cell, shape) : calls.entryOf(cell, shape);
  };

  /** Returns the cell that a bare name refers to, for `&name`. */
  find(self: Value, name: string, scope: Table, dependency?: string): Cell | undefined {
    const { builtins, caches } = this.runtime;
    const dispatch = builtins.dispatchOf(self);
    const key = qualified(`&${name}`, dependency);
    const known = scope.getScopedLookup(key, dispatch, caches.epoch);
    if (known !== undefined) return known as Cell;
    const search = new Search(this.runtime, name, undefined, dependency);
    const cell = search.bareOnSelf(dispatch) ?? search.bareInScope(scope);
    if (cell) scope.setScopedLookup(key, dispatch, caches.epoch, cell);
    return cell;
  }

  /**
   * The slot remembers a failed search. A function that defines local functions has a new scope for each call, and
   * would otherwise search `self` again each time.
   */
  private findOnSelf(dispatch: Dispatch, name: string, slot: Slot, dependency: string | undefined): Cell | undefined {
    if (slot.isNotOnSelf) return undefined;
    const cell = new Search(this.runtime, name, slot, dependency).bareOnSelf(dispatch);
    slot.isNotOnSelf = cell === undefined;
    return cell;
  }
}

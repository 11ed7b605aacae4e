// Handles a call that finds nothing in its receiver's cache: it does the full lookup, makes an entry for what it finds,
// and fills the slot. Natives also call methods through here.

import { NO_ARGUMENTS, parseSlotKey, type Shape, SPREAD, slotKey } from "../abi.js";
import type { Runtime } from "../runtime.js";
import { methodTables } from "../types/ancestors.js";
import { type Entry, Functor, fitsShape, Method, spreadEntry } from "../values/functors.js";
import type { Outcome, Value } from "../values/values.js";
import { BareCalls } from "./bare-calls.js";
import type { Slot } from "./caches.js";
import { Copies } from "./copies.js";
import type { Dispatch } from "./dispatch.js";
import { Search } from "./lookup.js";
import type { Cell, Table } from "./tables.js";

const doNothing: Entry = () => undefined;

/** The cell that `receiver.name` finds, and whether it is in the receiver's own table or an ancestor's. */
interface LookupResult {
  readonly cell: Cell | undefined;
  readonly isOwnOrInherited: boolean;
}

export class Calls {
  readonly bare: BareCalls;
  readonly copies: Copies;
  private knownOutcome: Outcome = undefined;
  private readonly methodKeys = new Map<string, string[]>();
  private readonly lookupKeys = new Map<string, string>();

  constructor(private readonly runtime: Runtime) {
    this.bare = new BareCalls(runtime);
    this.copies = new Copies(runtime);
  }

  /**
   * The entry that a lookup returns when it already knows the call's outcome, because the name holds no function or was
   * not found. A call site that gets this entry does not evaluate its arguments.
   */
  readonly knownResult: Entry = () => this.knownOutcome;

  /** Sets the one shared `knownResult` to return this outcome, and returns it. Call it before the next lookup. */
  readonly entryReturning = (outcome: Outcome): Entry => {
    this.knownOutcome = outcome;
    return this.knownResult;
  };

  /** Returns the entry for `receiver.name`, for calls that the runtime or a native makes. */
  entryFor(receiver: Value, name: string, shape: Shape): Entry {
    let keys = this.methodKeys.get(name);
    if (keys === undefined) {
      keys = [];
      this.methodKeys.set(name, keys);
    }
    keys[shape] ??= slotKey("method", name, shape);
    return this.miss(receiver, keys[shape]);
  }

  /** True if `receiver.name` would find anything, even a top-level function. */
  respondsTo(receiver: Value, name: string): boolean {
    return this.lookUp(receiver, name).cell !== undefined;
  }

  /** True if `receiver.name` would find a method of the receiver or of one of its ancestors. */
  hasOwnOrInherited(receiver: Value, name: string): boolean {
    return this.lookUp(receiver, name).isOwnOrInherited;
  }

  /** Handles a cache miss. It reads the cache too, because natives and code that runs once call it without doing so. */
  readonly miss = (receiver: Value, key: string): Entry => {
    const dispatch = this.runtime.builtins.dispatchOf(receiver);
    if (dispatch.cache[key] !== undefined) return dispatch.cache[key] as Entry;
    const slot = dispatch.slot(key);
    if (slot.copyCandidate) return this.copies.countCall(slot);
    const { name, shape } = parseSlotKey(key);
    const cell = new Search(this.runtime, name, slot).withReceiver(dispatch);
    return cell ? this.cacheEntry(dispatch, slot, cell, shape) : this.notFoundEntry(name, receiver);
  };

  /**
   * Handles a cache miss for the `initialize` of `%T{…}`. A type need not have one. An inherited one is skipped if
   * nothing is passed and none of its clauses takes zero arguments.
   */
  readonly missInitialize = (instance: Value, key: string): Entry => {
    const dispatch = this.runtime.builtins.dispatchOf(instance);
    const slot = dispatch.slot(key);
    if (slot.copyCandidate) return this.copies.countCall(slot);
    const { name, shape } = parseSlotKey(key);
    const cell = new Search(this.runtime, name, slot).withReceiver(dispatch);
    if (cell === undefined || !(cell.value instanceof Functor)) {
      if (cell === undefined) slot.fill(doNothing);
      return doNothing;
    }
    const functor = cell.value;
    const isSkippable =
      cell.table !== dispatch.table && !functor.clauses.some((clause) => fitsShape(clause, NO_ARGUMENTS));
    if (!isSkippable || (shape !== NO_ARGUMENTS && shape !== SPREAD))
      return this.cacheEntry(dispatch, slot, cell, shape);

    this.watchFunction(cell, slot);
    // With a splat, only the call itself can tell whether anything is passed.
    const unlessEmpty: Entry = (self, args, block) =>
      (args as Value[]).length > 0 || block ? functor.spread(self, args as Value[], block as Functor) : undefined;
    const entry = shape === SPREAD ? unlessEmpty : doNothing;
    slot.fill(entry);
    return entry;
  };

  /** Looks up `receiver.name` without calling it, and caches the result. */
  lookUp(receiver: Value, name: string): LookupResult {
    const dispatch = this.runtime.builtins.dispatchOf(receiver);
    let key = this.lookupKeys.get(name);
    if (key === undefined) {
      key = slotKey("cell", name, NO_ARGUMENTS);
      this.lookupKeys.set(name, key);
    }
    if (dispatch.cache[key] === undefined) {
      const slot = dispatch.slot(key);
      const cell = new Search(this.runtime, name, slot).withReceiver(dispatch);
      const isOwnOrInherited = cell !== undefined && methodTables(dispatch, this.runtime.level).includes(cell.table);
      slot.fill({ cell, isOwnOrInherited });
      this.runtime.caches.watchAncestors(slot);
    }
    return dispatch.cache[key] as LookupResult;
  }

  /** Raises a NameError, and returns the entry that gives the call its `null`. */
  notFoundEntry(name: string, receiver: Value, scope?: Table): Entry {
    return this.entryReturning(this.runtime.signals.send(this.runtime.notFound(name, receiver, scope)));
  }

  /** Returns the entry for the cell that a lookup found, and caches it in the slot if it can. */
  cacheEntry(dispatch: Dispatch, slot: Slot, cell: Cell, shape: Shape): Entry {
    const entry = this.entryOf(cell, shape, slot);
    if (entry === this.knownResult) return entry;
    if (cell.table !== dispatch.table && this.copies.mayCopy(cell, shape)) {
      slot.copyCandidate = { entry, method: cell.value as Method, shape, calls: 0 };
    } else slot.fill(entry);
    return entry;
  }

  /** Returns the entry that calls or reads the cell, and makes `slot` watch whatever that entry depends on. */
  entryOf(cell: Cell, shape: Shape, slot?: Slot): Entry {
    const { value } = cell;
    if (shape === NO_ARGUMENTS && !(value instanceof Functor) && /^[A-Z]/.test(cell.name)) {
      this.runtime.caches.watchCell(cell, slot);
      return () => value;
    }
    if (shape === NO_ARGUMENTS && !(value instanceof Method)) {
      // This entry reads the variable at each call. The cell then needs no watcher, and stays cheap to assign.
      return (self) => (cell.value instanceof Functor ? cell.value.run(self, NO_ARGUMENTS) : cell.value);
    }
    if (!(value instanceof Functor)) return this.entryReturning(value);
    this.watchFunction(cell, slot);
    if (shape === SPREAD) return spreadEntry(value);
    return value instanceof Method ? value.entry(shape) : (self, ...payload) => value.run(self, shape, ...payload);
  }

  private watchFunction(cell: Cell, slot: Slot | undefined): void {
    this.runtime.caches.watchCell(cell, slot);
    if (cell.value instanceof Method) this.runtime.caches.watchForChange(cell.value, slot);
  }
}

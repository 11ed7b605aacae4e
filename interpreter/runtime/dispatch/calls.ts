// What happens when a call site finds nothing in its receiver's cache: the real lookup, and the filling of the slot.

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

/** What `receiver.name` finds, and whether that is in the receiver's own table or an ancestor's. */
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
   * The entry of a lookup that already knows the call's outcome: the name holds no function, or was not found.
   * A call site that gets it skips its arguments.
   */
  readonly knownResult: Entry = () => this.knownOutcome;

  readonly entryReturning = (outcome: Outcome): Entry => {
    this.knownOutcome = outcome;
    return this.knownResult;
  };

  /** The entry for `receiver.name`, as the runtime and natives call it. */
  entryFor(receiver: Value, name: string, shape: Shape): Entry {
    let keys = this.methodKeys.get(name);
    if (keys === undefined) {
      keys = [];
      this.methodKeys.set(name, keys);
    }
    keys[shape] ??= slotKey("method", name, shape);
    return this.miss(receiver, keys[shape]);
  }

  /** Whether `receiver.name` would find anything. */
  respondsTo(receiver: Value, name: string): boolean {
    return this.lookUp(receiver, name).cell !== undefined;
  }

  /** Whether it would find a method of the receiver's own or of an ancestor's. */
  hasOwnOrInherited(receiver: Value, name: string): boolean {
    return this.lookUp(receiver, name).isOwnOrInherited;
  }

  /** Code that runs only once calls this without looking in the cache first. */
  readonly miss = (receiver: Value, key: string): Entry => {
    const dispatch = this.runtime.builtins.dispatchOf(receiver);
    if (dispatch.cache[key] !== undefined) return dispatch.cache[key] as Entry;
    const slot = dispatch.slot(key);
    if (slot.copyCandidate) return this.copies.countCall(slot);
    const { name, shape } = parseSlotKey(key);
    const cell = new Search(this.runtime, name, slot).withReceiver(dispatch);
    return cell ? this.cacheEntry(dispatch, slot, cell, shape) : this.notFoundEntry(name, receiver);
  };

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
    const isSkipped =
      cell.table !== dispatch.table && !functor.clauses.some((clause) => fitsShape(clause, NO_ARGUMENTS));
    if (!isSkipped || (shape !== NO_ARGUMENTS && shape !== SPREAD)) return this.cacheEntry(dispatch, slot, cell, shape);

    this.watchFunction(cell, slot);
    const unlessEmpty: Entry = (self, args, block) =>
      (args as Value[]).length > 0 || block ? functor.spread(self, args as Value[], block as Functor) : undefined;
    const entry = shape === SPREAD ? unlessEmpty : doNothing;
    slot.fill(entry);
    return entry;
  };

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

  notFoundEntry(name: string, receiver: Value, scope?: Table): Entry {
    return this.entryReturning(this.runtime.signals.send(this.runtime.notFound(name, receiver, scope)));
  }

  /** Gives the entry for what a lookup found, and caches it in the slot if it can. */
  cacheEntry(dispatch: Dispatch, slot: Slot, cell: Cell, shape: Shape): Entry {
    const entry = this.entryOf(cell, shape, slot);
    if (entry === this.knownResult) return entry;
    if (cell.table !== dispatch.table && this.copies.mayCopy(cell, shape)) {
      slot.copyCandidate = { entry, method: cell.value as Method, shape, calls: 0 };
    } else slot.fill(entry);
    return entry;
  }

  entryOf(cell: Cell, shape: Shape, slot?: Slot): Entry {
    const { value } = cell;
    if (shape === NO_ARGUMENTS && !(value instanceof Functor) && /^[A-Z]/.test(cell.name)) {
      this.runtime.caches.watchCell(cell, slot);
      return () => value;
    }
    if (shape === NO_ARGUMENTS && !(value instanceof Method)) {
      // Reading the cell at each call keeps a variable cheap to assign.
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

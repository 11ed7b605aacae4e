// Handles a call that finds nothing in its receiver's cache: it does the full lookup, makes an entry for what it finds,
// and fills the slot. Natives also call methods through here.

import {
  mayCallPrivate,
  type NamedShape,
  NO_ARGUMENTS,
  parseSlotKey,
  qualified,
  type Shape,
  SPREAD,
  slotKey,
} from "../abi.js";
import type { Trap } from "../errors/traps.js";
import type { Runtime } from "../runtime.js";
import { methodTables } from "../types/ancestors.js";
import { MystType } from "../types/containers.js";
import { type Entry, Functor, Method } from "../values/functors.js";
import type { Outcome, Value } from "../values/values.js";
import { BareCalls } from "./bare-calls.js";
import type { Slot } from "./caches.js";
import { Copies } from "./copies.js";
import type { Dispatch } from "./dispatch.js";
import { isPrivate, Search } from "./lookup.js";
import { trapOfMethodCall } from "./lookup-traps.js";
import { namedEntry, spreadEntry } from "./named-calls.js";
import type { Cell, Table } from "./tables.js";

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
    const cached = dispatch.cache[key];
    if (cached !== undefined) return cached as Entry;
    const slot = dispatch.slot(key);
    if (slot.copyCandidate) return this.copies.countCall(slot);
    const { name, shape, dependency } = parseSlotKey(key);
    const cell = new Search(this.runtime, name, slot, dependency).withReceiver(dispatch);
    if (cell === undefined) return this.notFoundEntry(name, receiver);
    if (isPrivate(cell) && !mayCallPrivate(key)) return this.entryReturning(this.failPrivate(name, receiver));
    const trap = trapOfMethodCall(this.runtime, dispatch, cell);
    return trap ? this.cacheTrapEntry(slot, cell, shape, trap) : this.cacheEntry(dispatch, slot, cell, shape);
  };

  /** Looks up `receiver.name` without calling it, and caches the result. */
  lookUp(receiver: Value, name: string, dependency?: string): LookupResult {
    const dispatch = this.runtime.builtins.dispatchOf(receiver);
    let key = this.lookupKeys.get(qualified(name, dependency));
    if (key === undefined) {
      key = slotKey("cell", name, NO_ARGUMENTS, dependency);
      this.lookupKeys.set(qualified(name, dependency), key);
    }
    if (dispatch.cache[key] === undefined) {
      const slot = dispatch.slot(key);
      const cell = new Search(this.runtime, name, slot, dependency).withReceiver(dispatch);
      const isOwnOrInherited = cell !== undefined && methodTables(dispatch, this.runtime.level).includes(cell.table);
      slot.fill({ cell, isOwnOrInherited });
      this.runtime.caches.watchAncestors(slot);
    }
    return dispatch.cache[key] as LookupResult;
  }

  /**
   * Caches whether the methods that the key names, with commas between them, are all natives. Compiled code may then do
   * their work itself.
   */
  missNativeTest(receiver: Value, key: string): boolean {
    const dispatch = this.runtime.builtins.dispatchOf(receiver);
    const slot = dispatch.slot(key);
    const { name: names, dependency } = parseSlotKey(key);
    const isNative = names.split(",").every((name) => {
      const cell = new Search(this.runtime, name, slot, dependency).withReceiver(dispatch);
      if (cell) this.watchFunction(cell, slot);
      return cell?.value instanceof Method && cell.value.clauses[0].place === undefined;
    });
    slot.fill(isNative);
    return isNative;
  }

  /** Raises a NameError, and returns the entry that gives the call its `null`. */
  notFoundEntry(name: string, receiver: Value, scope?: Table): Entry {
    return this.entryReturning(this.runtime.signals.send(this.runtime.notFound(name, receiver, scope)));
  }

  failPrivate(name: string, receiver: Value): null {
    const message = `The method \`${name}\` of ${this.runtime.typeName(receiver)} is private`;
    const advice = `It can be called only from inside, as a bare \`${name}\` or as \`self.${name}\`.`;
    return this.runtime.fail("NameError", message, { kind: "advice", advice });
  }

  /** Any other value that is called is its own result, and released programs may rely on that. */
  failRecordCall({ name }: MystType): null {
    const advice = `To make an instance, write \`%${name}{…}\`.`;
    return this.runtime.fail("TypeError", `${name} is a record, not a function`, { kind: "advice", advice });
  }

  /** Like `cacheEntry`, for a lookup that has sprung a trap. */
  cacheTrapEntry(slot: Slot, cell: Cell, shape: Shape | NamedShape, trap: Trap): Entry {
    const { traps } = this.runtime;
    const entry = this.entryOf(cell, shape, slot);
    if (entry === this.knownResult) return traps.spring(trap) === null ? this.entryReturning(null) : entry;
    const springing = traps.before(trap, entry);
    slot.fill(springing);
    return springing;
  }

  /** Returns the entry for the cell that a lookup found, and caches it in the slot if it can. */
  cacheEntry(dispatch: Dispatch, slot: Slot, cell: Cell, shape: Shape | NamedShape): Entry {
    const entry = this.entryOf(cell, shape, slot);
    if (entry === this.knownResult) return entry;
    if (cell.table !== dispatch.table && typeof shape === "number" && this.copies.mayCopy(cell, shape)) {
      slot.copyCandidate = { entry, method: cell.value as Method, shape, calls: 0 };
    } else slot.fill(entry);
    return entry;
  }

  /** Returns the entry that calls or reads the cell, and makes `slot` watch whatever that entry depends on. */
  entryOf(cell: Cell, shape: Shape | NamedShape, slot?: Slot): Entry {
    const { value } = cell;
    if (shape === NO_ARGUMENTS && !(value instanceof Functor) && /^[A-Z]/.test(cell.name)) {
      this.runtime.caches.watchCell(cell, slot);
      return () => value;
    }
    if (shape === NO_ARGUMENTS && !(value instanceof Method)) {
      // This entry reads the variable at each call. The cell then needs no watcher, and stays cheap to assign.
      return (self) => (cell.value instanceof Functor ? cell.value.run(self, NO_ARGUMENTS) : cell.value);
    }
    if (value instanceof MystType && value.setFields) return this.entryReturning(this.failRecordCall(value));
    if (!(value instanceof Functor)) return this.entryReturning(value);
    this.watchFunction(cell, slot);
    return this.entryOfFunctor(value, shape);
  }

  entryOfFunctor(functor: Functor, shape: Shape | NamedShape): Entry {
    if (typeof shape === "object") return namedEntry(this.runtime, functor, shape);
    if (shape === SPREAD) return spreadEntry(this.runtime, functor);
    return functor instanceof Method
      ? functor.entry(shape)
      : (self, ...payload) => functor.run(self, shape, ...payload);
  }

  watchFunction(cell: Cell, slot: Slot | undefined): void {
    this.runtime.caches.watchCell(cell, slot);
    if (cell.value instanceof Method) this.runtime.caches.watchForChange(cell.value, slot);
  }
}

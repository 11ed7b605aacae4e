// Copies hot methods. V8 keeps type feedback for each function, so a method that serves many types or blocks is slow
// for all of them. An inherited method gets a copy for each inheriting type, and a method that takes a block gets one
// for each call site.

import { mayCallPrivate, parseSlotKey, type Shape, SPREAD } from "../abi.js";
import type { Runtime } from "../runtime.js";
import { type Entry, Method } from "../values/functors.js";
import type { Value } from "../values/values.js";
import { Slot } from "./caches.js";
import type { Dispatch } from "./dispatch.js";
import { isPrivate, Search } from "./lookup.js";
import type { Cell, Table } from "./tables.js";

/** A copy costs about as much as a thousand cold calls, but it must be made well before V8 optimises the caller. */
const CALLS_BEFORE_COPY = 100;

/** These limit the time and memory that copying takes. */
const MAX_COPIES = 2000;
const MAX_CLAUSES = 12;

/**
 * The inline cache of a call site that has a literal block. It gains `dispatch` and `entry` when it gets a copy, which
 * serves one type of receiver.
 */
export class BlockSite {
  declare dispatch?: Dispatch;
  declare entry?: Entry;
  private calls = 0;

  constructor(
    private readonly copies: Copies,
    private readonly key: string,
    private readonly mayCopy: boolean,
  ) {}

  /** Counts a call that did not use the copy, and asks for a copy when the site is hot. */
  count(receiver: Value): void {
    if (++this.calls === CALLS_BEFORE_COPY && this.mayCopy) this.copies.specialise(this, receiver, this.key);
  }
}

export class Copies {
  private copyCount = 0;
  /**
   * True while a program's method is being copied for a call site. The block sites in that copy get no copies
   * themselves, because a method that calls itself with a block would otherwise be copied without end.
   */
  private isCopyingProgram = false;

  constructor(private readonly runtime: Runtime) {}

  mayCopy({ value, table }: Cell, shape: Shape): boolean {
    const isWorthIt = value instanceof Method && value.clauses.length <= MAX_CLAUSES && value.clauses[0].linkCopy;
    return (
      Boolean(isWorthIt) &&
      shape !== SPREAD &&
      table.isPermanent &&
      this.copyCount < MAX_COPIES &&
      this.runtime.options.fastPaths
    );
  }

  /**
   * Counts a call of the slot's copy candidate, and returns the entry to call. Once it is hot, a copy fills the slot.
   */
  countCall(slot: Slot): Entry {
    const candidate = slot.copyCandidate as NonNullable<Slot["copyCandidate"]>;
    if (++candidate.calls < CALLS_BEFORE_COPY) return candidate.entry;
    const copy = this.copy(candidate.method, candidate.shape);
    slot.copyCandidate = undefined;
    slot.fill(copy);
    return copy;
  }

  blockSite(scope: Table, key: string): BlockSite {
    return new BlockSite(this, key, scope.isPermanent && !this.isCopyingProgram);
  }

  /** Makes a copy of the method for this site, which uses it until the lookup that found the method is invalidated. */
  specialise(site: BlockSite, receiver: Value, key: string): void {
    const { builtins, caches } = this.runtime;
    const { name, shape, dependency } = parseSlotKey(key);
    const dispatch = builtins.dispatchOf(receiver);
    const slot = new Slot(site, "dispatch");
    const cell = new Search(this.runtime, name, slot, dependency).withReceiver(dispatch);
    if (cell === undefined || typeof shape === "object" || !this.mayCopy(cell, shape)) return;
    if (isPrivate(cell) && !mayCallPrivate(key)) return;
    const method = cell.value as Method;
    this.isCopyingProgram = method.clauses.some((clause) => clause.place?.unit.file.origin === "program");
    try {
      site.entry = this.copy(method, shape);
    } finally {
      this.isCopyingProgram = false;
    }
    caches.watchCell(cell, slot);
    caches.watchForChange(method, slot);
    slot.fill(dispatch);
  }

  private copy(method: Method, shape: Shape): Entry {
    this.copyCount++;
    return method.link(shape, true);
  }
}

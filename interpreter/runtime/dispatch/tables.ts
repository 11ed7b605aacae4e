// Tables, which are the scopes that are searched by name at run time, and the cells that hold their values.

import type { Version } from "../../releases.js";
import { qualified } from "../abi.js";
import { ensureHeadroom } from "../errors/headroom.js";
import type { MystType } from "../types/containers.js";
import type { TopLevel } from "../units/top-level.js";
import type { Entry } from "../values/functors.js";
import type { Value } from "../values/values.js";
import type { Slot } from "./caches.js";
import type { Dispatch } from "./dispatch.js";

/**
 * The storage for one name in one table. It is made, unset, when the name is first looked up, so that compiled code and
 * cached lookups can refer to it before it is assigned.
 */
export class Cell {
  /** The value is `null` until it is assigned. */
  value: Value | null = null;
  /** True if the cell is set and no cache watches it, so that compiled code can skip `Caches.assign`. */
  canStoreDirectly = false;
  watchers: Set<Slot> | undefined = undefined;

  constructor(
    readonly table: Table,
    readonly name: string,
  ) {}
}

/**
 * The inline cache for a constant in one scope. It gains `value` once that is known to be the same for every `self`.
 */
export class ConstantCache {
  declare value?: Value;

  constructor(
    readonly scope: Table,
    readonly name: string,
    /** The `Dependency.id` of the code that reads it. */
    readonly dependency: string | undefined,
  ) {}
}

/**
 * The cached results of a lookup that depends on both the scope and the type of `self`. They are valid for one epoch.
 */
interface ScopedLookup {
  readonly epoch: number;
  /** The first result has its own fields, because it is nearly always the only one. */
  readonly dispatch: Dispatch;
  readonly result: Entry | Cell;
  others: Map<Dispatch, Entry | Cell> | undefined;
}

/** Fills a table's cells as they are made. This is how a native is installed only when its name is first looked up. */
export interface Supplier {
  names(): string[];
  /** This must change nothing but the cell. If the stack overflows in it, it is called again later with a new cell. */
  fill(cell: Cell): void;
}

export class Table {
  /**
   * False for a call's frame and for every table inside one. A cache that outlives the call must not refer to those.
   */
  readonly isPermanent: boolean;
  /** If this is a type's table of instance methods, that type. */
  instancesOf: MystType | undefined = undefined;
  /** If this is the table of a top level, that top level. */
  topLevel: TopLevel | undefined = undefined;
  /** The release that introduced the table's built-in type or module. It is undefined if every release has that. */
  since: Version | undefined = undefined;
  /** The names that are defined when they are first looked up, each with the steps that define it. */
  autoloads: Map<string, (() => void)[]> | undefined = undefined;
  private suppliers: Supplier[] | undefined = undefined;
  private scopedLookups: Map<string, ScopedLookup> | undefined = undefined;
  private readonly cells = new Map<string, Cell>();
  private constants: Map<string, ConstantCache> | undefined = undefined;

  constructor(
    readonly outer: Table | undefined,
    isFrame = false,
  ) {
    this.isPermanent = !isFrame && (outer?.isPermanent ?? true);
  }

  cell(name: string): Cell {
    return this.cells.get(name) ?? this.addCell(name);
  }

  /** Unlike `cell`, this installs and loads nothing. */
  existingCell(name: string): Cell | undefined {
    return this.cells.get(name);
  }

  /** Like `existingCell`, for every name that has a value. */
  assignedCells(): Cell[] {
    return [...this.cells.values()].filter((cell) => cell.value !== null);
  }

  /** Makes another table's cell this one's too, so that an assignment here changes that variable. */
  share(cell: Cell): void {
    this.cells.set(cell.name, cell);
  }

  private addCell(name: string): Cell {
    const work = this.autoloads?.get(name);
    // An autoload runs only once, so a stack overflow must not cut it short.
    if (work) ensureHeadroom();
    const cell = new Cell(this, name);
    if (this.suppliers) for (const supplier of this.suppliers) supplier.fill(cell);
    this.cells.set(name, cell);
    this.autoloads?.delete(name);
    if (work) for (const step of work) step();
    return cell;
  }

  /** Runs `step` when the name is first looked up, or at once if it already has been. */
  autoload(name: string, step: () => void): void {
    this.autoloads ??= new Map();
    if (this.cells.has(name)) step();
    else this.autoloads.set(name, [...(this.autoloads.get(name) ?? []), step]);
  }

  supply(supplier: Supplier): void {
    this.suppliers ??= [];
    this.suppliers.push(supplier);
    for (const cell of this.cells.values()) supplier.fill(cell);
  }

  /** Gives this table its own copies of the natives that another has. */
  supplyLike(other: Table): void {
    for (const supplier of other.suppliers ?? []) this.supply(supplier);
  }

  constant(name: string, dependency?: string): ConstantCache {
    this.constants ??= new Map();
    const key = qualified(name, dependency);
    let cache = this.constants.get(key);
    if (cache === undefined) {
      cache = new ConstantCache(this, name, dependency);
      this.constants.set(key, cache);
    }
    return cache;
  }

  getScopedLookup(key: string, dispatch: Dispatch, epoch: number): Entry | Cell | undefined {
    const known = this.scopedLookups?.get(key);
    if (known?.epoch !== epoch) return undefined;
    return known.dispatch === dispatch ? known.result : known.others?.get(dispatch);
  }

  setScopedLookup(key: string, dispatch: Dispatch, epoch: number, result: Entry | Cell): void {
    this.scopedLookups ??= new Map();
    const known = this.scopedLookups.get(key);
    if (known?.epoch === epoch) {
      known.others ??= new Map();
      known.others.set(dispatch, result);
    } else this.scopedLookups.set(key, { epoch, dispatch, result, others: undefined });
  }

  /** Returns the names that have a value, or would get one when looked up. */
  names(): string[] {
    const assigned = this.assignedCells().map((cell) => cell.name);
    const supplied = this.suppliers?.flatMap((supplier) => supplier.names()) ?? [];
    return [...new Set([...supplied, ...assigned, ...(this.autoloads?.keys() ?? [])])];
  }

  /** Returns this table and those around it, innermost first. */
  outwardChain(): Table[] {
    const chain: Table[] = [];
    for (let table: Table | undefined = this; table; table = table.outer) chain.push(table);
    return chain;
  }
}

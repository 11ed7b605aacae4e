// Scopes that are searched by name at run time.

import type { Version } from "../../releases.js";
import { ensureHeadroom } from "../errors/headroom.js";
import type { MystType } from "../types/containers.js";
import type { Entry } from "../values/functors.js";
import type { Value } from "../values/values.js";
import type { Slot } from "./caches.js";
import type { Dispatch } from "./dispatch.js";

/** The place of one name in one table. It exists, unset, from the first mention of the name. */
export class Cell {
  /** `null` until it is assigned. */
  value: Value | null = null;
  /** Whether it may be assigned without more ado: it has a value, and no cached lookup depends on that. */
  canStoreDirectly = false;
  watchers: Set<Slot> | undefined = undefined;

  constructor(
    readonly table: Table,
    readonly name: string,
  ) {}
}

/** What a constant means in one scope. It gains `value` once that is known to be the same for every `self`. */
export class ConstantCache {
  declare value?: Value;

  constructor(
    readonly scope: Table,
    readonly name: string,
  ) {}
}

/** The results of one lookup that depends on both the scope and the type of `self`, while `Caches.epoch` stands. */
interface ScopedLookup {
  readonly epoch: number;
  /** The first result, which is nearly always the only one. */
  readonly dispatch: Dispatch;
  readonly result: Entry | Cell;
  others: Map<Dispatch, Entry | Cell> | undefined;
}

/** Gives cells their first values as they are made. */
export interface Supplier {
  names(): string[];
  /** Changes nothing but the cell, so it can be tried again on another if the stack runs out. */
  fill(cell: Cell): void;
}

export class Table {
  /** False for a call's frame and all inside one. Nothing that lasts may point at such a table. */
  readonly isPermanent: boolean;
  /** Set on a type's table of instance methods. */
  instancesOf: MystType | undefined = undefined;
  /** For a table of a built-in type or module, the release that brought its owner, unless it was always there. */
  since: Version | undefined = undefined;
  /** Names that are defined on first mention, each with the work that does it. */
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

  private addCell(name: string): Cell {
    const work = this.autoloads?.get(name);
    if (work) ensureHeadroom();
    const cell = new Cell(this, name);
    if (this.suppliers) for (const supplier of this.suppliers) supplier.fill(cell);
    this.cells.set(name, cell);
    this.autoloads?.delete(name);
    if (work) for (const step of work) step();
    return cell;
  }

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

  constant(name: string): ConstantCache {
    this.constants ??= new Map();
    let cache = this.constants.get(name);
    if (cache === undefined) {
      cache = new ConstantCache(this, name);
      this.constants.set(name, cache);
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

  /** The names that it holds. */
  names(): string[] {
    const assigned = [...this.cells.values()].filter((cell) => cell.value !== null).map((cell) => cell.name);
    const supplied = this.suppliers?.flatMap((supplier) => supplier.names()) ?? [];
    return [...new Set([...supplied, ...assigned, ...(this.autoloads?.keys() ?? [])])];
  }

  /** This table, its outer one, and so on to Kernel's. */
  outwardChain(): Table[] {
    const chain: Table[] = [];
    for (let table: Table | undefined = this; table; table = table.outer) chain.push(table);
    return chain;
  }
}

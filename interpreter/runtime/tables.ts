// Scopes that are searched by name at run time.
import type { Slot } from "./caches.js";
import type { MystType } from "./containers.js";
import type { Dispatch } from "./dispatch.js";
import type { Entry } from "./functors.js";
import type { Value } from "./values.js";

/** The place of one name in one table. It exists, unset, from the first mention of the name. */
export class Cell {
  /** `null` until it is assigned. */
  value: Value | null = null;
  /** Whether it may be assigned without more ado: it has a value, and no cached lookup depends on that. */
  isSettled = false;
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

/** A lookup that depends on both the scope and the type of `self`. It holds until anything that is watched changes. */
export interface ScopedLookup {
  readonly dispatch: Dispatch;
  readonly epoch: number;
  readonly result: Entry | Cell;
}

export class Table {
  /** False for a call's frame and all inside one. Nothing that lasts may point at such a table. */
  readonly isLasting: boolean;
  /** Set on a type's table of instance methods. */
  instancesOf: MystType | undefined = undefined;
  /** Names that are defined on first mention, each with the work that does it. */
  deferred: Map<string, (() => void)[]> | undefined = undefined;
  private scopedLookups: Map<string, ScopedLookup> | undefined = undefined;
  private readonly cells = new Map<string, Cell>();
  private constants: Map<string, ConstantCache> | undefined = undefined;

  constructor(
    readonly outer: Table | undefined,
    isFrame = false,
  ) {
    this.isLasting = !isFrame && (outer?.isLasting ?? true);
  }

  cell(name: string): Cell {
    let cell = this.cells.get(name);
    if (cell === undefined) {
      cell = new Cell(this, name);
      this.cells.set(name, cell);
      const work = this.deferred?.get(name);
      this.deferred?.delete(name);
      if (work) for (const step of work) step();
    }
    return cell;
  }

  defer(name: string, step: () => void): void {
    this.deferred ??= new Map();
    if (this.cells.has(name)) step();
    else this.deferred.set(name, [...(this.deferred.get(name) ?? []), step]);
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

  recall(key: string): ScopedLookup | undefined {
    return this.scopedLookups?.get(key);
  }

  remember(key: string, lookup: ScopedLookup): void {
    this.scopedLookups ??= new Map();
    this.scopedLookups.set(key, lookup);
  }

  /** The names that it holds. */
  names(): string[] {
    const assigned = [...this.cells.values()].filter((cell) => cell.value !== null).map((cell) => cell.name);
    return [...assigned, ...(this.deferred?.keys() ?? [])];
  }

  /** This table, its outer one, and so on to Kernel's. */
  outwardChain(): Table[] {
    const chain: Table[] = [];
    for (let table: Table | undefined = this; table; table = table.outer) chain.push(table);
    return chain;
  }
}

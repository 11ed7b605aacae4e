// Searches tables for a name, in the orders that docs/language.md gives under "Lookup". Nothing is cached here.

import type { Runtime } from "../runtime.js";
import { ancestorsOf, methodTable, methodTables } from "../types/ancestors.js";
import type { TopLevel } from "../units/top-level.js";
import { Method } from "../values/functors.js";
import type { Slot } from "./caches.js";
import type { Dispatch } from "./dispatch.js";
import type { Cell, Table } from "./tables.js";

/** True if the cell holds an addition that gives way to an inherited method, which older programs would have found. */
const givesWay = ({ value }: Cell): boolean =>
  value instanceof Method && value.isAddition && !value.clauses[0].beatsAncestors;

export const isPrivate = ({ value }: Cell): boolean => value instanceof Method && value.isPrivate;

const isUninherited = ({ value }: Cell): boolean => value instanceof Method && value.clauses[0].isUninherited === true;

function isPrivateIn(table: Table, name: string): boolean {
  const cell = table.existingCell(name);
  return cell !== undefined && isPrivate(cell);
}

/**
 * One search for one name. It watches the cells that it passes over, so that defining the name in one of them
 * invalidates the result. `slot` is given if the result will be cached in one, and `dependency` if the code that asks is
 * a dependency's.
 */
export class Search {
  /** The receiver's own table. Only there does an uninherited method count. */
  private ownTable: Table | undefined = undefined;
  /** The top level of the code that asks. It is searched in place of any other that the search comes to. */
  readonly topLevel: TopLevel;

  constructor(
    private readonly runtime: Runtime,
    private readonly name: string,
    private readonly slot?: Slot,
    dependency?: string,
  ) {
    this.topLevel = runtime.topLevels.withId(dependency);
  }

  /** Finds `value.name`. */
  withReceiver(dispatch: Dispatch): Cell | undefined {
    const tables = methodTables(dispatch, this.runtime.level);
    const outward = tables.flatMap((table) => this.surroundingsOf(table));
    return this.amongMethods(dispatch, tables) ?? this.first(outward);
  }

  /** Like `withReceiver`, but it does not search the scopes around the receiver's type. */
  amongMethods(dispatch: Dispatch, tables = methodTables(dispatch, this.runtime.level)): Cell | undefined {
    this.ownTable = dispatch.table;
    const all = [...tables, this.runtime.universal[dispatch.kind]];
    const found = this.first(all);
    return found && givesWay(found) ? (this.first(all, true) ?? found) : found;
  }

  /** Does the part of a bare call's lookup that depends only on `self`. */
  bareOnSelf(dispatch: Dispatch): Cell | undefined {
    const { level, std, universal } = this.runtime;
    this.ownTable = dispatch.table;
    const ancestors = ancestorsOf(dispatch, level).filter((ancestor) => ancestor !== std);
    const tables = [dispatch.table, ...ancestors.map((ancestor) => methodTable(ancestor, dispatch))];
    // `type` counts as every instance's own method, so that a top-level variable of that name does not hide it.
    if (this.name === "type" && dispatch.kind === "instance") return this.amongMethods(dispatch, tables);
    const order = [...tables.flatMap((table) => [table, ...this.surroundingsOf(table)]), universal[dispatch.kind]];
    const found = this.first(order);
    if (found === undefined || !givesWay(found)) return found;
    // An addition gives way only if `self`, an ancestor or a module included at the top level has another method of its
    // name. Then the name means whatever it meant before the addition came, which may be a name of the surroundings.
    const includedAtTop = this.kernelModuleTables().filter((table) => table !== std?.table);
    return this.first([...tables, ...includedAtTop], true) ? this.first(order, true) : found;
  }

  /**
   * Returns the tables around a table, innermost first. `Std` is left out, because it must be searched last even from
   * the types inside it.
   */
  surroundingsOf(table: Table): Table[] {
    return table.outer?.outwardChain().filter((outer) => outer !== this.runtime.std?.table) ?? [];
  }

  /** Does the rest of a bare call's lookup: the calling scope and those around it, then the modules Kernel includes. */
  bareInScope(scope: Table): Cell | undefined {
    return this.first(scope.outwardChain()) ?? this.inKernelModules();
  }

  inKernelModules(): Cell | undefined {
    return this.first(this.kernelModuleTables());
  }

  private kernelModuleTables(): Table[] {
    return ancestorsOf(this.topLevel.module.dispatch, this.runtime.level).map((module) => module.table);
  }

  /** Finds what `super` calls from a method that is defined in `table`. */
  forSuper(dispatch: Dispatch, table: Table): Cell | undefined {
    const tables = methodTables(dispatch, this.runtime.level);
    const position = tables.indexOf(table);
    return position === -1 ? undefined : this.amongMethods(dispatch, tables.slice(position + 1));
  }

  /** Returns the first cell that has a value for the name in these tables. */
  first(tables: readonly Table[], skipsAdditions = false): Cell | undefined {
    for (const table of tables) {
      const cell = (table.topLevel ? this.topLevel.table : table).cell(this.name);
      const isSkipped = (skipsAdditions && givesWay(cell)) || (table !== this.ownTable && isUninherited(cell));
      if (cell.value !== null && !isSkipped) return cell;
      this.runtime.caches.watchCell(cell, this.slot);
    }
    return undefined;
  }
}

/**
 * Returns the names of the receiver's public methods, for hints and completion. Given a scope, it returns every name that a
 * bare call could find.
 */
export function visibleNames(runtime: Runtime, dispatch: Dispatch, scope?: Table): string[] {
  const own = [...methodTables(dispatch, runtime.level), runtime.universal[dispatch.kind]];
  const surroundings = scope
    ? [scope, dispatch.owner.table, ...own, ...methodTables(runtime.kernel.dispatch, runtime.level)]
    : [];
  const tables = [...own, ...surroundings.flatMap((table) => table.outwardChain())];
  return [...new Set(tables.flatMap((table) => table.names()))].filter(
    (name) => scope || !own.some((table) => isPrivateIn(table, name)),
  );
}

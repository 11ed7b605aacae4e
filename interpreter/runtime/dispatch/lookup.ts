// The orders in which tables are searched for a name (docs/language.md, "Lookup").

import type { Runtime } from "../runtime.js";
import { ancestorsOf, methodTable, methodTables } from "../types/ancestors.js";
import { Method } from "../values/functors.js";
import type { Slot } from "./caches.js";
import type { Dispatch } from "./dispatch.js";
import type { Cell, Table } from "./tables.js";

/** A method that is new in an old type yields to whatever older programs would have found among its ancestors. */
const isAddition = ({ value }: Cell): boolean =>
  value instanceof Method && value.isAddition && !value.clauses[0].beatsAncestors;

const isUninherited = ({ value }: Cell): boolean => value instanceof Method && value.clauses[0].isUninherited === true;

/** One search for one name. It watches the cells that it passes, on behalf of `slot` if the result goes into one. */
export class Search {
  /** The receiver's own table, once it is known. */
  private ownTable: Table | undefined = undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly name: string,
    private readonly slot?: Slot,
  ) {}

  /** `value.name` */
  withReceiver(dispatch: Dispatch): Cell | undefined {
    const tables = methodTables(dispatch, this.runtime.level);
    const outward = tables.flatMap((table) => this.surroundingsOf(table));
    return this.amongMethods(dispatch, tables) ?? this.first(outward);
  }

  /** Like `withReceiver`, but never a name from the surroundings. */
  amongMethods(dispatch: Dispatch, tables = methodTables(dispatch, this.runtime.level)): Cell | undefined {
    this.ownTable = dispatch.table;
    const all = [...tables, this.runtime.universal[dispatch.kind]];
    const found = this.first(all);
    return found && isAddition(found) ? (this.first(all, true) ?? found) : found;
  }

  /** The part of a bare call that depends on `self` alone. */
  bareOnSelf(dispatch: Dispatch): Cell | undefined {
    const { level, std, universal } = this.runtime;
    this.ownTable = dispatch.table;
    const ancestors = ancestorsOf(dispatch, level).filter((ancestor) => ancestor !== std);
    const tables = [dispatch.table, ...ancestors.map((ancestor) => methodTable(ancestor, dispatch))];
    // `type` counts as every instance's own method, so that a top-level variable of that name does not hide it.
    if (this.name === "type" && dispatch.kind === "instance") return this.amongMethods(dispatch, tables);
    const order = [...tables.flatMap((table) => [table, ...this.surroundingsOf(table)]), universal[dispatch.kind]];
    const found = this.first(order);
    if (found === undefined || !isAddition(found)) return found;
    const includedAtTop = this.kernelModuleTables().filter((table) => table !== std?.table);
    return this.first([...tables, ...includedAtTop], true) ? this.first(order, true) : found;
  }

  /** What lies outward of a table. `Std` is left out: it comes last, and must not answer for the types inside it. */
  surroundingsOf(table: Table): Table[] {
    return table.outer?.outwardChain().filter((outer) => outer !== this.runtime.std?.table) ?? [];
  }

  /** The last resort of a bare call or a constant: the scope's surroundings, then what Kernel includes. */
  bareInScope(scope: Table): Cell | undefined {
    return this.first(scope.outwardChain()) ?? this.inKernelModules();
  }

  inKernelModules(): Cell | undefined {
    return this.first(this.kernelModuleTables());
  }

  private kernelModuleTables(): Table[] {
    const { kernel, level } = this.runtime;
    return ancestorsOf(kernel.dispatch, level).map((module) => module.table);
  }

  /** What `super` calls from a method that lies in `table`. */
  forSuper(dispatch: Dispatch, table: Table): Cell | undefined {
    const tables = methodTables(dispatch, this.runtime.level);
    const position = tables.indexOf(table);
    return position === -1 ? undefined : this.amongMethods(dispatch, tables.slice(position + 1));
  }

  first(tables: readonly Table[], skipsAdditions = false): Cell | undefined {
    for (const table of tables) {
      const cell = table.cell(this.name);
      const isSkipped = (skipsAdditions && isAddition(cell)) || (table !== this.ownTable && isUninherited(cell));
      if (cell.value !== null && !isSkipped) return cell;
      this.runtime.caches.watchCell(cell, this.slot);
    }
    return undefined;
  }
}

/** Every name that `value.name` could find, or with a scope every name that a bare call could. */
export function visibleNames(runtime: Runtime, dispatch: Dispatch, scope?: Table): string[] {
  const own = [...methodTables(dispatch, runtime.level), runtime.universal[dispatch.kind]];
  const surroundings = scope
    ? [scope, dispatch.owner.table, ...own, ...methodTables(runtime.kernel.dispatch, runtime.level)]
    : [];
  const tables = [...own, ...surroundings.flatMap((table) => table.outwardChain())];
  return [...new Set(tables.flatMap((table) => table.names()))];
}

// Lists the types and modules that a receiver inherits from, in the order in which they are searched.
import type { Level } from "../../releases.js";
import type { Dispatch } from "../dispatch/dispatch.js";
import type { Table } from "../dispatch/tables.js";
import { type Container, type MystModule, MystType } from "./containers.js";

function addModules(found: Set<Container>, modules: readonly MystModule[]): void {
  for (const module of modules) {
    if (found.has(module)) continue;
    found.add(module);
    addModules(found, module.included);
  }
}

/** Returns the types and modules whose methods these receivers inherit, nearest first. */
export function ancestorsOf({ kind, owner }: Dispatch, level: Level): Container[] {
  const found = new Set<Container>();
  const usesExtended = kind === "type" && level.extendedModules;
  for (const container of owner instanceof MystType ? owner.lineage() : [owner]) {
    found.add(container);
    addModules(found, usesExtended ? (container as MystType).extended : container.included);
  }
  found.delete(owner);
  return [...found];
}

/** Returns the table in which an ancestor keeps its methods for these receivers. */
export function methodTable(ancestor: Container, { kind }: Dispatch): Table {
  return kind === "instance" && ancestor instanceof MystType ? ancestor.instances.table : ancestor.table;
}

/** Returns the receivers' own table, then those of their ancestors. */
export function methodTables(dispatch: Dispatch, level: Level): Table[] {
  return [dispatch.table, ...ancestorsOf(dispatch, level).map((ancestor) => methodTable(ancestor, dispatch))];
}

// Describes a VM's built-in types and modules to the static contract check (analysis/contracts/). It reads the live
// tables, so that no library source has to be parsed.
import { type BuiltIns, Constants, type Member, Outline } from "../analysis/contracts/outline.js";
import type { Arity } from "../runtime/abi.js";
import type { Table } from "../runtime/dispatch/tables.js";
import type { Runtime } from "../runtime/runtime.js";
import { Container, MystType, Protocol } from "../runtime/types/containers.js";
import { Functor } from "../runtime/values/functors.js";

function clausesIn(table: Table): (name: string) => readonly Arity[] {
  return (name) => {
    const { value } = table.cell(name);
    return value instanceof Functor ? value.clauses : [];
  };
}

export function builtInOutlines(runtime: Runtime): BuiltIns {
  const tables = new Map<Table, Constants>();
  const outlines = new Map<Container, Outline>();

  function memberOf(table: Table, name: string): Member | undefined {
    const { value } = table.cell(name);
    if (value === null) return undefined;
    if (value instanceof Container) return outlineOf(value);
    return value instanceof Protocol ? value : "unknown";
  }

  function constantsOf(table: Table): Constants {
    const constants =
      tables.get(table) ?? new Constants(table.outer && constantsOf(table.outer), (name) => memberOf(table, name));
    tables.set(table, constants);
    return constants;
  }

  function outlineOf(container: Container): Outline {
    const known = outlines.get(container);
    if (known) return known;
    const type = container instanceof MystType ? container : undefined;
    const methods = clausesIn(type?.instances.table ?? container.table);
    const outline = new Outline(type ? "type" : "module", container.name, constantsOf(container.table), methods);
    outlines.set(container, outline);
    outline.supertype = type?.supertype && outlineOf(type.supertype);
    outline.included = container.included.map(outlineOf);
    outline.extended = type?.extended.map(outlineOf) ?? [];
    outline.protocols = [...container.protocols];
    return outline;
  }

  const { baseType } = runtime.builtins;
  return {
    kernel: outlineOf(runtime.kernel),
    baseType: baseType && outlineOf(baseType),
    everyType: new Outline("module", "", new Constants(undefined), clausesIn(runtime.universal.instance)),
  };
}

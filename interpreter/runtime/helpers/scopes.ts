// The helpers for variables and constants that live in tables.

import { reassignedConstantMessage } from "../abi.js";
import { lookUpConstant } from "../dispatch/constants.js";
import { type Cell, type ConstantCache, Table } from "../dispatch/tables.js";
import type { TraceLine } from "../errors/stack.js";
import { writeWarning } from "../errors/traps.js";
import type { Runtime } from "../runtime.js";
import type { LoadedUnit } from "../units/loaded-unit.js";
import type { TopLevel } from "../units/top-level.js";
import type { Value } from "../values/values.js";

import { attachStack, type Helpers } from "./support.js";

/** Returns the helper that reads a variable from the scopes around, for code with this top level. */
export function outwardReader(top: TopLevel): (scope: Table, name: string) => Value | null {
  return (scope, name) => {
    for (let table: Table | undefined = scope; table; table = table.outer) {
      const { value } = (table.topLevel ? top.table : table).cell(name);
      if (value !== null) return value;
    }
    return null;
  };
}

function failReassignment(runtime: Runtime, { table, name }: Cell): null {
  const clash = table.topLevel?.clashOfAssigning(name);
  return clash ? runtime.signals.send(clash) : runtime.fail("NameError", reassignedConstantMessage(name));
}

function warnUnderscore({ host }: Runtime, read: TraceLine): void {
  const advice = "A leading underscore says that a value is not used. Rename it, since it is.";
  writeWarning(host, `Reference to an underscore value \`${read.name}\``, advice, read);
}

export function scopeHelpers(runtime: Runtime): Helpers {
  const notFound = (name: string, self: Value, scope: Table): null =>
    runtime.signals.send(runtime.notFound(name, self, scope));
  // A name that two top levels give is rare, so compiled code does not test for it. The failure is thrown through.
  const optionalConstant = (cache: ConstantCache, self: Value): Value | null => {
    try {
      return lookUpConstant(runtime, cache, self);
    } catch (error) {
      throw attachStack(error);
    }
  };
  return {
    newFrame: (outer: Table) => new Table(outer, true),
    assign: (cell: Cell, value: Value) => runtime.caches.assign(cell, value),
    assignConstant(cell: Cell, value: Value) {
      try {
        runtime.caches.assignConstant(cell, value);
      } catch (error) {
        throw attachStack(error);
      }
    },
    failReassignment: (cell: Cell) => failReassignment(runtime, cell),
    readOutward: outwardReader(runtime.topLevels.program),
    notFound,
    constant(cache: ConstantCache, self: Value) {
      const value = optionalConstant(cache, self);
      return value === null ? notFound(cache.name, self, cache.scope) : value;
    },
    optionalConstant,
    warnUnderscore: (unit: LoadedUnit, line: number) => warnUnderscore(runtime, unit.traceLineAt(line) as TraceLine),
  };
}

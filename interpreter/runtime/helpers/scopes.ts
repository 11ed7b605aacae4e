// The helpers for variables and constants that live in tables.

import { lookUpConstant } from "../dispatch/constants.js";
import { type Cell, type ConstantCache, Table } from "../dispatch/tables.js";
import type { TraceLine } from "../errors/stack.js";
import { writeWarning } from "../errors/traps.js";
import type { Runtime } from "../runtime.js";
import type { LoadedUnit } from "../units/loaded-unit.js";
import type { Value } from "../values/values.js";

import type { Helpers } from "./support.js";

function readOutward(scope: Table, name: string): Value | null {
  for (let table: Table | undefined = scope; table; table = table.outer) {
    const { value } = table.cell(name);
    if (value !== null) return value;
  }
  return null;
}

function warnUnderscore({ host }: Runtime, read: TraceLine): void {
  const advice = "A leading underscore says that a value is not used. Rename it, since it is.";
  writeWarning(host, `Reference to an underscore value \`${read.name}\``, advice, read);
}

export function scopeHelpers(runtime: Runtime): Helpers {
  const notFound = (name: string, self: Value, scope: Table): null =>
    runtime.signals.send(runtime.notFound(name, self, scope));
  return {
    newFrame: (outer: Table) => new Table(outer, true),
    assign: (cell: Cell, value: Value) => runtime.caches.assign(cell, value),
    assignConstant: (cell: Cell, value: Value) => runtime.caches.assignConstant(cell, value),
    readOutward,
    notFound,
    constant(cache: ConstantCache, self: Value) {
      const value = lookUpConstant(runtime, cache, self);
      return value === null ? notFound(cache.name, self, cache.scope) : value;
    },
    optionalConstant: (cache: ConstantCache, self: Value) => lookUpConstant(runtime, cache, self),
    warnUnderscore: (unit: LoadedUnit, line: number) => warnUnderscore(runtime, unit.traceLineAt(line) as TraceLine),
  };
}

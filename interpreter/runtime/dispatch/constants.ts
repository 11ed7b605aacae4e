// Finding a bare constant (docs/language.md, "Constants").

import type { Runtime } from "../runtime.js";
import { ancestorsOf } from "../types/ancestors.js";
import { MystType } from "../types/containers.js";
import type { Value } from "../values/values.js";
import type { Dispatch } from "./dispatch.js";
import { Search } from "./lookup.js";
import type { Cell, ConstantCache, Table } from "./tables.js";

interface Finding {
  readonly cell: Cell | undefined;
  /** Whether every `self` would find the same. */
  readonly isFixed: boolean;
}

/** A type's constant, as its instance methods see it: a subtype may override it. */
function overridable(runtime: Runtime, search: Search, type: MystType, own: Cell, self: Dispatch): Finding {
  const lineage = self.owner instanceof MystType ? self.owner.lineage() : [];
  const cell = lineage.includes(type) ? search.first(lineage.map((member) => member.table)) : own;
  return { cell, isFixed: !type.hasSubtypes || runtime.caches.isUniqueConstant(own.name) };
}

function throughAncestors(runtime: Runtime, search: Search, self: Dispatch): Cell | undefined {
  const ancestors = ancestorsOf(self, runtime.level).filter((ancestor) => ancestor !== runtime.std);
  return search.first([self.owner, ...ancestors].flatMap(({ table }) => [table, ...search.surroundingsOf(table)]));
}

function find(runtime: Runtime, scope: Table, self: Dispatch, name: string): Finding {
  const search = new Search(runtime, name);
  for (const table of scope.outwardChain()) {
    const cell = search.first([table]);
    if (cell) return { cell, isFixed: true };
    const type = table.instancesOf;
    const own = type && search.first([type.table]);
    if (own) return overridable(runtime, search, type, own, self);
  }
  const inherited = throughAncestors(runtime, search, self);
  if (inherited) {
    // Every `self` of an instance method has the ancestors of the method's type, and no other table could answer.
    const type = scope.instancesOf;
    const isCommon = type !== undefined && throughAncestors(runtime, search, type.instances) === inherited;
    return { cell: inherited, isFixed: isCommon && runtime.caches.isUniqueConstant(name) };
  }
  const cell = search.inKernelModules();
  return { cell, isFixed: runtime.caches.isUniqueConstant(name) };
}

/** Gives `null` if there is no such constant. */
export function lookUpConstant(runtime: Runtime, cache: ConstantCache, self: Value): Value | null {
  const { scope, name } = cache;
  const dispatch = runtime.builtins.dispatchOf(self);
  const known = scope.recall(name, dispatch, runtime.caches.epoch);
  if (known !== undefined) return (known as Cell).value;
  const { cell, isFixed } = find(runtime, scope, dispatch, name);
  if (cell === undefined) return null;
  const value = cell.value as Value;
  if (isFixed && scope.isLasting && value !== undefined) runtime.caches.fixConstant(cache, value);
  else scope.remember(name, dispatch, runtime.caches.epoch, cell);
  return value;
}

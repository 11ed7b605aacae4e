// Looks up a bare constant (docs/language.md, "Constants"), and caches the result.

import { qualified } from "../abi.js";
import type { Runtime } from "../runtime.js";
import { ancestorsOf } from "../types/ancestors.js";
import { MystType } from "../types/containers.js";
import type { Value } from "../values/values.js";
import type { Dispatch } from "./dispatch.js";
import { Search } from "./lookup.js";
import type { Cell, ConstantCache } from "./tables.js";

interface ConstantLookup {
  readonly cell: Cell | undefined;
  /** True if the result does not depend on `self`, so that the scope's ConstantCache can hold it. */
  readonly isSameForEverySelf: boolean;
}

/** Finds a type's constant for one of its instance methods. The type of `self` may be a subtype that overrides it. */
function findOverride(runtime: Runtime, search: Search, type: MystType, own: Cell, self: Dispatch): ConstantLookup {
  const lineage = self.owner instanceof MystType ? self.owner.lineage() : [];
  const cell = lineage.includes(type) ? search.first(lineage.map((member) => member.table)) : own;
  return { cell, isSameForEverySelf: type.subtypes.length === 0 || runtime.caches.isUniqueConstant(own.name) };
}

function findInAncestors(runtime: Runtime, search: Search, self: Dispatch): Cell | undefined {
  const ancestors = ancestorsOf(self, runtime.level).filter((ancestor) => ancestor !== runtime.std);
  return search.first([self.owner, ...ancestors].flatMap(({ table }) => [table, ...search.surroundingsOf(table)]));
}

function find(runtime: Runtime, { scope, name, dependency }: ConstantCache, self: Dispatch): ConstantLookup {
  const search = new Search(runtime, name, undefined, dependency);
  for (const table of scope.outwardChain()) {
    const cell = search.first([table]);
    if (cell) return { cell, isSameForEverySelf: true };
    if (table.topLevel) search.topLevel.refuseAmbiguous(name);
    const type = table.instancesOf;
    const own = type && search.first([type.table]);
    if (own) return findOverride(runtime, search, type, own, self);
  }
  const inherited = findInAncestors(runtime, search, self);
  if (inherited) {
    // Every `self` of an instance method has the ancestors of the method's type. If the constant is found among those,
    // and no other table has the name, then every `self` finds the same one.
    const type = scope.instancesOf;
    const isCommon = type !== undefined && findInAncestors(runtime, search, type.instances) === inherited;
    return { cell: inherited, isSameForEverySelf: isCommon && runtime.caches.isUniqueConstant(name) };
  }
  const cell = search.inKernelModules();
  return { cell, isSameForEverySelf: runtime.caches.isUniqueConstant(name) };
}

/** Returns the constant's value, or `null` if there is no such constant. Throws a Failure if it is ambiguous. */
export function lookUpConstant(runtime: Runtime, cache: ConstantCache, self: Value): Value | null {
  const { scope } = cache;
  const key = qualified(cache.name, cache.dependency);
  const dispatch = runtime.builtins.dispatchOf(self);
  const known = scope.getScopedLookup(key, dispatch, runtime.caches.epoch);
  if (known !== undefined) return (known as Cell).value;
  const { cell, isSameForEverySelf } = find(runtime, cache, dispatch);
  if (cell === undefined) return null;
  const value = cell.value as Value;
  if (isSameForEverySelf && scope.isPermanent && value !== undefined) runtime.caches.cacheConstant(cache, value);
  else scope.setScopedLookup(key, dispatch, runtime.caches.epoch, cell);
  return value;
}

// Reads a type's layout: the named entries that its `struct` statements define, and that layout patterns match.

import { NO_ARGUMENTS, parseSlotKey, slotKey } from "../abi.js";
import type { Runtime } from "../runtime.js";
import type { Entry } from "../values/functors.js";
import type { Value } from "../values/values.js";
import type { MystType } from "./containers.js";

/** Returns the names of a type's layout entries, with those of its supertypes first. */
export function layoutKeys(type: MystType): string[] {
  const layouts = type.lineage().reverse();
  return [...new Set(layouts.flatMap(({ layout }) => [...(layout?.keys() ?? [])]))];
}

/** Handles a cache miss for a layout entry. The caller has already checked that the value's layout has it. */
export function missLayout(runtime: Runtime, value: Value, key: string): Entry {
  const dispatch = runtime.builtins.dispatchOf(value);
  const { name } = parseSlotKey(key);
  const [nearest] = (dispatch.owner as MystType).lineage().flatMap(({ layout }) => layout?.get(name) ?? []);
  const entry = nearest.entry(NO_ARGUMENTS);
  const slot = dispatch.slot(key);
  slot.fill(entry);
  runtime.caches.watchAncestors(slot);
  return entry;
}

export function readLayoutEntry(runtime: Runtime, value: Value, name: string): Value {
  const key = slotKey("layout", name, NO_ARGUMENTS);
  const entry = (runtime.builtins.dispatchOf(value).cache[key] as Entry | undefined) ?? missLayout(runtime, value, key);
  return runtime.signals.valueOrThrow(entry(value));
}

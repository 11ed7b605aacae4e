// Whether a type conforms to a protocol.

import type { MethodHead } from "../contract.js";
import type { Slot } from "../dispatch/caches.js";
import type { Dispatch } from "../dispatch/dispatch.js";
import { Search } from "../dispatch/lookup.js";
import type { Runtime } from "../runtime.js";
import { Functor, fitsCount, Method } from "../values/functors.js";
import type { Protocol } from "./containers.js";

function hasMethodFor(runtime: Runtime, head: MethodHead, instances: Dispatch, slot: Slot | undefined): boolean {
  const cell = new Search(runtime, head.name, slot).amongMethods(instances);
  if (cell === undefined) return false;
  runtime.caches.watchCell(cell, slot);
  const { value } = cell;
  if (value instanceof Method) runtime.caches.watchForChange(value, slot);
  if (!(value instanceof Functor)) return false;
  return value.clauses.some((clause) => fitsCount(clause, head.count) && !(head.hasBlock && clause.block === false));
}

/** The first head that these instances have no method for. The answer is watched on behalf of `slot`. */
export function firstUnmetHead(
  runtime: Runtime,
  protocol: Protocol,
  instances: Dispatch,
  slot?: Slot,
): MethodHead | undefined {
  return protocol.heads.find((head) => !hasMethodFor(runtime, head, instances, slot));
}

// Whether a type conforms to a protocol.

import type { ProtocolHead } from "../contract.js";
import type { Slot } from "../dispatch/caches.js";
import type { Dispatch } from "../dispatch/dispatch.js";
import { Search } from "../dispatch/lookup.js";
import type { Runtime } from "../runtime.js";
import { Functor, fitsCount, Method } from "../values/functors.js";
import type { Protocol } from "./containers.js";

function meets(runtime: Runtime, head: ProtocolHead, instances: Dispatch, slot: Slot | undefined): boolean {
  const cell = new Search(runtime, head.name, slot).amongMethods(instances);
  if (cell === undefined) return false;
  runtime.caches.watch(cell, slot);
  const { value } = cell;
  if (value instanceof Method) runtime.caches.watchForChange(value, slot);
  if (!(value instanceof Functor)) return false;
  return value.clauses.some((clause) => fitsCount(clause, head.count) && !(head.hasBlock && clause.block === false));
}

/** The first head that these instances have no method for. The answer is watched on behalf of `slot`. */
export function unmetHead(
  runtime: Runtime,
  protocol: Protocol,
  instances: Dispatch,
  slot?: Slot,
): ProtocolHead | undefined {
  return protocol.heads.find((head) => !meets(runtime, head, instances, slot));
}

// Whether a type conforms to a protocol.
import type { Slot } from "./caches.js";
import type { Protocol } from "./containers.js";
import type { ProtocolHead } from "./contract.js";
import type { Dispatch } from "./dispatch.js";
import { Functor, fitsCount, Method } from "./functors.js";
import { Search } from "./lookup.js";
import type { Runtime } from "./runtime.js";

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

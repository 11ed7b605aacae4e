import { NO_ARGUMENTS, slotKey } from "../runtime/abi.js";
import type { Runtime } from "../runtime/runtime.js";
import type { Value } from "../runtime/values/values.js";

/** Returns a function that does what `runtime.send(receiver, name)` does, without finding the slot's key each time. */
export function methodCaller(name: string): (runtime: Runtime, receiver: Value) => Value {
  const key = slotKey("method", name, NO_ARGUMENTS);
  return (runtime, receiver) => runtime.signals.valueOrThrow(runtime.calls.miss(receiver, key)(receiver));
}

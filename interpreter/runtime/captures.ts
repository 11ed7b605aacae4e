// `&name` and `&expression`.
import { BoundMethod, Functor, Method } from "./functors.js";
import { Search } from "./lookup.js";
import type { Runtime } from "./runtime.js";
import type { Table } from "./tables.js";
import type { Outcome, Value } from "./values.js";

/** `value` is `null` for a name that was not found. */
export function captureValue(runtime: Runtime, value: Value | null | undefined, self: Value): Outcome {
  if (value instanceof Method) return new BoundMethod(value, self);
  return value instanceof Functor ? value : runtime.fail("TypeError", "Expected a function to capture");
}

export function captureMethod(runtime: Runtime, receiver: Value, name: string): Outcome {
  const cell = new Search(runtime, name).withReceiver(runtime.builtins.dispatchOf(receiver));
  return captureValue(runtime, cell?.value, receiver);
}

export function captureBare(runtime: Runtime, self: Value, name: string, scope: Table): Outcome {
  const search = new Search(runtime, name);
  const cell = search.bareOnSelf(runtime.builtins.dispatchOf(self)) ?? search.bareInScope(scope);
  return captureValue(runtime, cell?.value, self);
}

// `&name` and `&expression`.

import type { Runtime } from "../runtime.js";
import { BoundMethod, Functor, Method } from "../values/functors.js";
import type { Outcome, Value } from "../values/values.js";
import type { Table } from "./tables.js";

/** `value` is `null` for a name that was not found. */
export function captureValue(runtime: Runtime, value: Value | null | undefined, self: Value): Outcome {
  if (value instanceof Method) return new BoundMethod(value, self);
  return value instanceof Functor ? value : runtime.fail("TypeError", "Expected a function to capture");
}

export function captureMethod(runtime: Runtime, receiver: Value, name: string): Outcome {
  return captureValue(runtime, runtime.calls.lookUp(receiver, name).cell?.value, receiver);
}

export function captureBare(runtime: Runtime, self: Value, name: string, scope: Table): Outcome {
  return captureValue(runtime, runtime.calls.bare.find(self, name, scope)?.value, self);
}

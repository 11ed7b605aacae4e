// The helpers that look a name up without a key from the compiler. A dependency's code gets its own, which search its
// top level in place of the program's.
import { type Shape, slotKey } from "../abi.js";
import type { Runtime } from "../runtime.js";
import type { TopLevel } from "../units/top-level.js";
import type { Value } from "../values/values.js";
import { captureHelpers } from "./calls.js";
import { binaryOperators, expectOperator, type OperatorCalls, unaryOperators } from "./operators.js";
import { outwardReader } from "./scopes.js";
import type { Helpers } from "./support.js";

export function dependencyHelpers(runtime: Runtime, top: TopLevel): Helpers {
  const id = top.dependency?.id;
  // An operator has only one shape.
  const keys = new Map<string, string>();
  const calls: OperatorCalls = {
    entryFor(receiver: Value, name: string, shape: Shape) {
      if (!keys.has(name)) keys.set(name, slotKey("method", name, shape, id));
      return runtime.calls.miss(receiver, keys.get(name) as string);
    },
    respondsTo: (receiver, name) => runtime.calls.lookUp(receiver, name, id).cell !== undefined,
  };
  return {
    ...binaryOperators({ calls, appends: runtime.appends }),
    ...unaryOperators({ calls }),
    expectOperator: (left: Value, name: string) => expectOperator(runtime, left, name, calls),
    ...captureHelpers(runtime, id),
    readOutward: outwardReader(top),
  };
}

import { shapeOf } from "../../runtime/abi.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { Entry } from "../../runtime/values/functors.js";
import type { Outcome, Value } from "../../runtime/values/values.js";
import type { NativeOptions } from "../declaration.js";

type PlainEntry = (self: Value, first: Value, second: Value) => Outcome;

/** A native's shortcut for calls with this many arguments and no block. */
export function shortcutFor(
  count: number,
  make: (general: Entry, runtime: Runtime) => PlainEntry,
): NativeOptions["shortcut"] {
  return (shape, general, runtime) => (shape === shapeOf(count, false) ? (make(general, runtime) as Entry) : undefined);
}

import { lookAlikeHints } from "../../native/spec/look-alikes.js";
import type { Runtime } from "../../runtime/runtime.js";
import { MystType } from "../../runtime/types/containers.js";
import type { Value } from "../../runtime/values/values.js";

/** Returns the hints that the raised value itself calls for, wherever it was raised. */
export function raisedValueHints(runtime: Runtime, value: Value): string[] {
  if (!(value instanceof MystType)) return lookAlikeHints(runtime, value);
  // `raise Timeout("late")` ends up here too, because a type skips its arguments.
  const { name } = value;
  return [`This raised the type itself. To raise an instance of it, write \`raise %${name}{…}\`.`];
}

// Checks that the client's options and the server's replies share.
import type { Failure } from "../../runtime/errors/signals.js";
import type { Runtime } from "../../runtime/runtime.js";
import { isInteger, toNumber } from "../../runtime/values/numbers.js";
import type { Integer, Value } from "../../runtime/values/values.js";

export const wrongOption = (runtime: Runtime, name: string, value: Value, expected: string): Failure =>
  runtime.error("TypeError", `\`${name}:\` must be ${expected}, got ${runtime.typeName(value)}`);

/** Returns a limit on a count. `nil` is no limit. */
export function limitOf(runtime: Runtime, name: string, value: Value): number {
  if (value === undefined) return Number.POSITIVE_INFINITY;
  if (!isInteger(value)) throw wrongOption(runtime, name, value, "an Integer or nil");
  const limit = toNumber(value as Integer);
  if (limit < 0) throw runtime.error("ArgumentError", `\`${name}:\` must not be negative, got ${limit}`);
  return limit;
}

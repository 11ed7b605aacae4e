// The `timeout:` of a wait for a task or a child.
import type { Failure } from "../../runtime/errors/signals.js";
import type { Runtime } from "../../runtime/runtime.js";

/** Returns the seconds, which are infinite for `nil`. */
export function checkedTimeout(runtime: Runtime, seconds = Number.POSITIVE_INFINITY): number {
  if (seconds >= 0) return seconds;
  throw runtime.error("ArgumentError", `Invalid timeout: ${seconds} (expected 0 seconds or more, or nil for no limit)`);
}

/** `what` starts the message, as in "No message came". */
export const timeoutFailure = (runtime: Runtime, what: string, seconds: number): Failure =>
  runtime.error("TimeoutError", `${what} within ${seconds} second${seconds === 1 ? "" : "s"}`);

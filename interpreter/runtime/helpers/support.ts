// What the files of helpers share: two ways to hand a thrown Failure to compiled code.
import type { HelperName } from "../abi.js";
import { Failure } from "../errors/signals.js";
import { recordStack } from "../errors/stack.js";
import type { Runtime } from "../runtime.js";
import type { Outcome } from "../values/values.js";

export type Helpers = Partial<Record<HelperName, unknown>>;

/** Wraps a function that throws to raise, so that it signals instead, as compiled code expects. */
export function catchingFailures<Parameters extends unknown[]>(
  runtime: Runtime,
  work: (runtime: Runtime, ...parameters: Parameters) => Outcome,
): (...parameters: Parameters) => Outcome {
  return (...parameters) => {
    try {
      return work(runtime, ...parameters);
    } catch (error) {
      return runtime.caught(error);
    }
  };
}

/** Records V8's stack on a failure that will be thrown through compiled code, where no `unwind` can build its trace. */
export function attachStack(error: unknown): unknown {
  if (error instanceof Failure) error.stack ??= recordStack();
  return error;
}

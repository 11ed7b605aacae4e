import type { HelperName } from "../abi.js";
import { Failure } from "../errors/signals.js";
import { recordStack } from "../errors/stack.js";
import type { Runtime } from "../runtime.js";
import type { Outcome } from "../values/values.js";

export type Helpers = Partial<Record<HelperName, unknown>>;

/** Makes a helper of a function that throws to raise. */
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

/** For a failure that must be thrown through compiled code, which then cannot add to its trace. */
export function attachStack(error: unknown): unknown {
  if (error instanceof Failure) error.stack ??= recordStack();
  return error;
}

// One task, as the VM that started it sees it.
import { Failure } from "../../runtime/errors/signals.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { Value } from "../../runtime/values/values.js";
import type { BatchResults, Raised, TaskResult } from "./messages.js";
import { unpack } from "./unpacking.js";

function failureOf(runtime: Runtime, error: Value, { trace, hints }: Raised): Failure {
  const failure = new Failure(error, hints.length > 0 ? { kind: "advice", advice: hints.join(" ") } : undefined);
  const files = new Map([...runtime.units.values()].map(({ file }) => [file.path, file]));
  const unit = { traceLineAt: (index: number) => ({ ...trace[index], file: files.get(trace[index].path) }) };
  for (let line = 0; line < trace.length; line++) failure.emittedLines.push({ unit, line });
  return failure;
}

export class TaskState {
  result: TaskResult | { readonly kind: "cancelled" } | undefined = undefined;
  /** Greater for a task that ended later. */
  endedAs = Number.POSITIVE_INFINITY;
  /** What a worker of `parallel_map` has last answered, until that is taken. */
  answer: BatchResults | undefined = undefined;
  /** The value or the error. It is copied only once, so that each `wait` gives the same one. */
  private copy: Value[] | undefined = undefined;

  constructor(
    readonly number: number,
    /** The name of its function. */
    readonly name: string,
  ) {}

  /** Returns the value of a task that has ended, or raises its error. */
  outcome(runtime: Runtime): Value {
    const { result, name } = this;
    if (result?.kind === "stopped") throw runtime.error("Error", `The task \`${name}\` ${result.reason}`);
    if (result === undefined || result.kind === "cancelled") {
      throw runtime.error("Cancelled", `The task \`${name}\` was cancelled`);
    }
    this.copy ??= unpack(runtime, result.kind === "returned" ? result.value : result.error);
    if (result.kind === "raised") throw failureOf(runtime, this.copy[0], result);
    return this.copy[0];
  }

  /** Returns what to print if the task has failed. */
  report(): string | undefined {
    const { result, name } = this;
    if (result?.kind === "stopped") return `The task \`${name}\` ${result.reason}, and nobody waited for it.\n`;
    return result?.kind === "raised"
      ? `The task \`${name}\` failed, and nobody waited for it.\n${result.report}`
      : undefined;
  }
}

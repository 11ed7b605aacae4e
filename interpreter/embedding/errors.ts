import type { SyntaxProblem, TraceEntry } from "./types.js";

/** An error that Myst code raised. Its message is the value's `to_s`; its cause is the host's exception, if it was one. */
export class MystError extends Error {
  override readonly name = "MystError";

  constructor(
    message: string,
    /** What was raised. */
    readonly value: unknown,
    /** Where it arose, then the calls that it left. */
    readonly trace: readonly TraceEntry[],
    options?: { readonly cause?: unknown },
  ) {
    super(message, options);
  }
}

/** Source that cannot run. Its message is what the command would print. */
export class MystSyntaxError extends SyntaxError {
  override readonly name = "MystSyntaxError";

  constructor(
    message: string,
    readonly problems: readonly SyntaxProblem[],
  ) {
    super(message);
  }
}

// Signals, which are how `raise` and `break` travel. A call returns `null`, each caller tests for that, and the details
// wait here. A JavaScript `throw` costs about ten times as much, so compiled code does not raise with one.

import type { Table } from "../dispatch/tables.js";
import type { EmittedLine, LoadedUnit } from "../units/loaded-unit.js";
import type { SourceError } from "../units/unit.js";
import type { Functor } from "../values/functors.js";
import type { Outcome, Value } from "../values/values.js";

/** The part of a value that did not match, and the text of the pattern for it. For a Map, also the key that it lacks. */
export type Mismatch = readonly [part: Value, pattern: string, missingKey?: Value];

/** Details of a built-in error, from which report/ makes its hints. */
export type FailureSubject =
  | { readonly kind: "name"; readonly name: string; readonly receiver: Value; readonly scope: Table | undefined }
  | { readonly kind: "argument"; readonly method: string; readonly restriction?: string; readonly argument: Value }
  | {
      readonly kind: "clauses";
      readonly name: string;
      readonly clauses: Functor["clauses"];
      readonly names: readonly string[];
    }
  | { readonly kind: "advice"; readonly advice: string }
  | { readonly kind: "file"; readonly request: string; readonly from: string }
  | { readonly kind: "match"; readonly value: Value; readonly mismatch: Mismatch }
  | { readonly kind: "source"; readonly error: SourceError };

/** A raised value, with its trace so far. */
export class Failure {
  /** The lines that the failure has unwound through, innermost first. */
  readonly emittedLines: EmittedLine[] = [];
  /**
   * V8's record of the calls further out than `emittedLines`. It is set if the failure was thrown through compiled
   * code.
   */
  stack: StackRecord | undefined = undefined;
  /** If a rescued value was raised again, the failure with which it was first raised. */
  first: Failure | undefined = undefined;

  constructor(
    readonly value: Value,
    readonly subject?: FailureSubject,
  ) {}
}

/** An object on which V8 has recorded its stack; see stack.ts. */
export interface StackRecord {
  readonly stack?: unknown;
}

/** A `break` on its way from a closure to whoever called it. */
export class Break {
  constructor(readonly value: Value) {}
}

/** Thrown by `exit`. Nothing in a program catches it. */
export class Exit {
  constructor(readonly status: number) {}
}

export class Signals {
  /** The signal under way. It is meaningful only right after a call has returned `null`. */
  pending: Failure | Break = new Break(undefined);

  send(signal: Failure | Break): null {
    this.pending = signal;
    return null;
  }

  /** `rescued` is the failure that the `rescue` around the `raise` is handling, if there is one. */
  raise(value: Value, rescued: Failure | undefined): null {
    const failure = new Failure(value);
    // A function that the `rescue` calls may raise it too. Only an object is then known to be the very same error.
    const earlier = rescued?.value === value ? rescued : typeof value === "object" ? this.pending : undefined;
    if (earlier instanceof Failure && earlier.value === value) failure.first = earlier.first ?? earlier;
    return this.send(failure);
  }

  get isFailing(): boolean {
    return this.pending instanceof Failure;
  }

  /** Handles a `null` from a closure. It returns the value of a pending `break`, or `null` again for a failure. */
  catchBreak(): Outcome {
    return this.pending instanceof Break ? this.pending.value : null;
  }

  /** Like `catchBreak`, but it also adds the line to a failure's trace, unless V8's record already has it. */
  unwind(unit: LoadedUnit, line: number): Outcome {
    const { pending } = this;
    if (pending instanceof Break) return pending.value;
    if (pending.stack === undefined) pending.emittedLines.push({ unit, line });
    return null;
  }

  /** Turns a pending signal into an exception, which is how signals pass through natives. */
  valueOrThrow(outcome: Outcome): Value {
    if (outcome === null) throw this.pending;
    return outcome;
  }
}

// `raise` and `break` travel as a `null` result, tested after each call, with the details here. A JavaScript
// `throw` costs some ten times as much, and is used only inside natives and for what V8 itself throws.

import type { Table } from "../dispatch/tables.js";
import type { EmittedLine, LoadedUnit } from "../units/loaded-unit.js";
import type { SourceError } from "../units/unit.js";
import type { Functor } from "../values/functors.js";
import type { Outcome, Value } from "../values/values.js";

/** What went wrong, for the hints in a report. */
export type FailureSubject =
  | { readonly kind: "name"; readonly name: string; readonly receiver: Value; readonly scope: Table | undefined }
  | { readonly kind: "clauses"; readonly name: string; readonly clauses: Functor["clauses"] }
  | { readonly kind: "file"; readonly request: string; readonly from: string }
  | { readonly kind: "source"; readonly error: SourceError };

/** A raised value on its way up. */
export class Failure {
  /** The sites that it has passed, innermost first. */
  readonly emittedLines: EmittedLine[] = [];
  /** V8's record of all the calls beyond `sites`, for a failure that was thrown through compiled code. */
  stack: StackRecord | undefined = undefined;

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
  /** Meaningful only right after a call gave `null`. */
  pending: Failure | Break = new Break(undefined);

  send(signal: Failure | Break): null {
    this.pending = signal;
    return null;
  }

  get isFailing(): boolean {
    return this.pending instanceof Failure;
  }

  /** What the caller of a closure makes of a `null`: a `break` ends there with its value, and a failure goes on. */
  catchBreak(): Outcome {
    return this.pending instanceof Break ? this.pending.value : null;
  }

  /** Like `settle`, and adds the site to a failure's trace. */
  unwind(unit: LoadedUnit, line: number): Outcome {
    const { pending } = this;
    if (pending instanceof Break) return pending.value;
    if (pending.stack === undefined) pending.emittedLines.push({ unit, line });
    return null;
  }

  /** For natives, which let signals pass as exceptions. */
  valueOrThrow(outcome: Outcome): Value {
    if (outcome === null) throw this.pending;
    return outcome;
  }
}

// Lets a test runner observe Spec. With an observer, a failure does not stop later examples, and Spec prints nothing.
import { NO_ARGUMENTS } from "../../runtime/abi.js";
import { Failure, type StackRecord } from "../../runtime/errors/signals.js";
import { emittedLinesOf, recordStack, type TraceLine, toTraceLines, traceOf } from "../../runtime/errors/stack.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { Functor } from "../../runtime/values/functors.js";
import { Instance, type Value } from "../../runtime/values/values.js";

export interface SourcePlace {
  /** An absolute path. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface ExampleFailure {
  /** The raised value's `to_s`. */
  readonly text: string;
  /** The place of the `assert` or `raise` that failed, or else that of the example. */
  readonly place: SourcePlace | undefined;
  /** A report takes its hints and its trace from this. */
  readonly cause: Failure;
}

export interface ExampleResult {
  /** The names of its `describe`s, then its own, joined by spaces. */
  readonly path: string;
  /** This is undefined if the example passed. */
  readonly failure: ExampleFailure | undefined;
  /** The example has no block, so there was nothing to run. */
  readonly isPending: boolean;
  /** The `assert`s that a passing example built but never checked, each place once. */
  readonly unchecked: readonly SourcePlace[];
}

export interface SpecObserver {
  /** An example that is not selected is neither run nor reported. `callers` finds the program's calls that led to it. */
  selects(path: string, callers: () => SourcePlace[]): boolean;
  /** Called as each example ends, which is the time to print a dot. */
  report(result: ExampleResult): void;
}

/** The values that a failed check found unequal to its right side, and what they are to the reader. */
export interface Comparison {
  readonly label: string;
  readonly values: readonly Value[];
}

/** Enough of V8's frames to get from inside the library out to the program. */
const FRAMES_TO_PROGRAM = 32;

function firstInProgram(trace: readonly TraceLine[]): SourcePlace | undefined {
  const found = trace.find(({ isLibrary }) => !isLibrary);
  return found && { file: found.path, line: found.line, column: found.column };
}

/** One VM's examples and assertions. */
export class SpecRun {
  observer: SpecObserver | undefined = undefined;
  /** The names of the open `describe`s, in the releases where Spec keeps no such list. */
  readonly groups: Value[] = [];
  /** The body of a pending example sets this, and does nothing else. */
  isPending = false;
  /** These are kept by the AssertionFailure of each failed check for equality. */
  readonly comparisons = new WeakMap<Instance, Comparison>();
  /** Where each assertion was built. An error that an assertion raises gets the same record. */
  private readonly origins = new WeakMap<Instance, StackRecord>();
  /** The assertions that have not been checked yet: one set for the file, then one for each running example. */
  private readonly unchecked: Set<Instance>[] = [new Set()];

  constructor(private readonly runtime: Runtime) {}

  noteAssertion(assertion: Instance): void {
    if (!this.observer && !this.runtime.level.callinfo) return;
    this.origins.set(assertion, recordStack(FRAMES_TO_PROGRAM));
    if (this.observer) this.unchecked[this.unchecked.length - 1].add(assertion);
  }

  /** Runs `check` and returns the assertion, or throws what `check` raises. */
  check(assertion: Instance, check: Functor): Instance {
    for (const assertions of this.unchecked) assertions.delete(assertion);
    const cause = this.failureOf(check, assertion);
    if (cause === undefined) return assertion;
    const { value } = cause;
    const origin = this.origins.get(assertion);
    if (origin && value instanceof Instance && !this.origins.has(value)) this.origins.set(value, origin);
    throw cause;
  }

  runExample(path: string, self: Value, body: Functor): void {
    if (!this.observer?.selects(path, () => this.callers())) return;
    const unchecked = new Set<Instance>();
    this.unchecked.push(unchecked);
    let cause: Failure | undefined;
    try {
      cause = this.failureOf(body, self);
    } finally {
      this.unchecked.pop();
    }
    const failure = cause && {
      text: this.runtime.stringifier.describe(cause.value),
      place: this.placeOfFailure(cause) ?? this.placeOf(recordStack(FRAMES_TO_PROGRAM)),
      cause,
    };
    const { isPending } = this;
    this.isPending = false;
    this.observer.report({ path, failure, isPending, unchecked: failure ? [] : this.placesOf(unchecked) });
  }

  placeOfFailure(failure: Failure): SourcePlace | undefined {
    const origin = failure.value instanceof Instance ? this.origins.get(failure.value) : undefined;
    return (origin && this.placeOf(origin)) ?? firstInProgram(traceOf(failure, this.runtime.units));
  }

  uncheckedOutsideExamples(): SourcePlace[] {
    return this.placesOf(this.unchecked[0]);
  }

  /** Runs the block, and returns its failure if it raises. A `break` counts as a normal end. */
  private failureOf(block: Functor, self: Value): Failure | undefined {
    const { runtime } = this;
    try {
      if (block.run(self, NO_ARGUMENTS) !== null) return undefined;
    } catch (error) {
      if (runtime.caught(error) !== null) return undefined;
    }
    const { pending } = runtime.signals;
    return pending instanceof Failure ? pending : undefined;
  }

  /** The program's calls that led here, innermost first. */
  callers(): SourcePlace[] {
    return toTraceLines(emittedLinesOf(recordStack(), this.runtime.units))
      .filter(({ isLibrary }) => !isLibrary)
      .map(({ path, line, column }) => ({ file: path, line, column }));
  }

  private placeOf(record: StackRecord): SourcePlace | undefined {
    return firstInProgram(toTraceLines(emittedLinesOf(record, this.runtime.units)));
  }

  private placesOf(assertions: ReadonlySet<Instance>): SourcePlace[] {
    const places = [...assertions].flatMap((assertion) => this.placeOf(this.origins.get(assertion) ?? {}) ?? []);
    return [...new Map(places.map((place) => [JSON.stringify(place), place])).values()];
  }
}

const createSpecRun = (runtime: Runtime): SpecRun => new SpecRun(runtime);

export const specRunOf = (runtime: Runtime): SpecRun => runtime.state(createSpecRun);

/** Call this before the spec file runs. */
export function setSpecObserver(runtime: Runtime, observer: SpecObserver | undefined): void {
  specRunOf(runtime).observer = observer;
}

/** Returns the `assert`s that were built outside any example and never checked. Call it after the file has run. */
export function uncheckedOutsideExamples(runtime: Runtime): SourcePlace[] {
  return specRunOf(runtime).uncheckedOutsideExamples();
}

/** Returns the place of the `assert` or `raise` that caused any failure, such as one that ended the file. */
export function placeOfFailure(runtime: Runtime, failure: Failure): SourcePlace | undefined {
  return specRunOf(runtime).placeOfFailure(failure);
}

// The state of a VM between resets: its engine, and the calls between it and the JavaScript program that embeds it.

import type { Ending, Engine } from "../engine.js";
import { ifInterrupted, runWithin } from "../host/node/signals.js";
import { INTERRUPTED } from "../host/terminal.js";
import { programTrace } from "../report/uncaught.js";
import { hasBlock, type Shape } from "../runtime/abi.js";
import { isPrivate, Search } from "../runtime/dispatch/lookup.js";
import { isStackOverflow } from "../runtime/errors/headroom.js";
import { Break, Exit, type Failure } from "../runtime/errors/signals.js";
import type { Runtime } from "../runtime/runtime.js";
import { argumentsOf, Functor, fitsCount, type Method, type Payload } from "../runtime/values/functors.js";
import type { Outcome, Value } from "../runtime/values/values.js";
import { valuesToHost, valuesToMyst, wellFormed } from "./conversion.js";
import { MystError } from "./errors.js";
import { PlainValues } from "./plain-values.js";
import { type CallBridge, Counterparts } from "./references.js";
import { syntaxErrorOf } from "./sources.js";
import type { Streams } from "./streams.js";
import type { HostFunction } from "./types.js";

/** A JavaScript function at the end of a call is its block, unless a clause takes it as an argument. */
function takesAsBlock({ clauses }: Functor, count: number): boolean {
  const takesArgument = clauses.some((clause) => clause.block === false && fitsCount(clause, count));
  return !takesArgument && clauses.some((clause) => clause.block !== false && fitsCount(clause, count - 1));
}

export interface SessionOptions {
  readonly isPlain: boolean;
  /** In seconds. It is infinite if there is none. */
  readonly timeout: number;
}

export class Session implements CallBridge {
  readonly runtime: Runtime;
  lastError: MystError | undefined = undefined;
  exitStatus = 0;
  isRunning = false;
  private readonly counterparts = new Counterparts(this);
  private readonly plain: PlainValues | undefined;
  /** These two maps let an error that crosses the boundary and comes back be the original again. */
  private readonly failures = new WeakMap<MystError, Failure>();
  private readonly causes = new WeakMap<Failure, unknown>();

  constructor(
    readonly engine: Engine,
    private readonly streams: Streams,
    private readonly options: SessionOptions,
  ) {
    this.runtime = engine.runtime;
    this.plain = options.isPlain ? new PlainValues(this.runtime) : undefined;
  }

  /** Runs Myst code for the embedding program. Inside a host function the run is nested, and its error is thrown. */
  enter(work: () => Outcome, isWholeProgram = false, timeout = this.options.timeout): unknown {
    if (this.isRunning) return this.finishNestedRun(this.engine.attempt(work));
    this.isRunning = true;
    this.lastError = undefined;
    this.exitStatus = 1;
    try {
      return this.within(timeout, () => {
        const ending = this.engine.attempt(work);
        return this.finishRun(isWholeProgram || ending.kind === "exit" ? this.engine.conclude(ending) : ending);
      });
    } finally {
      this.isRunning = false;
      this.deliverOutput();
    }
  }

  /** `path` is a function's name, perhaps after those of modules and types: "Shop.Cart.total". */
  callPath(path: string, args: readonly unknown[]): unknown {
    const names = path.split(".");
    const values = this.toMyst(args);
    return this.enter(() => {
      let receiver: Value = this.runtime.kernel;
      for (const name of names.slice(0, -1)) receiver = this.runtime.send(receiver, name);
      return this.send(receiver, names[names.length - 1], values);
    });
  }

  callMethod(receiver: Value, name: string, args: readonly unknown[]): unknown {
    const values = this.toMyst(args);
    return this.enter(() => this.send(receiver, name, values));
  }

  callFunction(functor: Functor, args: readonly unknown[]): unknown {
    const values = this.toMyst(args);
    let broken: Break | undefined;
    const result = this.enter(() => {
      const outcome = this.apply(functor, this.runtime.kernel, values);
      const { pending } = this.runtime.signals;
      if (outcome === null && pending instanceof Break) broken = pending;
      return outcome;
    });
    // A `break` in a block ends the host function that called it, as it ends a native one.
    if (broken && this.isRunning) throw broken;
    return result;
  }

  describe(value: Value): string {
    let text = this.runtime.typeName(value);
    this.within(this.isRunning ? Number.POSITIVE_INFINITY : this.options.timeout, () =>
      this.engine.attempt(() => {
        text = this.runtime.stringifier.describe(value);
        return undefined;
      }),
    );
    return text;
  }

  hostMethod(name: string, hostFunction: HostFunction): Method {
    const method = this.runtime.newMethod(name);
    method.addClause({
      min: 0,
      max: Number.POSITIVE_INFINITY,
      block: undefined,
      isAddition: false,
      link:
        (_next, shape) =>
        (_self, ...payload) =>
          this.callHost(hostFunction, shape, payload),
    });
    return method;
  }

  /** Throws a MystError if the work takes too long. A time limit of another VM, further out, may stop it too. */
  private within<T>(timeout: number, work: () => T): T {
    const { runtime, isRunning } = this;
    const { stackTraceLimit } = Error;
    const pendingEnsures = runtime.ensures.pending.length;
    // No `finally` runs when the work is stopped, so what those would put back is put back here.
    const repair = (): void => {
      Error.stackTraceLimit = stackTraceLimit;
      runtime.abandonCalls();
      runtime.ensures.drop(pendingEnsures);
      if (isRunning) this.isRunning = false;
    };
    const repairing = (): T => ifInterrupted(repair, work);
    const result = Number.isFinite(timeout) ? runWithin(timeout, repairing) : repairing();
    if (result !== INTERRUPTED) return result;
    const message = `Timed out: the run passed the VM's timeout of ${timeout} second${timeout === 1 ? "" : "s"}`;
    const kind = runtime.container("Std", "TimeoutError") ? "TimeoutError" : "Error";
    this.lastError = new MystError(message, this.toHost(runtime.error(kind, message).value), []);
    this.exitStatus = 1;
    throw this.lastError;
  }

  private toHost(value: Value): unknown {
    return valuesToHost([value], this.counterparts, this.plain)[0];
  }

  private toMyst(values: readonly unknown[]): Value[] {
    return valuesToMyst(this.runtime, values, this.counterparts, this.plain);
  }

  private send(receiver: Value, name: string, values: Value[]): Outcome {
    const { runtime } = this;
    const cell = new Search(runtime, name).withReceiver(runtime.builtins.dispatchOf(receiver));
    if (cell === undefined) throw runtime.notFound(name, receiver);
    // The host calls a top-level function by its bare name, as the program does.
    if (isPrivate(cell) && receiver !== runtime.kernel) return runtime.calls.failPrivate(name, receiver);
    if (cell.value instanceof Functor) return this.apply(cell.value, receiver, values);
    if (values.length > 0) throw runtime.error("TypeError", `${name} is not a function`);
    return cell.value;
  }

  private apply(functor: Functor, self: Value, values: Value[]): Outcome {
    const last = values.at(-1);
    return last instanceof Functor && takesAsBlock(functor, values.length)
      ? functor.spread(self, values.slice(0, -1), last)
      : functor.spread(self, values, undefined);
  }

  private callHost(hostFunction: HostFunction, shape: Shape, payload: Payload): Outcome {
    const values = argumentsOf(shape, payload).concat(hasBlock(shape) ? [payload[0] as Value] : []);
    try {
      // What the host prints must come after what the program has printed.
      this.engine.host.stdout.flush?.();
      return this.toMyst([hostFunction(...valuesToHost(values, this.counterparts, this.plain))])[0];
    } catch (error) {
      const isOurs = error instanceof Exit || error instanceof Break;
      return this.runtime.caught(isOurs || isStackOverflow(error) ? error : this.failureOf(error));
    }
  }

  private failureOf(thrown: unknown): Failure {
    const known = thrown instanceof MystError && this.failures.get(thrown);
    if (known) return known;
    const { name, message } = Object(thrown) as Partial<Error>;
    const kind = name === "TypeError" || name === "RangeError" ? name : "Error";
    const failure = this.runtime.error(kind, wellFormed(typeof message === "string" ? message : String(thrown)));
    this.causes.set(failure, thrown);
    return failure;
  }

  private errorOf(failure: Failure): MystError {
    const trace = programTrace(this.runtime, failure).map(({ name, path, line, column }) => ({
      name,
      file: path,
      line,
      column,
    }));
    const options = this.causes.has(failure) ? { cause: this.causes.get(failure) } : undefined;
    const error = new MystError(this.describe(failure.value), this.toHost(failure.value), trace, options);
    this.failures.set(error, failure);
    return error;
  }

  private finishNestedRun(ending: Ending): unknown {
    this.engine.host.stdout.flush?.();
    if (ending.kind === "value") return this.toHost(ending.value);
    if (ending.kind === "exit") throw new Exit(ending.status);
    throw ending.kind === "static" ? syntaxErrorOf(ending.diagnostics) : this.errorOf(ending.failure);
  }

  private finishRun(ending: Ending): unknown {
    if (ending.kind === "static") throw syntaxErrorOf(ending.diagnostics);
    if (ending.kind === "uncaught") this.lastError = this.errorOf(ending.failure);
    this.exitStatus = this.engine.report(ending);
    return ending.kind === "value" ? this.toHost(ending.value) : undefined;
  }

  private deliverOutput(): void {
    const { host } = this.engine;
    const loss = host.lostOutput();
    if (loss !== undefined) {
      host.stderr.write(`${loss}\n`);
      this.exitStatus ||= 1;
    }
    this.streams.throwIfFailed();
  }
}

// The Runtime, which owns all the state of one VM and offers the operations that natives need most.

import type { Host } from "../host/host.js";
import { type Level, releaseWith } from "../releases.js";
import { type ErrorKind, type Shape, shapeOf } from "./abi.js";
import { Caches } from "./dispatch/caches.js";
import { Calls } from "./dispatch/calls.js";
import type { Dispatch } from "./dispatch/dispatch.js";
import { Table } from "./dispatch/tables.js";
import { Ensures } from "./errors/ensures.js";
import { isStackOverflow, isV8Limit } from "./errors/headroom.js";
import { Break, Failure, type FailureSubject, Signals } from "./errors/signals.js";
import type { TraceLine } from "./errors/stack.js";
import { Traps } from "./errors/traps.js";
import { Stringifier } from "./stringify.js";
import { Builtins } from "./types/builtins.js";
import { Container, MystModule, MystType } from "./types/containers.js";
import { FileRunner } from "./units/file-runner.js";
import type { LoadedUnit } from "./units/loaded-unit.js";
import { TopLevels } from "./units/top-levels.js";
import type { Loader } from "./units/unit.js";
import { argumentsOf, type Entry, type Functor, Method } from "./values/functors.js";
import type { MystList } from "./values/list.js";
import type { MystMap } from "./values/map.js";
import { RecentAppends } from "./values/recent-appends.js";
import { joinedString, toMystString } from "./values/strings.js";
import type { MystSymbol, Outcome, Value } from "./values/values.js";

export interface RuntimeOptions {
  readonly level: Level;
  readonly host: Host;
  readonly loader: Loader;
  /** What `ARGV` holds. */
  readonly programArguments: readonly string[];
  /** Only tests turn this off, to show that the fast paths change no result. */
  readonly fastPaths: boolean;
  /** True if a trap raises, where it would otherwise warn. */
  readonly isStrict: boolean;
  /** Writes the report of an error that the program outlives, as for one that nothing rescued. */
  readonly report: (failure: Failure) => void;
  /** Lets the user look around at a `breakpoint`. It returns false if there is nobody to ask. */
  readonly pause?: ((self: Value, scope: Table, place: TraceLine) => boolean) | undefined;
}

/**
 * Most methods raise a Myst error by throwing a Failure. Those that return `null` or an Outcome send a signal instead.
 */
export class Runtime {
  readonly level: Level;
  readonly host: Host;
  readonly signals = new Signals();
  readonly ensures = new Ensures(this);
  readonly traps = new Traps(this);
  readonly caches = new Caches();
  readonly appends = new RecentAppends();
  readonly kernel = new MystModule(0, "Kernel", undefined);
  readonly std: MystModule | undefined;
  readonly builtins: Builtins;
  readonly calls: Calls;
  readonly fileRunner: FileRunner;
  readonly topLevels = new TopLevels(this);
  private readonly inProgressSets: Set<unknown>[] = [];
  readonly stringifier = new Stringifier(this);
  /** The methods that every instance, type or module has. They are searched after those of its ancestors. */
  readonly universal: Readonly<Record<Dispatch["kind"], Table>>;
  /** The natives that only the library and compiled literals can call. Their names start with `__`. */
  readonly intrinsics = new Table(undefined);
  /** The files that have run, by `Unit.key`. */
  readonly units = new Map<string, LoadedUnit>();
  /** The doc comments of values other than methods, types and modules, which have a `doc` field for theirs. */
  readonly docs: MystMap;
  /** `not` becomes true once any `!` method is defined. Until then, compiled code evaluates `!x` without a lookup. */
  readonly overrides = { not: false };
  /** What runs when the program ends, the last first. */
  readonly exitSteps: (() => Outcome)[] = [];
  /** True while a task's VM runs the definitions that its parent has run. Their hooks have had their effect. */
  repeatsDefinitions = false;
  /** In a task, the names that its parent has and it lacks, each with the error that says why. */
  readonly withheldNames = new Map<string, () => Failure>();
  private readonly symbols = new Map<string, MystSymbol>();
  private readonly states = new Map<unknown, unknown>();

  constructor(readonly options: RuntimeOptions) {
    this.level = options.level;
    this.host = options.host;
    this.builtins = new Builtins(this.level, this.kernel.table);
    this.calls = new Calls(this);
    this.fileRunner = new FileRunner(this);
    this.universal = { instance: new Table(undefined), type: new Table(undefined), module: new Table(undefined) };
    this.docs = this.map();
    if (this.level.stdModule) {
      this.std = new MystModule(this.builtins.nextId(), "Std", this.kernel.table);
      this.std.table.since = releaseWith("stdModule");
      this.kernel.included.push(this.std);
    }
  }

  /** Returns a List that takes over the array, which the caller must not use afterwards. */
  list(items: Value[]): MystList {
    const list = new this.builtins.List(items);
    list.unboxFloats();
    return list;
  }

  map(): MystMap {
    return new this.builtins.Map([], []);
  }

  /**
   * Returns a Map that takes over `values`, under as many of `keys`. The keys must be plain (`isPlainKey`) and all
   * differ. Many Maps may be given the same array of them, to which they may append, but which nobody else may change.
   */
  mapOf(keys: Value[], values: Value[]): MystMap {
    return new this.builtins.Map(keys, values);
  }

  /** Returns a Map whose keys are the Symbols of the property names. */
  symbolMap(entries: Readonly<Record<string, Value>>): MystMap {
    const map = this.map();
    for (const [name, value] of Object.entries(entries)) map.set(this.symbol(name), value);
    return map;
  }

  symbol(name: string): MystSymbol {
    let symbol = this.symbols.get(name);
    if (symbol === undefined) {
      symbol = new this.builtins.Symbol(name);
      this.symbols.set(name, symbol);
    }
    return symbol;
  }

  newMethod(name: string): Method {
    return new Method(name, this.noClauseEntry);
  }

  /** Returns state that a native keeps for each VM. `create` makes it on first use, and also serves as its key. */
  state<T>(create: (runtime: Runtime) => T): T {
    const known = this.states.get(create);
    if (known !== undefined || this.states.has(create)) return known as T;
    this.states.set(create, create(this));
    return this.states.get(create) as T;
  }

  /**
   * Returns a set for the values that a running call is working on, such as the Maps that are being printed, so that
   * the call can detect a cycle. `abandonCalls` empties it.
   */
  newInProgressSet<T>(): Set<T> {
    const marks = new Set<T>();
    this.inProgressSets.push(marks);
    return marks;
  }

  /** Repairs the VM after a run was interrupted from outside, which can happen anywhere and skips `finally` blocks. */
  abandonCalls(): void {
    for (const marks of this.inProgressSets) marks.clear();
    this.caches.clearAll();
  }

  /**
   * Finds a type or module by its path from Kernel, as in `container("IO", "FileDescriptor")`. It searches no other
   * scope, so a program's own `Set` does not hide `Std.Set`.
   */
  container(...path: [string, ...string[]]): Container | undefined {
    let found: Value | null = this.kernel;
    for (const name of path) found = found instanceof Container ? found.table.cell(name).value : null;
    return found instanceof Container ? found : undefined;
  }

  /** Returns the name of the value's type. A type or module has no type, so for one it returns its own name. */
  typeName(value: Value): string {
    return this.builtins.dispatchOf(value).owner.name;
  }

  /** Calls `receiver.name(args)`. */
  send(receiver: Value, name: string, ...args: Value[]): Value {
    const entry = this.calls.entryFor(receiver, name, shapeOf(args.length, false));
    return this.signals.valueOrThrow(entry(receiver, ...args));
  }

  /** Calls a block from a native. A `break` is thrown too, and the native then returns the break's value. */
  callBlock(block: Functor, self: Value, ...args: Value[]): Value {
    return this.signals.valueOrThrow(block.run(self, shapeOf(args.length, false), ...args));
  }

  /** Makes a built-in error. Its value is an instance of `kind` if the release has error types, and a String if not. */
  error(kind: ErrorKind, message: string, subject?: FailureSubject): Failure {
    const type = this.std?.table.cell(kind).value;
    if (!(type instanceof MystType)) return new Failure(joinedString(message), subject);
    const error = new type.Instance();
    error.i_message = toMystString(message);
    return new Failure(error, subject);
  }

  /** Sends a built-in error as a signal, for code that returns an Outcome rather than throws. */
  fail(kind: ErrorKind, message: string, subject?: FailureSubject): null {
    return this.signals.send(this.error(kind, message, subject));
  }

  /** Makes the NameError for a failed lookup. `scope` is given if the name had no receiver. */
  notFound(name: string, receiver: Value, scope?: Table): Failure {
    const withheld = scope || receiver instanceof Container ? this.withheldNames.get(name) : undefined;
    if (withheld) return withheld();
    const message = `No variable or method \`${name}\` for ${this.stringifier.describeReceiver(receiver)}`;
    return this.error("NameError", message, { kind: "name", name, receiver, scope });
  }

  /** The last of `args` have the `names`. */
  failNoClause(
    { name, clauses }: Pick<Functor, "name" | "clauses">,
    args: Value[],
    names: readonly string[] = [],
  ): null {
    const message = `No clause matches with given arguments: [${this.stringifier.briefArguments(args, names)}]`;
    return this.fail("NoClauseError", message, { kind: "clauses", name, clauses, names });
  }

  /** Turns a caught exception into an outcome. It throws again anything that a program may not rescue, such as Exit. */
  caught(error: unknown): Outcome {
    if (error instanceof Failure) return this.signals.send(error);
    if (error instanceof Break) return error.value;
    if (!isV8Limit(error)) throw error;
    this.ensures.mayLackRoom = true;
    const failure = this.v8LimitFailure(error);
    failure.stack = error;
    return this.signals.send(failure);
  }

  private v8LimitFailure(error: Error): Failure {
    const { message } = error;
    if (isStackOverflow(error)) return this.error("StackOverflow", "Stack overflow");
    if (/string (length|size)|allocation size/.test(message)) return this.error("ArgumentError", "String too large");
    return this.error("RangeError", `Too large to hold: ${message}`);
  }

  private readonly noClauseEntry =
    (method: Method, shape: Shape): Entry =>
    (_self, ...payload) =>
      this.failNoClause(method, argumentsOf(shape, payload));
}

// The embedding API (docs/embedding.md).

import { Engine } from "../engine.js";
import { checkMainFile, parseOrThrow } from "../loader/translate.js";
import { LATEST_VERSION } from "../releases.js";
import { printTree } from "../report/ast.js";
import { Source } from "../syntax/source.js";
import { keywordsAt } from "../syntax/tokens.js";
import { buildOf } from "./builds.js";
import type { MystError } from "./errors.js";
import { Session, type SessionOptions } from "./session.js";
import { sourceOf, sourceOfFile, throwingSyntaxErrors } from "./sources.js";
import { Streams } from "./streams.js";
import type { HostFunction, Program, Reader, Release, VMOptions, Writer } from "./types.js";

const OPTION_NAMES: readonly string[] = [
  "source",
  "release",
  "withStdlib",
  "useStdios",
  "sourceName",
  "plain",
  "timeout",
] satisfies (keyof VMOptions)[];

const FUNCTION_NAME = /^[a-z_][A-Za-z0-9_]*[?!]?$/;

function checkOptions(options: VMOptions): VMOptions {
  const unknown = Object.keys(options).find((name) => !OPTION_NAMES.includes(name));
  if (unknown !== undefined) throw new TypeError(`A VM has no option "${unknown}". It has ${OPTION_NAMES.join(", ")}.`);
  const { timeout } = options;
  if (timeout !== undefined && timeout !== null && !(typeof timeout === "number" && timeout > 0)) {
    const Refusal = typeof timeout === "number" ? RangeError : TypeError;
    throw new Refusal(`A VM's timeout is a number of seconds above 0, and cannot be the ${typeof timeout} ${timeout}.`);
  }
  return options;
}

/** One running Myst. Two VMs share nothing. A VM is no sandbox: its code can do all that the process can. */
export class VM {
  readonly release: Release;
  readonly #sourceName: string;
  readonly #sessionOptions: SessionOptions;
  readonly #streams = new Streams();
  #withStdlib: boolean;
  #session: Session;
  #program = new Source("", "");

  /** Parses the source as the VM's program, and does not run it. */
  constructor(options?: VMOptions);
  constructor(source: string, options?: Omit<VMOptions, "source">);
  constructor(first: string | VMOptions = {}, second: VMOptions = {}) {
    const options = checkOptions(typeof first === "string" ? { ...second, source: first } : first);
    this.release = options.release ?? LATEST_VERSION;
    this.#sourceName = options.sourceName ?? "eval_input";
    this.#sessionOptions = { isPlain: options.plain ?? false, timeout: options.timeout ?? Number.POSITIVE_INFINITY };
    this.#withStdlib = options.withStdlib ?? true;
    this.useStdios = options.useStdios ?? false;
    this.#session = this.#start();
    this.program = options.source ?? "";
  }

  /** A VM with this text as its program. */
  static forContent(text: string, options?: Omit<VMOptions, "source">): VM {
    return new VM({ ...options, source: text });
  }

  /** A VM with this file as its program. */
  static forFile(path: string, options?: Omit<VMOptions, "source">): VM {
    return new VM({ ...options, source: sourceOfFile(path) });
  }

  /** A VM that has run this text. */
  static eval(text: string, options?: Omit<VMOptions, "source">): VM {
    const vm = VM.forContent(text, options);
    vm.run();
    return vm;
  }

  /** A VM that has run this file. */
  static run(path: string, options?: Omit<VMOptions, "source">): VM {
    const vm = VM.forFile(path, options);
    vm.run();
    return vm;
  }

  /** What `run()` runs. Setting it parses the source, and throws a MystSyntaxError if that cannot run. */
  get program(): Program {
    return { path: this.#program.path, text: this.#program.text };
  }

  set program(given: string | Program | Reader) {
    const source = sourceOf(given, this.#sourceName);
    const { level } = this.#session.engine;
    throwingSyntaxErrors(() => checkMainFile(parseOrThrow(source, level), source, level));
    this.#program = source;
  }

  /** The stream behind `STDIN`. It may be set to the text or bytes to be read. */
  get input(): Reader {
    return this.#streams.input();
  }

  set input(input: string | Uint8Array | Reader) {
    this.#streams.setInput(input);
  }

  /** The stream behind `STDOUT`. For one in memory, `toString()` gives all that was written. */
  get output(): Writer {
    return this.#streams.output("stdout");
  }

  set output(writer: Writer) {
    this.#streams.setOutput("stdout", writer);
  }

  /** The stream behind `STDERR`, where uncaught errors are reported too. */
  get errput(): Writer {
    return this.#streams.output("stderr");
  }

  set errput(writer: Writer) {
    this.#streams.setOutput("stderr", writer);
  }

  /** Whether all three streams are the process's. Setting it to false puts new ones in memory in their place. */
  get useStdios(): boolean {
    return this.#streams.areStandard;
  }

  set useStdios(wanted: boolean) {
    if (wanted) this.#streams.useStandard();
    else this.#streams.leaveStandard();
  }

  /** The uncaught error that ended the latest run, if one did. */
  get lastError(): MystError | undefined {
    return this.#session.lastError;
  }

  /** The status that the command would give for the latest run: 0, 1 after an error, or that of `exit`. */
  get exitStatus(): number {
    return this.#session.exitStatus;
  }

  /** Runs more code, and gives its value: `undefined` if an uncaught error or `exit` ended it. */
  eval<Result = unknown>(text: string): Result {
    const source = sourceOf(text, this.#sourceName);
    const { engine, runtime } = this.#session;
    return this.#session.enter(() => runtime.fileRunner.run(engine.compileMore(source))) as Result;
  }

  /** Runs the program, or else these files and streams in turn. Gives the last one's value, as `eval` does. */
  run<Result = unknown>(...sources: (string | Program | Reader)[]): Result {
    return this.#runFiles(sources.length > 0 ? sources : [this.#program], true) as Result;
  }

  /** Runs these files and streams in turn, even ones that have run before. An uncaught error or `exit` ends it. */
  require<Result = unknown>(...sources: (string | Program | Reader)[]): Result {
    return this.#runFiles(sources, false) as Result;
  }

  #runFiles(sources: (string | Program | Reader)[], isWholeProgram: boolean): unknown {
    const files = sources.map((given) =>
      typeof given === "string" ? sourceOfFile(given) : sourceOf(given, this.#sourceName),
    );
    const { engine, runtime } = this.#session;
    return this.#session.enter(
      () =>
        files
          .map((file) =>
            runtime.signals.valueOrThrow(runtime.fileRunner.run(engine.compileMain(file, this.#withStdlib))),
          )
          .at(-1),
      isWholeProgram,
    );
  }

  /** Offers a function to Myst as a top-level one, in place of any of that name. A block is its last argument. */
  define(name: string, hostFunction: HostFunction): this {
    const { runtime } = this.#session;
    if (typeof name !== "string" || !FUNCTION_NAME.test(name) || keywordsAt(runtime.level).has(name)) {
      throw new TypeError(`Myst cannot call ${JSON.stringify(name)}. Choose a name such as "send_mail" or "ready?".`);
    }
    if (typeof hostFunction !== "function") throw new TypeError(`define("${name}", …) needs a function.`);
    runtime.caches.assign(runtime.kernel.table.cell(name), this.#session.hostMethod(name, hostFunction));
    return this;
  }

  /** Calls a top-level function, or one by its path ("Shop.total"). Gives its value, as `eval` does. */
  call<Result = unknown>(name: string, ...args: unknown[]): Result {
    if (typeof name !== "string") throw new TypeError("call(name, …) needs the name of a function.");
    return this.#session.callPath(name, args) as Result;
  }

  /** Writes the program's syntax tree as `myst --ast` does, by default to `output`. */
  printAst(stream: Writer = this.output): void {
    stream.write(printTree(parseOrThrow(this.#program, this.#session.engine.level), this.#program));
  }

  /** Forgets all definitions and the output in memory, and closes open files. The program and streams stay. */
  reset(withStdlib: boolean = this.#withStdlib): this {
    if (this.#session.isRunning) throw new Error("A VM cannot be reset while it runs.");
    this.#withStdlib = withStdlib;
    this.#streams.reset();
    this.#session = this.#start();
    return this;
  }

  #start(): Session {
    const engine = new Engine({ ...buildOf(this.release), host: this.#streams.host });
    const session = new Session(engine, this.#streams, this.#sessionOptions);
    if (this.#withStdlib) session.enter(() => engine.loadPrelude(), false, Number.POSITIVE_INFINITY);
    if (session.lastError) throw session.lastError;
    return session;
  }
}

// The Engine is one running Myst: a Runtime with its natives, loader and library. The command, its tools and the
// embedding API all run code through one.

import { findBrokenContracts } from "./analysis/contracts/broken-contracts.js";
import type { ParsedFile, RequiredFiles } from "./analysis/program-files.js";
import type { Host } from "./host/host.js";
import type { BulkParsing } from "./host/system.js";
import { INTERRUPTED } from "./host/terminal.js";
import { builtInOutlines } from "./loader/built-in-outlines.js";
import { FileLoader, type LoaderOptions, type Optimisations, type SourcedUnit } from "./loader/file-loader.js";
import { type Library, PRELUDE } from "./loader/library.js";
import { checkMainFile, parseOrThrow, StaticErrors, withinStack } from "./loader/translate.js";
import { NATIVES } from "./native/index.js";
import { installNatives } from "./native/install.js";
import { type Level, levelOf, type Version } from "./releases.js";
import { usesColor } from "./report/color.js";
import { renderUncaught } from "./report/uncaught.js";
import { writeDiagnostics } from "./report/write-diagnostics.js";
import type { EnsureClause } from "./runtime/errors/ensures.js";
import { Exit, type Failure } from "./runtime/errors/signals.js";
import { MAX_RECORDED_FRAMES, withStackLimit } from "./runtime/errors/stack.js";
import { writeWarning } from "./runtime/errors/traps.js";
import { createHelpers } from "./runtime/helpers/index.js";
import { Runtime, type RuntimeOptions } from "./runtime/runtime.js";
import type { Dependency } from "./runtime/units/unit.js";
import { Method } from "./runtime/values/functors.js";
import type { Outcome, Value } from "./runtime/values/values.js";
import type { Diagnostic } from "./syntax/diagnostic.js";
import type { Source } from "./syntax/source.js";

export interface EngineOptions {
  readonly version: Version;
  readonly library: Library;
  readonly host: Host;
  readonly programArguments?: readonly string[];
  /** True if a trap raises, where it would otherwise warn. */
  readonly isStrict?: boolean;
  /** Lets the user look around at a `breakpoint`; see `RuntimeOptions.pause`. */
  readonly pause?: (engine: Engine, ...stop: Parameters<NonNullable<RuntimeOptions["pause"]>>) => boolean;
  readonly optimisations?: Partial<Optimisations>;
  /** A program that `--compile` wrote gives this, because its files are not on the disk. */
  readonly createLoader?: (options: LoaderOptions) => FileLoader;
}

const ALL_OPTIMISATIONS: Optimisations = { fastPaths: true, defersClauses: true, usesPrecompiled: true };

/** How a run of Myst code ended. */
export type Ending =
  | { readonly kind: "value"; readonly value: Value }
  | { readonly kind: "exit"; readonly status: number }
  | { readonly kind: "uncaught"; readonly failure: Failure }
  | { readonly kind: "static"; readonly diagnostics: readonly Diagnostic[] };

export class MissingLibrary extends Error {
  constructor({ directory }: Library) {
    super(
      `Myst cannot find its standard library: there is no ${directory}/${PRELUDE}.\n` +
        "Run `mtenv verify --repair`, or install this version again.",
    );
  }
}

/** Thrown once Ctrl-C has stopped a program. Whoever catches it must call the engine's `runPendingEnsures`. */
export class Interrupted {
  constructor(readonly engine: Engine) {}
}

export class Engine {
  readonly level: Level;
  readonly host: Host;
  readonly loader: FileLoader;
  readonly runtime: Runtime;

  constructor(options: EngineOptions) {
    const {
      version,
      library,
      host,
      programArguments = [],
      isStrict = false,
      pause,
      optimisations,
      createLoader,
    } = options;
    const level = levelOf(version);
    this.level = level;
    this.host = host;
    const loading: LoaderOptions = {
      system: host,
      level,
      library,
      ...ALL_OPTIMISATIONS,
      ...optimisations,
      searchPath: () => host.environment.get("MYST_PATH"),
      springTraps(traps) {
        if (isStrict) throw new StaticErrors(traps);
        for (const { message, hint = "", source, start } of traps) {
          writeWarning(host, message, hint, { path: source.path, ...source.place(start) });
        }
      },
    };
    this.loader = createLoader?.(loading) ?? new FileLoader(loading);
    this.runtime = new Runtime({
      level,
      host,
      loader: this.loader,
      programArguments,
      fastPaths: loading.fastPaths,
      isStrict,
      report: (failure) => void this.report({ kind: "uncaught", failure }),
      pause: pause?.bind(undefined, this),
    });
    this.runtime.fileRunner.helpers = createHelpers(this.runtime);
    installNatives(this.runtime, NATIVES);
  }

  /**
   * Runs the prelude, or throws MissingLibrary. Call it through `attempt`, because an edited one may fail in any way.
   */
  loadPrelude(): Value {
    const { library } = this.loader.options;
    if (!library.has(PRELUDE)) throw new MissingLibrary(library);
    return this.runtime.fileRunner.requireLibrary(PRELUDE);
  }

  /** Returns the contracts that a main file is sure to break. It loads the prelude only if the program states any. */
  brokenContracts(main: ParsedFile, withPrelude = true, files: RequiredFiles = this.loader): Diagnostic[] {
    const { level, runtime } = this;
    // Code that has already run may have added methods to a type, and this source would not show them.
    if (!level.protocols || [...runtime.units.values()].some(({ file }) => file.origin === "program")) return [];
    return withinStack(main.source, () =>
      findBrokenContracts(main, files, () => {
        if (withPrelude) this.loadPrelude();
        return builtInOutlines(runtime);
      }),
    );
  }

  /**
   * Parses, checks and compiles a main file, or throws StaticErrors. `withPrelude` says if it will run after the
   * prelude.
   */
  compileMain(source: Source, withPrelude = true): SourcedUnit {
    const tree = parseOrThrow(source, this.level);
    this.checkStatically({ source, tree }, withPrelude);
    return this.loader.compileProgram(tree, source);
  }

  /** Like `compileMain`, for code that continues earlier code and can use its variables, as in the REPL. */
  compileMore(
    source: Source,
    replacesClauses = false,
    declared = this.variables(),
    dependency?: Dependency,
  ): SourcedUnit {
    const tree = parseOrThrow(source, this.level, { declared });
    this.checkStatically({ source, tree }, false);
    return this.loader.compileProgram(tree, source, { continuation: { declared, replacesClauses }, dependency });
  }

  private checkStatically(main: ParsedFile, withPrelude: boolean): void {
    checkMainFile(main.tree, main.source, this.level);
    const broken = this.brokenContracts(main, withPrelude);
    if (broken.length > 0) throw new StaticErrors(broken);
  }

  /** Returns the names of a table's variables. */
  variables(table = this.runtime.kernel.table): string[] {
    return table.names().filter((name) => /^[a-z_]/.test(name) && !(table.cell(name).value instanceof Method));
  }

  /** Runs `work`, which may run Myst code, and returns how it ended. */
  attempt(work: () => Outcome): Ending {
    const { runtime } = this;
    const { ensures } = runtime;
    const depth = ensures.pending.length;
    const workAndEnsures = (): Outcome => {
      let outcome: Outcome;
      try {
        outcome = work();
      } catch (error) {
        outcome = runtime.caught(error);
      }
      return ensures.runLeftOver(depth, outcome);
    };
    let outcome: Outcome;
    try {
      outcome = withStackLimit(MAX_RECORDED_FRAMES, workAndEnsures);
    } catch (error) {
      // What a program cannot rescue runs no `ensure` either.
      ensures.pending.length = depth;
      if (error instanceof Exit) return { kind: "exit", status: error.status };
      if (error instanceof StaticErrors) return { kind: "static", diagnostics: error.diagnostics };
      throw error;
    }
    if (outcome === null) outcome = runtime.signals.catchBreak();
    return outcome === null
      ? { kind: "uncaught", failure: runtime.signals.pending as Failure }
      : { kind: "value", value: outcome };
  }

  /** Runs `work`. If Ctrl-C stops it, which no `rescue` can see, this throws Interrupted. */
  interruptibly<T>(work: () => T): T {
    const { host, runtime } = this;
    const { stackTraceLimit } = Error;
    const result = host.terminal.runInterruptibly(work);
    if (result !== INTERRUPTED) return result;
    // No `finally` has run, so what those would have put back is put back here.
    Error.stackTraceLimit = stackTraceLimit;
    runtime.abandonCalls();
    throw new Interrupted(this);
  }

  /** Runs the `ensure`s that an interrupt has left, innermost first, all but `kept`. Returns the status if one calls `exit`. */
  runPendingEnsures(kept = 0): number | undefined {
    const { ensures } = this.runtime;
    while (ensures.pending.length > kept) {
      const clause = ensures.pending.pop() as EnsureClause;
      const ending = this.attempt(() => ensures.runAbandoned(clause));
      const status = this.report(ending);
      if (ending.kind === "exit") {
        ensures.pending.length = 0;
        return status;
      }
    }
    return undefined;
  }

  /**
   * Ends the program: it runs the `at_exit` blocks, and cancels the tasks. Returns how it then has ended, since a block
   * may raise or exit. An error that such a block takes the place of is reported here.
   */
  conclude(ending: Ending): Ending {
    const { exitSteps } = this.runtime;
    let last = ending;
    for (let step = exitSteps.pop(); step; step = exitSteps.pop()) {
      const next = this.attempt(step);
      if (next.kind === "value") continue;
      this.report(last);
      last = next;
    }
    return last;
  }

  /** Loads the prelude, and runs a main file as the whole program. If the file has a static error, none of it runs. */
  runMain(source: Source, bulk?: BulkParsing): Ending {
    const ending = this.attempt(() => {
      const unit = bulk ? bulk.during(source.text, () => this.compileMain(source)) : this.compileMain(source);
      this.loadPrelude();
      return this.runtime.fileRunner.run(unit);
    });
    return this.conclude(ending);
  }

  /** Writes the ending's error, if any, to standard error, and returns the exit status. */
  report(ending: Ending): number {
    const { host, runtime } = this;
    if (ending.kind === "value") return 0;
    if (ending.kind === "exit") return ending.status;
    if (ending.kind === "static") {
      writeDiagnostics(host, ending.diagnostics);
      return 1;
    }
    // The reader has closed the pipe, as `head` does, so a report would only be noise.
    if (host.stdout.isBroken) return 1;
    const options = { color: usesColor(host, host.stderr) };
    // The report calls the error's `to_s`, which may do anything.
    const reported = this.attempt(() => void host.stderr.write(renderUncaught(runtime, ending.failure, options)));
    return reported.kind === "exit" ? reported.status : 1;
  }
}

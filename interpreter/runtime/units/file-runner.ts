// Runs compiled files in one VM, and implements `require`.

import type { Table } from "../dispatch/tables.js";
import type { Failure } from "../errors/signals.js";
import { dependencyHelpers } from "../helpers/dependencies.js";
import type { Runtime } from "../runtime.js";
import { isString, textOf } from "../values/strings.js";
import { cutText } from "../values/text-budget.js";
import type { Outcome, Value } from "../values/values.js";
import { LoadedUnit } from "./loaded-unit.js";
import { OptionalFiles } from "./optional-files.js";
import type { TopLevel } from "./top-level.js";
import { type Loader, SourceError, type Unit } from "./unit.js";

/** A longer one is no path, but perhaps a file's content that was given in place of its name. */
const LONGEST_SHOWN_PATH = 1000;

export class FileRunner {
  /** The VM's helpers. The Engine sets them after construction, because making them needs the finished Runtime. */
  helpers: Readonly<Record<string, unknown>> = {};
  /** The innermost file whose top level is running. */
  runningFile: Unit | undefined = undefined;
  private readonly required = new Set<string>();
  /** The top level of each file of a dependency that has run, by path. */
  private readonly dependencyFiles = new Map<string, TopLevel>();
  private readonly helpersOfDependencies = new Map<TopLevel, FileRunner["helpers"]>();
  private readonly loader: Loader;

  constructor(private readonly runtime: Runtime) {
    this.loader = runtime.options.loader;
  }

  /** Runs a file at its own top level, unless a scope is given. */
  run(file: Unit, scope?: Table, self?: Value): Outcome {
    const { host, signals, topLevels, units } = this.runtime;
    const top = file.origin === "library" ? topLevels.program : topLevels.enter(file.dependency);
    if (top.dependency) this.dependencyFiles.set(file.path, top);
    // Input at a breakpoint and at the REPL has one path, whoever's code it is.
    else this.dependencyFiles.delete(file.path);
    const unit = new LoadedUnit(file, host.paths.dirname(file.path), signals, this.helpersFor(top), host.platform);
    units.set(file.key, unit);
    const outer = this.runningFile;
    this.runningFile = file;
    try {
      return unit.run(scope ?? top.table, scope ? self : top.module);
    } finally {
      this.runningFile = outer;
    }
  }

  /**
   * Runs a file unless it has been required before, and returns whether it ran. The file runs at the top level unless a
   * scope is given, and a file of another dependency always at that one's. Throws a Failure to raise.
   */
  require(request: Value, from: string, scope?: Table, self?: Value): boolean {
    const { runtime } = this;
    if (!isString(request)) {
      throw runtime.error(
        "TypeError",
        `Path for \`require\` must be a String. Got ${runtime.stringifier.brief(request)}`,
      );
    }
    const name = textOf(request);
    // The program may have just written the file, so its buffered output must reach the disk first.
    runtime.host.files.flushWriters();
    const path = this.loader.resolve(name, from);
    if (path === undefined) throw this.notFound(name, from);
    const requirer = this.dependencyFiles.get(from) ?? runtime.topLevels.program;
    const isAtTop = scope === undefined || scope === requirer.table;
    const optional = this.optionalFileAt(path);
    const isNew = !this.required.has(path);
    if (isNew) {
      this.required.add(path);
      const file = this.load(path, from);
      const runsHere = file.origin === "library" ? !isAtTop : file.dependency?.id === requirer.dependency?.id;
      const [home, homeSelf] = runsHere ? [scope, self] : [];
      runtime.signals.valueOrThrow(
        optional ? this.runOptional(optional, file, home, homeSelf) : this.run(file, home, homeSelf),
      );
    }
    const required = this.dependencyFiles.get(path);
    if (required && required !== requirer) requirer.require(required);
    if (optional && isAtTop) runtime.topLevels.optionalFiles.share(optional, requirer);
    return isNew;
  }

  /** `name` is relative to the library's folder. */
  requireLibrary(name: string): boolean {
    return this.require(`stdlib/${name}`, "");
  }

  private optionalFileAt(path: string): string | undefined {
    const name = this.runtime.level.dependencies ? this.loader.nameInLibrary(path) : undefined;
    return OptionalFiles.has(name) ? name : undefined;
  }

  private runOptional(name: string, file: Unit, scope?: Table, self?: Value): Outcome {
    const { dependencies, optionalFiles, program } = this.runtime.topLevels;
    const { module } = dependencies.size > 0 ? optionalFiles : program;
    optionalFiles.noteRun(name, file, scope ?? module.table);
    return scope ? this.run(file, scope, self) : this.run(file, module.table, module);
  }

  private helpersFor(top: TopLevel): FileRunner["helpers"] {
    if (top.dependency === undefined) return this.helpers;
    const helpers = this.helpersOfDependencies.get(top) ?? { ...this.helpers, ...dependencyHelpers(this.runtime, top) };
    this.helpersOfDependencies.set(top, helpers);
    return helpers;
  }

  private notFound(request: string, from: string): Failure {
    const { runtime } = this;
    const problem = this.loader.problemWith(request, from);
    if (problem) return runtime.error(problem.kind, problem.message, { kind: "advice", advice: problem.advice });
    const { paths } = runtime.host;
    const shown = /^\.\.?\//.test(paths.withSlashes(request)) ? paths.resolve(paths.dirname(from), request) : request;
    const message = `failed to require '${cutText(shown, LONGEST_SHOWN_PATH)}': file either doesn't exist or is not readable`;
    return runtime.error("FileNotFound", message, { kind: "file", request, from });
  }

  private load(path: string, from: string): Unit {
    try {
      return this.loader.load(path, from);
    } catch (error) {
      if (!(error instanceof SourceError && this.runtime.level.rescuableParseErrors)) throw error;
      throw this.runtime.error("ParseError", error.message, { kind: "source", error });
    }
  }
}

// Runs compiled files in one VM, and implements `require`.

import type { Table } from "../dispatch/tables.js";
import type { Runtime } from "../runtime.js";
import { isString, textOf } from "../values/strings.js";
import { cutText } from "../values/text-budget.js";
import type { Outcome, Value } from "../values/values.js";
import { LoadedUnit } from "./loaded-unit.js";
import { type Loader, SourceError, type Unit } from "./unit.js";

/** A longer one is no path, but perhaps a file's content that was given in place of its name. */
const LONGEST_SHOWN_PATH = 1000;

export class FileRunner {
  /** The VM's helpers. The Engine sets them after construction, because making them needs the finished Runtime. */
  helpers: Readonly<Record<string, unknown>> = {};
  private readonly required = new Set<string>();
  private readonly loader: Loader;

  constructor(private readonly runtime: Runtime) {
    this.loader = runtime.options.loader;
  }

  run(file: Unit, scope: Table = this.runtime.kernel.table, self: Value = this.runtime.kernel): Outcome {
    const unit = new LoadedUnit(file, this.runtime.host.paths.dirname(file.path), this.runtime.signals, this.helpers);
    this.runtime.units.set(file.key, unit);
    return unit.run(scope, self);
  }

  /**
   * Runs a file unless it has been required before, and returns whether it ran. The file runs at the top level unless a
   * scope is given. Throws a Failure to raise.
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
    if (path === undefined) {
      const { paths } = runtime.host;
      const shown = /^\.\.?\//.test(name) ? paths.resolve(paths.dirname(from), name) : name;
      const message = `failed to require '${cutText(shown, LONGEST_SHOWN_PATH)}': file either doesn't exist or is not readable`;
      throw runtime.error("FileNotFound", message, { kind: "file", request: name, from });
    }
    if (this.required.has(path)) return false;
    this.required.add(path);
    runtime.signals.valueOrThrow(this.run(this.load(path), scope, self));
    return true;
  }

  /** `name` is relative to the library's folder. */
  requireLibrary(name: string): boolean {
    return this.require(`stdlib/${name}`, "");
  }

  private load(path: string): Unit {
    try {
      return this.loader.load(path);
    } catch (error) {
      if (!(error instanceof SourceError && this.runtime.level.rescuableParseErrors)) throw error;
      throw this.runtime.error("ParseError", error.message, { kind: "source", error });
    }
  }
}

import { dirname } from "node:path";
import { HELPER_NAMES } from "./contract.js";
import type { Unit } from "./loader.js";
import type { Signals } from "./signals.js";
import type { TraceLine } from "./stack.js";
import type { Table } from "./tables.js";
import type { Outcome, Value } from "./values.js";

/** A compiled file, joined to one VM. */
export class LoadedUnit {
  private readonly helpers: unknown[];
  private copies = 0;
  private siteIndex: Map<number, number> | undefined = undefined;

  constructor(
    readonly file: Unit,
    private readonly signals: Signals,
    shared: Readonly<Record<string, unknown>>,
  ) {
    const own = { unit: this, unwind: (line: number): Outcome => signals.unwind(this, line) };
    this.helpers = HELPER_NAMES.map((name) => (name === "unit" || name === "unwind" ? own[name] : shared[name]));
  }

  get path(): string {
    return this.file.path;
  }

  get folder(): string {
    return dirname(this.file.path);
  }

  /** Gives the value of the last statement, or of the `return` that ended the file. */
  run(scope: Table, self: Value): Outcome {
    let outcome: Outcome;
    for (const chunk of this.file.code(...this.helpers)) {
      outcome = chunk(scope)(self);
      if (outcome === null) return this.signals.settle();
    }
    return outcome;
  }

  /** Compiles one of its functions again. V8 would share the code of identical text, hence the comment. */
  copy<T extends (...parameters: never[]) => unknown>(code: T): T {
    const body = `"use strict";/* copy ${++this.copies} */return ${code}`;
    return new Function(...HELPER_NAMES, body)(...this.helpers);
  }

  /** The place that a line of its emitted code stands for. */
  describe(emittedLine: number): TraceLine | undefined {
    const { lines, offsets, names } = this.file.sites();
    this.siteIndex ??= new Map(lines.map((line, index) => [line, index]));
    const index = this.siteIndex.get(emittedLine);
    if (index === undefined) return undefined;
    const { file } = this;
    const { path, origin } = file;
    return { name: names[index], file, path, ...file.place(offsets[index]), isLibrary: origin !== "program" };
  }
}

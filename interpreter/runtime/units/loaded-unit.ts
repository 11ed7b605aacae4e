import { type ClauseHead, type DeferredClause, HELPER_NAMES, type HelperName } from "../abi.js";
import type { Table } from "../dispatch/tables.js";
import type { Signals } from "../errors/signals.js";
import type { TraceLine } from "../errors/stack.js";
import type { Entry } from "../values/functors.js";
import type { Outcome, Value } from "../values/values.js";
import type { Unit } from "./unit.js";

const HELPER_PARAMETERS = HELPER_NAMES.join();

/** Once a file has had this many clauses compiled, the time to compile counts for more than the last bit of speed. */
const MANY_CLAUSES = 50;

/** Thrown from a file's top level to its `run`, with a failure pending. Nothing between the two can rescue. */
const END_OF_FILE = Symbol("end of file");

/** The code of a `def`. It names nothing but its parameters and the helpers, so its text can be copied. */
export type ClauseFactory = (scope: Table, next: Entry, count: number) => Entry;

interface CompiledClause extends ClauseHead {
  readonly factory: ClauseFactory;
}

/** A `def` as it is compiled. */
export type ClauseTemplate = CompiledClause | DeferredClause;

/** A line of emitted code, which stands for a place in the source. */
export interface EmittedLine {
  readonly unit: LoadedUnit;
  readonly line: number;
}

/** A compiled file, joined to one VM. */
export class LoadedUnit {
  private readonly helpers: unknown[];
  private evaluateAmongHelpers: ((code: string) => ClauseFactory) | undefined = undefined;
  private copies = 0;
  private readonly factories = new Map<DeferredClause, ClauseFactory>();
  private readonly siteIndex = new Map<number, number>();

  constructor(
    readonly file: Unit,
    readonly folder: string,
    private readonly signals: Signals,
    shared: Readonly<Record<string, unknown>>,
  ) {
    const own: Partial<Record<HelperName, unknown>> = {
      unit: this,
      unwind: (line: number): Outcome => signals.unwind(this, line),
      orThrow: (outcome: Outcome, line: number): Value => (outcome === null ? this.unwindOrThrow(line) : outcome),
    };
    this.helpers = HELPER_NAMES.map((name) => own[name] ?? shared[name]);
  }

  get path(): string {
    return this.file.path;
  }

  /** Gives the value of the last statement, or of the `return` that ended the file. */
  run(scope: Table, self: Value): Outcome {
    let outcome: Outcome;
    try {
      for (const chunk of this.file.code(...this.helpers)) {
        outcome = chunk(scope)(self);
        if (outcome === null) return this.signals.catchBreak();
      }
    } catch (error) {
      if (error !== END_OF_FILE) throw error;
      return null;
    }
    return outcome;
  }

  /** For code that runs once, a call is several times quicker than an object literal of its own. */
  template(
    name: string,
    min: number,
    max: number,
    block: boolean | undefined,
    offset: number,
    signature: string | undefined,
    factory: ClauseFactory,
  ): ClauseTemplate {
    return { name, min, max, block, offset, signature, factory };
  }

  deferred(index: number): DeferredClause {
    return (this.file.deferred as DeferredClause[])[index];
  }

  factoryOf(template: ClauseTemplate): ClauseFactory {
    if ("factory" in template) return template.factory;
    let factory = this.factories.get(template);
    if (factory === undefined) {
      const text = template.compile();
      factory = this.factories.size < MANY_CLAUSES ? this.evaluate(text) : this.evaluateQuickly(text);
      this.factories.set(template, factory);
    }
    return factory;
  }

  /** Compiles a clause again. V8 would share the code of identical text, hence the comment. */
  copyOfFactory(template: ClauseTemplate): ClauseFactory {
    return this.evaluate(`/* copy ${++this.copies} */${"factory" in template ? template.factory : template.compile()}`);
  }

  /** The place that a line of its emitted code stands for. */
  traceLineAt(emittedLine: number): TraceLine | undefined {
    const { lines, offsets, names } = this.file.sites();
    const { siteIndex } = this;
    while (siteIndex.size < lines.length) siteIndex.set(lines[siteIndex.size], siteIndex.size);
    const index = siteIndex.get(emittedLine);
    if (index === undefined) return undefined;
    const { file } = this;
    const { path, origin } = file;
    return { name: names[index], file, path, ...file.place(offsets[index]), isLibrary: origin !== "program" };
  }

  /** Spares each call at the top level its two tests and its `return`, which are a quarter of V8's work there. */
  private unwindOrThrow(line: number): Value {
    const outcome = this.signals.unwind(this, line);
    if (outcome === null) throw END_OF_FILE;
    return outcome;
  }

  /** The parentheses tell V8 to compile it in one pass. */
  private evaluate(text: string): ClauseFactory {
    return new Function(HELPER_PARAMETERS, `"use strict";return(${text})`)(...this.helpers);
  }

  /**
   * Declares the helpers only once, which saves two fifths of V8's time. Beside an `eval` only a `const` stays a
   * constant to V8, and code that it cannot specialise tests at each use that one is initialised.
   */
  private evaluateQuickly(text: string): ClauseFactory {
    this.evaluateAmongHelpers ??= new Function(
      "helpers",
      `"use strict";const[${HELPER_PARAMETERS}]=helpers;return(code)=>eval(code)`,
    )(this.helpers) as (code: string) => ClauseFactory;
    return this.evaluateAmongHelpers(`(${text})`);
  }
}

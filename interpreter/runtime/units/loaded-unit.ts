import { type ClauseHead, type DeferredClause, HELPER_NAMES, type HelperName } from "../contract.js";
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
export type Link = (scope: Table, next: Entry, count: number) => Entry;

interface WrittenClause extends ClauseHead {
  readonly link: Link;
}

/** A `def` as it is compiled. */
export type ClauseTemplate = WrittenClause | DeferredClause;

/** A compiled file, joined to one VM. */
export class LoadedUnit {
  private readonly helpers: unknown[];
  private evaluateAmongHelpers: ((code: string) => Link) | undefined = undefined;
  private copies = 0;
  private readonly links = new Map<DeferredClause, Link>();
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
      orEnd: (outcome: Outcome, line: number): Value => (outcome === null ? this.unwindOrEnd(line) : outcome),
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
        if (outcome === null) return this.signals.settle();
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
    link: Link,
  ): ClauseTemplate {
    return { name, min, max, block, offset, signature, link };
  }

  deferred(index: number): DeferredClause {
    return (this.file.deferred as DeferredClause[])[index];
  }

  linkOf(template: ClauseTemplate): Link {
    if ("link" in template) return template.link;
    let link = this.links.get(template);
    if (link === undefined) {
      const text = template.compile();
      link = this.links.size < MANY_CLAUSES ? this.evaluate(text) : this.evaluateQuickly(text);
      this.links.set(template, link);
    }
    return link;
  }

  /** Compiles a clause again. V8 would share the code of identical text, hence the comment. */
  copy(template: ClauseTemplate): Link {
    return this.evaluate(`/* copy ${++this.copies} */${"link" in template ? template.link : template.compile()}`);
  }

  /** The place that a line of its emitted code stands for. */
  describe(emittedLine: number): TraceLine | undefined {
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
  private unwindOrEnd(line: number): Value {
    const outcome = this.signals.unwind(this, line);
    if (outcome === null) throw END_OF_FILE;
    return outcome;
  }

  /** The parentheses tell V8 to compile it in one pass. */
  private evaluate(link: string): Link {
    return new Function(HELPER_PARAMETERS, `"use strict";return(${link})`)(...this.helpers);
  }

  /**
   * Declares the helpers only once, which saves two fifths of V8's time. Beside an `eval` only a `const` stays a
   * constant to V8, and code that it cannot specialise tests at each use that one is initialised.
   */
  private evaluateQuickly(link: string): Link {
    this.evaluateAmongHelpers ??= new Function(
      "helpers",
      `"use strict";const[${HELPER_PARAMETERS}]=helpers;return(code)=>eval(code)`,
    )(this.helpers) as (code: string) => Link;
    return this.evaluateAmongHelpers(`(${link})`);
  }
}

// Binds a compiled file to the helpers of one VM. It runs the file, compiles its deferred clauses, and maps its emitted
// lines back to the source.
import type { Platform } from "../../host/system.js";
import { type ClauseHead, type DeferredClause, HELPER_NAMES, type HelperName, type Labels } from "../abi.js";
import type { Table } from "../dispatch/tables.js";
import type { Signals } from "../errors/signals.js";
import type { TraceLine } from "../errors/stack.js";
import { LINES_BEFORE_BODY, scriptName } from "../errors/text-stacks.js";
import type { Entry } from "../values/functors.js";
import type { Outcome, Value } from "../values/values.js";
import type { Unit } from "./unit.js";

const HELPER_PARAMETERS = HELPER_NAMES.join();

/** After this many of a file's deferred clauses, compile time matters more than speed; see `evaluateInSharedScope`. */
const MANY_CLAUSES = 50;

/** `orThrow` throws this to `run` when a failure reaches the file's top level. No `rescue` can lie between the two. */
const FILE_FAILED = Symbol("file failed");

/**
 * The compiled code of a `def`. It returns the clause's entry for `count` arguments, which calls `next` if they do not
 * match. It refers only to its parameters and the helpers, so its text can be evaluated again to make a copy.
 */
export type ClauseFactory = (scope: Table, next: Entry, count: number) => Entry;

interface CompiledClause extends ClauseHead {
  readonly factory: ClauseFactory;
}

/** What compiled code passes to `define`: the head of a `def`, with its code or a way to compile that. */
export type ClauseTemplate = CompiledClause | DeferredClause;

/** A line of one file's emitted JavaScript. `traceLineAt` maps it to a place in the source. */
export interface EmittedLine {
  readonly unit: Pick<LoadedUnit, "traceLineAt">;
  readonly line: number;
}

export class LoadedUnit {
  private readonly helpers: unknown[];
  private evaluateAmongHelpers: ((code: string) => ClauseFactory) | undefined = undefined;
  private copies = 0;
  private readonly factories = new Map<DeferredClause, ClauseFactory>();
  private readonly siteIndex = new Map<number, number>();

  constructor(
    readonly file: Unit,
    /** Compiled code reads this for `__DIR__`. */
    readonly folder: string,
    private readonly signals: Signals,
    shared: Readonly<Record<string, unknown>>,
    private readonly platform: Pick<Platform, "expectCode">,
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

  /** Returns the value of the last statement, or of the `return` that ended the file. */
  run(scope: Table, self: Value): Outcome {
    let outcome: Outcome;
    try {
      for (const chunk of this.file.code(...this.helpers)) {
        outcome = chunk(scope)(self);
        // A `return` at the top level signals a `break`, which ends the file with its value.
        if (outcome === null) return this.signals.catchBreak();
      }
    } catch (error) {
      if (error !== FILE_FAILED) throw error;
      return null;
    }
    return outcome;
  }

  /**
   * Makes a ClauseTemplate.
   * Compiled code calls this because, in code that runs once, V8 is several times slower to build an object literal.
   */
  template(
    name: string,
    min: number,
    max: number,
    block: boolean | undefined,
    labels: Labels | undefined,
    offset: number,
    isPrivate: boolean,
    signature: string | undefined,
    factory: ClauseFactory,
  ): ClauseTemplate {
    return { name, min, max, block, labels, offset, isPrivate, signature, factory };
  }

  deferred(index: number): DeferredClause {
    return (this.file.deferred as DeferredClause[])[index];
  }

  factoryOf(template: ClauseTemplate): ClauseFactory {
    if ("factory" in template) return template.factory;
    let factory = this.factories.get(template);
    if (factory === undefined) {
      const text = template.compile();
      this.platform.expectCode?.(text);
      factory = this.factories.size < MANY_CLAUSES ? this.evaluate(text) : this.evaluateInSharedScope(text);
      this.factories.set(template, factory);
    }
    return factory;
  }

  /** Compiles a clause again. The numbered comment keeps V8 from sharing the code of an identical text. */
  copyOfFactory(template: ClauseTemplate): ClauseFactory {
    return this.evaluate(`/* copy ${++this.copies} */${"factory" in template ? template.factory : template.compile()}`);
  }

  /** Returns the source position of an emitted line, or undefined if that line has no trace site. */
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

  /** Throwing spares each top-level call two tests and a `return`, which are a quarter of V8's work on such code. */
  private unwindOrThrow(line: number): Value {
    const outcome = this.signals.unwind(this, line);
    if (outcome === null) throw FILE_FAILED;
    return outcome;
  }

  /** The parentheses make V8 compile the function at once, rather than scan it now and parse it again when called. */
  private evaluate(text: string): ClauseFactory {
    const body = `"use strict";return(${text})${scriptName(text, LINES_BEFORE_BODY)}`;
    return new Function(HELPER_PARAMETERS, body)(...this.helpers);
  }

  /**
   * Evaluates the text in a scope where the helpers are already declared, which saves two fifths of V8's time. They are
   * `const`s, because V8 assumes that an `eval` may assign any other variable. The cost is that code which V8 cannot
   * specialise checks at each use that the helper is initialised.
   */
  private evaluateInSharedScope(text: string): ClauseFactory {
    this.evaluateAmongHelpers ??= new Function(
      "helpers",
      `"use strict";const[${HELPER_PARAMETERS}]=helpers;return(code)=>eval(code)`,
    )(this.helpers) as (code: string) => ClauseFactory;
    return this.evaluateAmongHelpers(`(${text})${scriptName(text, 0)}`);
  }
}

// The state of one compilation, and the statements that every construct writes.
// The emitted code is statements, not nested expressions: each node leaves its value in a JavaScript variable that its
// parent names, the `target`. A call that raises or breaks returns `null`, so each call is followed by a test for that.

import type { Resolution, Use } from "../../analysis/resolver/scopes.js";
import type { Level } from "../../releases.js";
import { type ErrorKind, functionName } from "../../runtime/abi.js";
import type { Source } from "../../syntax/source.js";
import type { Body, Def, Expression, Span } from "../../syntax/tree.js";
import { compileExpression, tryAtom } from "../expressions.js";
import { ExpectedTypes } from "../fast-paths/expected-types.js";
import { isPlainRead } from "../variables.js";
import { type ConstantPool, type Output, quote, Temporaries, type TraceSite } from "./output.js";
import type { EmittedScope } from "./scopes.js";

export interface CompileOptions {
  readonly level: Level;
  /** Part of the name of each emitted function. It has letters, digits and `_`, and is unique among a VM's files. */
  readonly key: string;
  readonly isLibrary: boolean;
  /** The `Dependency.id` of the file, if it has one. Its lookups are then cached apart from all others. */
  readonly dependency?: string | undefined;
  /** Only tests turn this off, to show that the fast paths change no result. */
  readonly fastPaths: boolean;
  /** True if a `def` replaces an earlier clause with the same parameters, as in the REPL. */
  readonly replacesClauses?: boolean;
  /** True if each `def` is compiled only when it is first called. Text that is saved to run later cannot do that. */
  readonly defersClauses?: boolean;
}

/** What all the emitters of one file share. */
export interface FileContext {
  readonly source: Source;
  readonly options: CompileOptions;
  /** Returns whether the file has a Float literal anywhere. */
  hasFloatLiteral(): boolean;
  /** Given if clauses are deferred. It sets a `def` aside, and returns its number among the file's deferred clauses. */
  readonly defer: ((node: Def) => number) | undefined;
}

/** A labelled JavaScript block or loop that code can break out of, and the temporary that then holds its value. */
interface BreakTarget {
  readonly label: string;
  readonly result: string;
}

/** The innermost piece of code that a `return` ends: a function, a `match` clause or the file. */
export interface Activation {
  /** An "iteration" is the block of the library's `__each`; see iteration.ts. */
  readonly kind: "file" | "def" | "closure" | "iteration";
  /** Given if the activation is a block inside a JavaScript function. Otherwise a JavaScript `return` ends it. */
  readonly exit?: BreakTarget;
  /** The innermost loop inside the activation. */
  readonly loop?: BreakTarget;
}

/** The `def` that is being compiled. */
export interface MethodContext {
  readonly name: string;
  /** If the `def` mentions `callinfo`, the JavaScript constant that says where it was called. */
  readonly callerSite: string | undefined;
}

/** A value that is already in a JavaScript variable, or is a literal. */
export interface Evaluated {
  readonly kind: "Evaluated";
  readonly code: string;
}

/** A splat of a List that is already in a JavaScript variable. */
interface EvaluatedSplat {
  readonly kind: "EvaluatedSplat";
  readonly code: string;
  readonly start: number;
}

export type Operand = Expression | Evaluated | EvaluatedSplat;

export const evaluated = (code: string): Evaluated => ({ kind: "Evaluated", code });

export class Emitter {
  readonly source: Source;
  readonly options: CompileOptions;
  readonly level: Level;
  readonly expectedTypes = new ExpectedTypes(this);
  // These five are set by whoever begins a chunk of the top level, or a `def`.
  declare resolution: Resolution;
  declare scope: EmittedScope;
  declare activation: Activation;
  declare temporaries: Temporaries;
  /** The pool for constants that are made once for the whole `def` or chunk. */
  declare pool: ConstantPool;
  method: MethodContext | undefined = undefined;
  /** The statement that was begun last, if nothing uses its value. */
  discarded: Expression | undefined = undefined;
  /** Inside a `rescue`, the JavaScript constant with the Failure that it handles. */
  rescued: string | undefined = undefined;

  constructor(
    readonly file: FileContext,
    readonly output: Output,
  ) {
    this.source = file.source;
    this.options = file.options;
    this.level = file.options.level;
  }

  /** True at a file's top level, outside loops. */
  get runsOnce(): boolean {
    return this.activation.kind === "file" && this.activation.loop === undefined;
  }

  /**
   * True where the code should be short rather than fast, because V8 takes longer to compile it than to run it.
   * That does not hold for the library, whose compiled form is in the code cache.
   */
  get prefersShortCode(): boolean {
    return this.options.fastPaths && this.runsOnce && !this.options.isLibrary;
  }

  get usesFastPaths(): boolean {
    return this.options.fastPaths && !this.runsOnce;
  }

  /** Returns what the resolver found for a name in the source. */
  useOf(name: Span): Use {
    return this.resolution.useOf(name);
  }

  write(line: string, site?: TraceSite): void {
    this.output.write(line, site);
  }

  /** Returns a JavaScript variable that is free until the node that is being compiled ends. */
  temporary(): string {
    return this.temporaries.take();
  }

  label(): string {
    return this.output.freshName("L");
  }

  /**
   * Writes code that leaves the node's value in `target`, a temporary that nothing else is using. `isStatement` says
   * that the node is a whole statement of a body. There `pattern =: value` raises on a mismatch; elsewhere it is a
   * "soft" match, which gives `nil`.
   */
  compileInto(node: Operand, target: string, isStatement = false): void {
    const { temporaries } = this;
    const used = temporaries.used;
    if (node.kind === "Evaluated") this.write(`${target}=${node.code};`);
    else if (node.kind === "EvaluatedSplat") this.writeSplat(target, node.code, node.start);
    else compileExpression(this, node, target, isStatement);
    temporaries.used = used;
  }

  /** `isDiscarded` says that nothing uses the body's value. */
  compileBody({ statements }: Pick<Body, "statements">, target: string, isDiscarded = false): void {
    if (statements.length === 0) this.write(`${target}=undefined;`);
    for (let index = 0; index < statements.length; index++) {
      this.discarded = isDiscarded || index < statements.length - 1 ? statements[index] : undefined;
      this.compileInto(statements[index], target, true);
    }
  }

  /** Writes code that leaves the List for `*value` in `target`. */
  writeSplat(target: string, value: string, offset: number): void {
    this.writeCall(target, `splat(${value})`, { offset, name: "*" });
  }

  /** Returns the node as an atom, which is a JavaScript name or literal, if it needs no statement to evaluate it. */
  tryAtom(node: Operand): string | undefined {
    if (node.kind === "EvaluatedSplat") return undefined;
    return node.kind === "Evaluated" ? node.code : tryAtom(this, node);
  }

  /** True if evaluating the node runs no Myst code, so that it may happen earlier than the source says. */
  isPure(node: Operand): boolean {
    if (node.kind === "NamedArgument") return this.isPure(node.value);
    if (node.kind === "Variable" && isPlainRead(this, node)) return true;
    return node.kind === "InstanceVariable" || this.tryAtom(node) !== undefined;
  }

  /** Evaluates the node, and returns an atom for its value. That may be a Myst variable, which later code can assign. */
  evaluate(node: Operand): string {
    return this.tryAtom(node) ?? this.compileToTemporary(node);
  }

  /** Like `evaluate`, but it copies a variable into a temporary, because later code may reassign the variable. */
  evaluateAndKeep(node: Operand): string {
    if (node.kind === "NamedArgument") return this.evaluateAndKeep(node.value);
    // A bare name that the parser has not seen assigned is a Call.
    const mayBeVariable =
      node.kind === "Variable" || node.kind === "Parenthesized" || node.kind === "Pin" || node.kind === "Call";
    return mayBeVariable ? this.compileToTemporary(node) : this.evaluate(node);
  }

  /** Evaluates the nodes in order, and returns atoms that all still hold their values at the end. */
  evaluateAll(nodes: readonly Operand[]): string[] {
    const lastImpure = nodes.findLastIndex((node) => !this.isPure(node));
    return nodes.map((node, index) => (index < lastImpure ? this.evaluateAndKeep(node) : this.evaluate(node)));
  }

  within(activation: Activation, scope: EmittedScope, work: () => void): void {
    const outerActivation = this.activation;
    const outerScope = this.scope;
    this.activation = activation;
    this.scope = scope;
    work();
    this.activation = outerActivation;
    this.scope = outerScope;
  }

  /** Writes `before`, then a JavaScript function that has its own temporaries, then `after`. */
  writeFunction(before: string, parameters: string, after: string, writeBody: () => void): void {
    const outerTemporaries = this.temporaries;
    this.write(`${before}function ${functionName(this.options.key, this.output.nextLine)}(${parameters}){`);
    this.temporaries = new Temporaries(this.output);
    writeBody();
    // Only now is their number known. They are declared on a line that was reserved at the function's start.
    this.temporaries.declare();
    this.write(`}${after}`);
    this.temporaries = outerTemporaries;
  }

  /** Returns the statement that ends the activation with a value, or with `null` for a signal. */
  exitActivation(outcome: string): string {
    const { exit } = this.activation;
    return exit ? `{${exit.result}=${outcome};break ${exit.label}}` : `return ${outcome};`;
  }

  /** Like `exitActivation`, but inside a loop it ends that loop. The code after a loop passes a signal on. */
  exitInnermost(outcome: string): string {
    const { loop } = this.activation;
    return loop ? `{${loop.result}=${outcome};break ${loop.label}}` : this.exitActivation(outcome);
  }

  /**
   * Returns the statement to run when the call on the next emitted line returns `null`. `unwind` adds that line to the
   * trace of a failure and returns `null` again. For a `break` from a closure it returns the break's value, which ends
   * the caller's loop or function. A file's top level has neither, so there the value goes to `target`.
   */
  signalHandler(target: string): string {
    const { kind, loop } = this.activation;
    const unwound = `unwind(${this.output.nextLine})`;
    if (loop) return this.exitInnermost(unwound);
    if (kind === "file") return `{if((${target}=${unwound})===null)${this.exitActivation("null")}}`;
    return this.exitActivation(kind === "iteration" ? `signals.isFailing?${unwound}:null` : unwound);
  }

  /** Writes a call that may raise or break, and leaves its value in `target`. */
  writeCall(target: string, code: string, site: TraceSite): void {
    if (this.prefersShortCode) this.write(`${target}=orThrow(${code},${this.output.nextLine});`, site);
    else this.write(`if((${target}=${code})===null)${this.signalHandler(target)}`, site);
  }

  /**
   * Writes `code`, which raises and so gives `null`, and the jump that follows. `guard` is the text of an `if(…)`, or
   * empty.
   */
  writeRaise(code: string, site: TraceSite, guard = ""): void {
    this.write(guard + this.exitInnermost(`${code}??unwind(${this.output.nextLine})`), site);
  }

  writeError(kind: ErrorKind, message: string, site: TraceSite): void {
    this.writeRaise(`fail(${quote(kind)},${quote(message)})`, site);
  }

  private compileToTemporary(node: Operand): string {
    const temporary = this.temporary();
    this.compileInto(node, temporary);
    return temporary;
  }
}

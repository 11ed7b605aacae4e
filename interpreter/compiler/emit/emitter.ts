// The state of one compilation, and the few statements that every part of the compiler writes.
import { Frames } from "../../analysis/frames.js";
import type { Level } from "../../releases.js";
import { type ErrorKind, functionName } from "../../runtime/contract.js";
import type { Source } from "../../syntax/source.js";
import type { Body, Def, Expression } from "../../syntax/tree.js";
import { type Output, type Pool, quote, type Site, Temporaries } from "./output.js";
import type { Scope } from "./scope.js";

export interface CompileOptions {
  readonly level: Level;
  /** Names the emitted functions. Letters, digits and `_`; no two files of a VM may share one. */
  readonly key: string;
  readonly isLibrary: boolean;
  /** Off only to show that the fast paths change nothing. */
  readonly fastPaths: boolean;
  /** A `def` replaces an earlier clause with the same parameters, as in the REPL. */
  readonly replacesClauses?: boolean;
  /** Each `def` is compiled when it is first called. Not for text that is written out to run later. */
  readonly defersClauses?: boolean;
}

/** A labelled block or loop, and the temporary that holds its value. */
interface Exit {
  readonly label: string;
  readonly result: string;
}

/** What `return` ends: a function, a `match` clause or the file. */
export interface Activation {
  /** An "iteration" is the block of `__each`, which passes on a `break` that reaches it. */
  readonly kind: "file" | "def" | "closure" | "iteration";
  /** Missing where a JavaScript `return` ends it. */
  readonly exit?: Exit;
  /** The innermost loop within it. */
  readonly loop?: Exit;
}

/** The `def` being compiled. */
export interface MethodContext {
  readonly name: string;
  /** Holds the place of its call, if it mentions `callinfo`. */
  readonly callerSite: string | undefined;
}

/** A value that is already in a JavaScript variable or literal. */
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
export const truthy = (code: string): string => `${code}!==undefined&&${code}!==false`;
export const falsy = (code: string): string => `${code}===undefined||${code}===false`;

/** How the emitter reaches the rest of the compiler, which imports it. */
export interface NodeCompiler {
  /** `isStatement` is for a soft match, which raises only when its value is not used. */
  compile(emitter: Emitter, node: Expression, target: string, isStatement: boolean): void;
  /** The node as a JavaScript name or literal, if it needs no code of its own. */
  atom(emitter: Emitter, node: Expression): string | undefined;
}

export class Emitter {
  readonly frames = new Frames();
  readonly level: Level;
  declare scope: Scope;
  declare activation: Activation;
  declare temporaries: Temporaries;
  /** For constants that are made once, when the `def` or chunk is linked. */
  declare pool: Pool;
  method: MethodContext | undefined = undefined;

  constructor(
    readonly source: Source,
    readonly options: CompileOptions,
    readonly output: Output,
    private readonly compiler: NodeCompiler,
    /** Sets a `def` aside, and gives its number. */
    readonly defer: ((node: Def) => number) | undefined,
  ) {
    this.level = options.level;
  }

  /** Whether the code runs once at most, and so should be short rather than fast. */
  get runsOnce(): boolean {
    return this.activation.kind === "file" && this.activation.loop === undefined;
  }

  /** V8 takes far longer to compile a program's top level than to run it. The library's is in the code cache. */
  get wantsBrevity(): boolean {
    return this.options.fastPaths && this.runsOnce && !this.options.isLibrary;
  }

  get wantsSpeed(): boolean {
    return this.options.fastPaths && !this.runsOnce;
  }

  write(line: string, site?: Site): void {
    this.output.write(line, site);
  }

  temporary(): string {
    return this.temporaries.take();
  }

  label(): string {
    return this.output.freshName("L");
  }

  /** Leaves the node's value in `target`, a temporary that nothing else is using. */
  into(node: Operand, target: string, isStatement = false): void {
    const { temporaries } = this;
    const used = temporaries.used;
    if (node.kind === "Evaluated") this.write(`${target}=${node.code};`);
    else if (node.kind === "EvaluatedSplat") this.splat(target, node.code, node.start);
    else this.compiler.compile(this, node, target, isStatement);
    temporaries.used = used;
  }

  /** Leaves the List that `*value` gives in `target`. */
  splat(target: string, value: string, offset: number): void {
    this.call(target, `splat(${value})`, { offset, name: "*" });
  }

  body({ statements }: Pick<Body, "statements">, target: string): void {
    if (statements.length === 0) this.write(`${target}=undefined;`);
    for (const statement of statements) this.into(statement, target, true);
  }

  atom(node: Operand): string | undefined {
    if (node.kind === "EvaluatedSplat") return undefined;
    return node.kind === "Evaluated" ? node.code : this.compiler.atom(this, node);
  }

  /** Whether evaluating it has no effect, so that it may be moved. */
  isInert(node: Operand): boolean {
    return node.kind === "InstanceVariable" || this.atom(node) !== undefined;
  }

  /** A name or literal for the node's value. It holds only until other Myst code runs. */
  value(node: Operand): string {
    return this.atom(node) ?? this.keep(node);
  }

  /** Like `value`, but it holds whatever runs later. */
  stableValue(node: Operand): string {
    const mayChange =
      node.kind === "Variable" || node.kind === "Parenthesized" || node.kind === "Pin" || node.kind === "Call";
    return mayChange ? this.keep(node) : this.value(node);
  }

  /** Evaluates the nodes in order. */
  values(nodes: readonly Operand[]): string[] {
    const lastWithEffects = nodes.findLastIndex((node) => !this.isInert(node));
    return nodes.map((node, index) => (index < lastWithEffects ? this.stableValue(node) : this.value(node)));
  }

  /** Compiles code that may not run, so that what it assigns is not taken for granted afterwards. */
  conditionally(work: () => void): void {
    const { scope } = this;
    const mark = scope.mark();
    work();
    scope.forget(mark);
  }

  within(activation: Activation, scope: Scope, work: () => void): void {
    const outerActivation = this.activation;
    const outerScope = this.scope;
    this.activation = activation;
    this.scope = scope;
    work();
    this.activation = outerActivation;
    this.scope = outerScope;
  }

  /** Writes `before`, a JavaScript function with its own temporaries, then `after`. */
  writeFunction(before: string, parameters: string, after: string, writeBody: () => void): void {
    const outerTemporaries = this.temporaries;
    this.write(`${before}function ${functionName(this.options.key, this.output.nextLine)}(${parameters}){`);
    this.temporaries = new Temporaries(this.output);
    writeBody();
    this.temporaries.declare();
    this.write(`}${after}`);
    this.temporaries = outerTemporaries;
  }

  /** The statement that ends the activation with an outcome. */
  leave(outcome: string): string {
    const { exit } = this.activation;
    return exit ? `{${exit.result}=${outcome};break ${exit.label}}` : `return ${outcome};`;
  }

  /** The statement that ends the innermost loop with an outcome, or else the activation. */
  leaveLoop(outcome: string): string {
    const { loop } = this.activation;
    return loop ? `{${loop.result}=${outcome};break ${loop.label}}` : this.leave(outcome);
  }

  /** The statement that deals with a signal from a call on the next line, whose value was meant for `target`. */
  onSignal(target: string): string {
    const { kind, loop } = this.activation;
    const unwound = `unwind(${this.output.nextLine})`;
    if (loop) return this.leaveLoop(unwound);
    if (kind === "file") return `{if((${target}=${unwound})===null)${this.leave("null")}}`;
    return this.leave(kind === "iteration" ? `signals.isFailing?${unwound}:null` : unwound);
  }

  /** Assigns the outcome of code that may signal. */
  call(target: string, code: string, site: Site): void {
    if (this.wantsBrevity) this.write(`${target}=orEnd(${code},${this.output.nextLine});`, site);
    else this.write(`if((${target}=${code})===null)${this.onSignal(target)}`, site);
  }

  /** Writes code that always starts a failure, after an optional `if(…)`. */
  failWith(code: string, site: Site, guard = ""): void {
    this.write(guard + this.leaveLoop(`${code}??unwind(${this.output.nextLine})`), site);
  }

  raiseError(kind: ErrorKind, message: string, site: Site): void {
    this.failWith(`fail(${quote(kind)},${quote(message)})`, site);
  }

  private keep(node: Operand): string {
    const temporary = this.temporary();
    this.into(node, temporary);
    return temporary;
  }
}

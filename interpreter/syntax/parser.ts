// The parser handles an error by halting. It hides the current token behind one of the kind "halted", which no rule
// accepts, and neither advances nor reports. Each rule that is under way thus returns a node of what it has read so
// far. The nearest statement or head then resumes, and skips to where parsing can go on (see grammar/recovery.ts).

import type { Level } from "../releases.js";
import { DeclaredNames } from "./declared-names.js";
import type { Diagnostic, Problem } from "./diagnostic.js";
import { type GrammarFeature, tooNew } from "./errors/too-new.js";
import { explainUnexpected } from "./errors/unexpected.js";
import { type DocComment, Lexer, type TokenListener } from "./lexer.js";
import type { Source } from "./source.js";
import { type TokenKind, type Traits, traitsOf } from "./tokens.js";
import type { Expression, Missing, Name, Span } from "./tree.js";

/**
 * How many brackets and bodies may be open at once. The language promises 500 levels of any construct, and one level
 * may open several: `f(fn ->() { … } end)` opens three. Every later phase recurses this deep.
 */
const MAX_NESTING = 2_000;

/**
 * How many operators, dotted calls or arms one chain may have. The language promises 5,000 links, and each link may
 * hold operators of its own, as in `a * 2 + b * 2 + …`.
 */
const MAX_CHAIN_LINKS = 20_000;

/**
 * What an opener starts. "guarded" is a function that takes `rescue`, and "foreign" is a construct of another language,
 * such as `if`, which is read to its `end` only to keep that from being a second error.
 */
export type Construct =
  "list" | "brackets" | "conditional" | "loop" | "function" | "guarded" | "type" | "module" | "foreign";

/** A bracket or keyword that still waits for its closer. */
export interface Opener extends Span {
  readonly construct: Construct;
  readonly closer: TokenKind;
}

/** This is thrown when the code exceeds the limit on nesting or on chains, and ends the parse. */
export class LimitExceeded {
  constructor(readonly problem: Problem) {}
}

/** The state of one parse, and the steps that all rules of the grammar share. */
export class Parser extends Lexer {
  readonly diagnostics: Diagnostic[] = [];
  readonly openers: Opener[] = [];
  declared = new DeclaredNames();
  /** How many of `return`, `raise`, `&` and the like are open. They nest, but have no closer. */
  openPrefixes = 0;
  /** The forms that only a pattern can hold, each with its error in case that it does not turn out to be in one. */
  readonly unclaimed = new Map<Expression, Problem>();
  /** In the guard of a `fn` or `match` clause, how many openers were open at its start. */
  guardDepth = -1;
  /** The `when` of the first `return when …` that this release reads as a value, and a later one as a condition. */
  conditionalAfterJump: Span | undefined = undefined;
  /** The bodies whose closer started a line. If an `end` is missing, their indentation tells whose it is. */
  readonly closedBodies: { opener: Opener; closerStart: number }[] = [];
  /**
   * The start of a String that runs to the end of the file. It has swallowed any closers, so their absence is not
   * reported.
   */
  unterminatedString: number | undefined = undefined;
  /** See `ParseResult.partialSpans`. */
  readonly partialSpans: Span[] = [];
  /** How many errors `reportGap` has read past, in the statements that are under way. */
  gapCount = 0;
  isHalted = false;
  /** What halting has hidden of the current token. */
  private hiddenTraits: Traits = this.traits;
  private hiddenDocs: DocComment[] | undefined = undefined;
  private readonly linesWithErrors = new Set<number>();

  constructor(
    readonly source: Source,
    level: Level,
    listener: TokenListener | undefined,
  ) {
    super(source.text, level, listener);
  }

  accept(kind: TokenKind): boolean {
    if (this.kind !== kind) return false;
    this.advance();
    return true;
  }

  skipNewlines(): void {
    if (this.kind === "newline") this.advance();
  }

  expectTerminator(): void {
    if (!this.traits.isTerminator) this.unexpected("a new line or `;`");
    this.advance();
  }

  takeName(): Name {
    const name = { text: this.value, start: this.start, end: this.end };
    this.advance();
    return name;
  }

  span(): Span {
    return { start: this.start, end: this.end };
  }

  /** The span from `start` to the end of the last token taken. */
  spanFrom(start: number): Span {
    return { start, end: Math.max(start, this.previousEnd) };
  }

  missingFrom(start: number): Missing {
    return { kind: "Missing", ...this.spanFrom(start) };
  }

  /** Returns the node for an expression that was due after the last token taken. */
  missing(): Missing {
    return this.missingFrom(this.previousEnd);
  }

  /** Returns the empty name that stands for one that was due after the last token taken. */
  missingName(): Name {
    return { text: "", start: this.previousEnd, end: this.previousEnd };
  }

  declare(name: string): void {
    if (this.isHalted) this.declared.addTentative(name);
    else this.declared.add(name);
  }

  // Nesting

  /** Notes that a token, by default the current one, opens a construct. */
  enter(construct: Construct, closer: TokenKind, start = this.start, end = this.end): void {
    this.checkNesting();
    this.openers.push({ construct, closer, start, end });
  }

  open(construct: Construct, closer: TokenKind): void {
    this.enter(construct, closer);
    this.advance();
  }

  /** Takes the closer of the innermost brackets. After an error they stay open, for recovery to look for that closer. */
  close(expected?: string): void {
    const { closer } = this.openers[this.openers.length - 1];
    if (this.kind === closer) {
      this.advance();
      this.openers.pop();
    } else {
      this.unexpected(expected ?? `\`${closer}\``);
    }
  }

  /** Whether a `{` or `do` here can belong to the operand before it. After a clause's guard, it starts the body. */
  atBlock(): boolean {
    return this.traits.startsBlock && this.openers.length !== this.guardDepth;
  }

  /** Notes a form that is an error unless `toPattern` claims it. */
  expectPattern(form: Expression, problem: Problem): void {
    if (!this.isHalted) this.unclaimed.set(form, problem);
  }

  isDirectlyIn(construct: Construct): boolean {
    return this.openers.at(-1)?.construct === construct;
  }

  checkChain(links: number): void {
    if (links <= MAX_CHAIN_LINKS || this.isHalted) return;
    throw new LimitExceeded({
      message: `This chain is nested too deeply: it has more than ${MAX_CHAIN_LINKS} links.`,
      hint: "Split it into several statements.",
    });
  }

  checkNesting(): void {
    if (this.openers.length + this.openPrefixes < MAX_NESTING) return;
    throw new LimitExceeded({
      message: `This code is nested too deeply: more than ${MAX_NESTING} brackets and bodies are open.`,
      hint: "Move the inner parts into variables or functions.",
    });
  }

  // Errors

  hasErrorOnLine(line: number): boolean {
    return this.linesWithErrors.has(line);
  }

  /** Records an error and carries on. A line gets one error, as the rest would mostly follow from the first. */
  report(span: Span, problem: Problem, kind: Diagnostic["kind"] = "parse"): void {
    const line = this.source.lineAt(span.start);
    if (this.isHalted || this.hasErrorOnLine(line)) return;
    if (this.unterminatedString !== undefined && span.start === this.text.length) return;
    this.linesWithErrors.add(line);
    this.diagnostics.push({
      severity: "error",
      kind,
      source: this.source,
      start: span.start,
      end: span.end,
      ...problem,
    });
  }

  /** Records an error and halts. */
  fail(span: Span, problem: Problem, kind?: Diagnostic["kind"]): void {
    this.report(span, problem, kind);
    this.halt();
  }

  /** Records that the current token is not what the grammar asks for. */
  reportUnexpected(expected: string, hint?: string): void {
    if (this.isHalted || this.hasErrorOnLine(this.source.lineAt(this.start))) return;
    this.report(this.span(), explainUnexpected(this, expected, hint), this.kind === "invalid" ? "syntax" : "parse");
  }

  /** Records that the current token is not what the grammar asks for, and halts. */
  unexpected(expected: string, hint?: string): void {
    this.reportUnexpected(expected, hint);
    this.halt();
  }

  /**
   * Records that a name or value is missing. If the token ends an item of the brackets around it, as in
   * `f(a., b)`, the rest is likely sound and the parse goes on. Otherwise it halts.
   */
  reportGap(expected: string): void {
    const opener = this.openers.at(-1);
    const isInBrackets = opener?.construct === "brackets" || opener?.construct === "list";
    const endsItem = this.kind === "," ? isInBrackets : this.kind === opener?.closer && ")]}".includes(this.kind);
    this.reportUnexpected(expected);
    if (endsItem) this.gapCount++;
    else this.halt();
  }

  halt(): void {
    if (this.isHalted) return;
    this.isHalted = true;
    this.hiddenTraits = this.traits;
    this.hiddenDocs = this.docs;
    this.kind = "halted";
    this.traits = traitsOf("halted");
    this.docs = undefined;
  }

  /** Ends a halt, and brings back the token at which it began. */
  resume(): void {
    this.isHalted = false;
    this.kind = this.hiddenTraits.kind;
    this.traits = this.hiddenTraits;
    this.docs = this.hiddenDocs;
  }

  /** Notes that an error has cut short the code from `start` to the last token taken. */
  notePartial(start: number): void {
    if (this.previousEnd > start) this.partialSpans.push(this.spanFrom(start));
  }

  /** Reports an error if this release lacks the feature. The caller goes on to parse the feature all the same. */
  requireFeature(feature: GrammarFeature, span?: Span): void {
    if (!this.level[feature]) this.report(span ?? this.span(), tooNew(feature, this.level));
  }
}

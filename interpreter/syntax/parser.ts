import type { Level } from "../releases.js";
import { DeclaredNames } from "./declared-names.js";
import type { Diagnostic, Problem } from "./diagnostic.js";
import { type GrammarFeature, tooNew } from "./errors/too-new.js";
import { explainUnexpected } from "./errors/unexpected.js";
import { Lexer, type TokenListener } from "./lexer.js";
import type { Source } from "./source.js";
import type { TokenKind } from "./tokens.js";
import type { MapEntry, Missing, Name, Path, Span } from "./tree.js";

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

/** `Car{doors: 4}`, before it is known to stand in a pattern. */
export interface Layout {
  readonly type: Path;
  readonly entries: readonly MapEntry[];
}

/** Thrown, once the error is reported, to leave the statement. It is no Error, which would gather a stack trace. */
export const ABANDON_STATEMENT = Symbol("abandon statement");

/** Thrown past one of the limits. It ends the parse. */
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
  /** Each stands in the tree as a Missing, until a pattern claims it. */
  readonly unclaimedLayouts = new Map<Missing, Layout>();
  /** The `when` of the first `return when …` that this release reads as a value, and a later one as a condition. */
  conditionalAfterJump: Span | undefined = undefined;
  /** The bodies whose closer started a line. If an `end` is missing, their indentation tells whose it is. */
  readonly closedBodies: { opener: Opener; closerStart: number }[] = [];
  /** Where a String starts that ran to the end of the file, and took with it whatever would have closed the openers. */
  unterminatedString: number | undefined = undefined;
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

  expect(kind: TokenKind, expected?: string): void {
    if (this.kind !== kind) this.unexpected(expected ?? `\`${kind}\``);
    this.advance();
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

  /** Takes the closer of the innermost brackets. */
  close(expected?: string): void {
    this.expect(this.openers[this.openers.length - 1].closer, expected);
    this.openers.pop();
  }

  isDirectlyIn(construct: Construct): boolean {
    return this.openers.at(-1)?.construct === construct;
  }

  checkChain(links: number): void {
    if (links <= MAX_CHAIN_LINKS) return;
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
    if (this.hasErrorOnLine(line)) return;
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

  fail(span: Span, problem: Problem, kind?: Diagnostic["kind"]): never {
    this.report(span, problem, kind);
    throw ABANDON_STATEMENT;
  }

  /** Records that the current token is not what the grammar asks for. */
  reportUnexpected(expected: string, hint?: string): void {
    if (this.hasErrorOnLine(this.source.lineAt(this.start))) return;
    this.report(this.span(), explainUnexpected(this, expected, hint), this.kind === "invalid" ? "syntax" : "parse");
  }

  unexpected(expected: string, hint?: string): never {
    this.reportUnexpected(expected, hint);
    throw ABANDON_STATEMENT;
  }

  /** Refuses syntax that this release lacks. It is parsed all the same. */
  requireFeature(feature: GrammarFeature, span?: Span): void {
    if (!this.level[feature]) this.report(span ?? this.span(), tooNew(feature, this.level));
  }
}

// The printers follow the tree, but take all their text from here, one token after another. So every spelling is the
// author's, and every comment comes out between the two tokens that it stood between.
import type { Level } from "../releases.js";
import { isDocHeader } from "../syntax/lexer.js";
import type { Source } from "../syntax/source.js";
import type { TokenKind } from "../syntax/tokens.js";
import type { Comment, Span } from "../syntax/tree.js";
import { surelyFits, wholeLine } from "./condense.js";
import { allowedLines, startsLine } from "./directives.js";
import { type Doc, docs, ifBroken, indent } from "./doc.js";
import { LITERAL_MARK } from "./line-ends.js";
import type { ParsedFile, Tokens } from "./tokens.js";

/** A place in a file, between two tokens. "The gap" is what lies between those. */
export class Cursor {
  readonly source: Source;
  readonly level: Level;
  /** How many line breaks have been printed that are there at any width. */
  forcedBreaks = 0;
  /** How many characters the tokens taken so far have. */
  printedLength = 0;
  private readonly tokens: Tokens;
  private readonly comments: readonly Comment[];
  private readonly allowedLines: ReadonlySet<number>;
  private tokenIndex = 0;
  private commentIndex = 0;
  /** The end of the last token or comment taken. */
  private previousEnd = 0;
  private isHolding = false;

  /** `isOwnOutput` says that the formatter wrote this text, so that the blanks inside its lines are right. */
  constructor(
    { source, level, tokens, comments }: ParsedFile,
    private readonly isOwnOutput: boolean,
  ) {
    this.source = source;
    this.level = level;
    this.tokens = tokens;
    this.comments = comments;
    this.allowedLines = allowedLines(source, comments);
  }

  // Tokens

  get kind(): TokenKind {
    return this.tokens.kinds[this.tokenIndex] ?? "endOfFile";
  }

  get previousKind(): TokenKind | undefined {
    return this.tokens.kinds[this.tokenIndex - 1];
  }

  get start(): number {
    return this.tokens.starts[this.tokenIndex] ?? this.source.text.length;
  }

  /** Takes the next token. Comments that no printer has placed come before it, and it continues on a new line. */
  take(): Doc {
    return this.hasComments() ? [indent(this.gap("")), this.skip()] : this.skip();
  }

  /** Takes the next token, and leaves the comments before it for the next gap. */
  skip(): string {
    const { start } = this;
    this.previousEnd = this.tokens.ends[this.tokenIndex++];
    this.printedLength += this.previousEnd - start;
    return this.source.text.slice(start, this.previousEnd);
  }

  /** Takes all up to the end of a span, exactly as it is written. */
  takeVerbatim({ end }: Pick<Span, "end">): Doc {
    const before = this.hasComments() ? indent(this.gap("")) : undefined;
    const text = this.source.text.slice(this.start, end);
    while (this.start < end) this.skip();
    while (this.hasComments(end)) this.commentIndex++;
    this.previousEnd = end;
    let doc: Doc = text;
    if (text.includes("\n")) {
      this.forcedBreaks++;
      doc = docs().join([LITERAL_MARK, docs().literalline], text.split("\n"));
    }
    return before ? [before, doc] : doc;
  }

  // How the source is laid out

  isOneLine(start: number, end: number): boolean {
    return this.source.lineAt(start) === this.source.lineAt(end);
  }

  /** Whether the gap has a line break. */
  isAtLineStart(): boolean {
    return !this.isOneLine(this.previousEnd, this.start);
  }

  /** Whether the code up to `end` is on one line that printing would leave as it is. */
  isSettled(end: number): boolean {
    if (!this.isOwnOutput) return false;
    const { source } = this;
    const line = source.lineAt(this.start);
    return end < source.lineStart(line + 1) && surelyFits(source.text.slice(source.lineStart(line), end));
  }

  isTight(): boolean {
    return this.previousEnd === this.start;
  }

  private isAfterBlankLine(offset: number): boolean {
    return this.source.lineAt(offset) - this.source.lineAt(this.previousEnd) > 1;
  }

  // Line breaks

  /** Whether no line break may be put into the gap, which is taken to reach up to `end`. */
  isHeld(end = this.start): boolean {
    if (!this.isHolding && (this.allowedLines.size === 0 || !this.allowedLines.has(this.source.lineAt(end))))
      return false;
    return this.tokenIndex > 0 && this.isOneLine(this.previousEnd, end);
  }

  /** Prints code without breaking any of its lines. */
  holding(print: () => Doc): Doc {
    const { isHolding } = this;
    this.isHolding = true;
    const doc = print();
    this.isHolding = isHolding;
    return doc;
  }

  /** A space, or a line break if the group is broken. */
  line(): Doc {
    return this.isHeld() ? " " : docs().line;
  }

  /** Nothing, or a line break if the group is broken. */
  softline(): Doc {
    return this.isHeld() ? "" : docs().softline;
  }

  hardline(): Doc {
    this.forcedBreaks++;
    return docs().hardline;
  }

  /** What ends a statement or a head: a line break, or else `sign` and a space. */
  terminator(isBroken: boolean, sign: string): Doc {
    if (this.isHeld()) return `${sign} `;
    return isBroken ? this.hardline() : [ifBroken("", sign), docs().line];
  }

  /** Prints code that starts a line. The mark that it may get only saves time. */
  ownLine(print: () => Doc): Doc {
    const { forcedBreaks } = this;
    const doc = print();
    return this.forcedBreaks > forcedBreaks || this.isHeld() ? doc : wholeLine(doc);
  }

  // Comments

  hasComments(end = this.start): boolean {
    return this.commentIndex < this.comments.length && this.comments[this.commentIndex].start < end;
  }

  /** The comments of the gap, which are not taken. */
  peekComments(): readonly Comment[] {
    let last = this.commentIndex;
    while (last < this.comments.length && this.comments[last].start < this.start) last++;
    return this.comments.slice(this.commentIndex, last);
  }

  /**
   * Takes the comments up to `end`. A line break must follow them. `keepsBlank` tells whether a blank line before the
   * first is kept.
   */
  takeComments(keepsBlank: boolean, end = this.start): Doc[] {
    const parts: Doc[] = [];
    for (let mayBeBlank = keepsBlank; this.hasComments(end); this.commentIndex++) {
      const comment = this.comments[this.commentIndex];
      const text = comment.text.trimEnd();
      if (parts.length === 0 && this.trails(comment)) {
        this.forcedBreaks++;
        parts.push(docs().lineSuffix(` ${text}`), docs().breakParent);
      } else {
        if (mayBeBlank && this.isAfterBlankLine(comment.start)) parts.push(this.hardline());
        parts.push(this.hardline(), text);
        mayBeBlank = true;
      }
      this.previousEnd = Math.max(this.previousEnd, comment.end);
    }
    return parts;
  }

  /** Prints the gap: its comments and a line break, or `plain` if it has none. */
  gap(plain: Doc, keepsBlank = false): Doc {
    if (!this.hasComments()) {
      return keepsBlank && this.isAfterBlankLine(this.start) ? [this.hardline(), this.hardline()] : plain;
    }
    const mayBeBlank = keepsBlank || this.peekComments().some((comment) => !this.trails(comment));
    const parts = this.takeComments(keepsBlank);
    if (mayBeBlank && this.isAfterBlankLine(this.start)) parts.push(this.hardline());
    return [parts, this.hardline()];
  }

  /** Prints what follows a sign such as `=`: after a space, or indented below the comments of the gap. */
  spaced(print: () => Doc): Doc {
    return this.hasComments() ? indent([this.gap(""), print()]) : [" ", print()];
  }

  /** A `#doc` after a `;` documents the next statement. Without the `;` it does so only on a line of its own. */
  private trails(comment: Comment): boolean {
    if (this.tokenIndex === 0 || startsLine(this.source, comment)) return false;
    return !isDocHeader(comment.text) || !this.source.text.slice(this.previousEnd, comment.start).includes(";");
  }
}

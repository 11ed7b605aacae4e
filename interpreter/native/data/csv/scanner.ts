// Cuts CSV into rows as it arrives, and forgives what people type. csv-parse allows blanks around quotes only if it may
// trim every other field too. It also took 8 to 13 times the CPU time on 200,000 short rows, and finding the separator
// scans the start of a file four more times.

import { hasSurrogates } from "../../../runtime/values/strings.js";

/** What is wrong with the CSV, and on which line. */
export class CsvFault {
  constructor(
    readonly line: number,
    readonly reason: string,
  ) {}
}

/** A longer row comes of a quote that is never closed, and would otherwise take in all the rest of a large file. */
const LONGEST_ROW = 2 ** 26;

const LINE_BREAKS = /\r\n?|\n/g;

const isLineEnd = (character: string | undefined): boolean =>
  character === undefined || character === "\n" || character === "\r";

const breaksIn = (text: string): number => text.match(LINE_BREAKS)?.length ?? 0;

/** Where a text next occurs. It searches again only once that place has been passed, so scanning stays linear. */
class Finder {
  private found = -1;

  constructor(private readonly wanted: string) {}

  /** Returns the text's length if there is none. `from` must not go back without a `reset`. */
  next(text: string, from: number): number {
    if (this.found < from) {
      const found = text.indexOf(this.wanted, from);
      this.found = found === -1 ? text.length : found;
    }
    return this.found;
  }

  reset(): void {
    this.found = -1;
  }
}

export class CsvScanner {
  /** The line on which the last row began. */
  line = 0;
  /** True if the last row had a field in quotes. */
  hadQuotes = false;
  /** False if no cell of the last row can have a surrogate. */
  mayBeWide = false;
  private text = "";
  private at = 0;
  /** How many characters came before `text`. */
  private passed = 0;
  private nextLine = 1;
  private hasEnded = false;
  private readonly lineFeeds = new Finder("\n");
  private readonly returns = new Finder("\r");
  private readonly quotes = new Finder('"');
  private readonly separators: Finder;

  constructor(
    private readonly pieces: Iterator<string>,
    private readonly separator: string,
  ) {
    this.separators = new Finder(separator);
  }

  /** Returns a scanner of a text that is all at hand, and so may have rows of any length. */
  static ofWhole(text: string, separator: string): CsvScanner {
    const scanner = new CsvScanner([].values(), separator);
    scanner.text = text;
    scanner.hasEnded = true;
    return scanner;
  }

  /** How many characters have been scanned. */
  get offset(): number {
    return this.passed + this.at;
  }

  /** Returns the next line as it is written, or undefined at the end. */
  peekLine(): string | undefined {
    const end = this.wholeLineEnd();
    return this.at < this.text.length ? this.text.slice(this.at, end) : undefined;
  }

  /** Passes over one line, whatever quotes it has. Returns false at the end. */
  skipLine(): boolean {
    if (this.peekLine() === undefined) return false;
    this.endRow(this.lineEnd(this.at), 0);
    return true;
  }

  /** Returns the cells of the next row, or undefined at the end. After a CsvFault it is still at that row's start. */
  nextRow(): string[] | undefined {
    const end = this.wholeLineEnd();
    if (this.at >= this.text.length) return undefined;
    this.hadQuotes = false;
    if (this.quotes.next(this.text, this.at) >= end) return this.rowWithoutQuotes(end);
    for (;;) {
      const cells = this.rowWithQuotes();
      if (cells) return cells;
      this.readMore();
    }
  }

  /** Like `nextRow`, but passes over lines that are blank or only separators. */
  nextFilledRow(): string[] | undefined {
    for (;;) {
      const cells = this.nextRow();
      if (cells === undefined || this.hadQuotes || cells.some((cell) => cell.trim() !== "")) return cells;
    }
  }

  /** Reads on until all of the next line is at hand, and returns where it ends. */
  private wholeLineEnd(): number {
    while (!this.isWhole(this.lineEnd(this.at))) this.readMore();
    return this.lineEnd(this.at);
  }

  private lineEnd(from: number): number {
    return Math.min(this.lineFeeds.next(this.text, from), this.returns.next(this.text, from));
  }

  /** True if what ends at this offset cannot go on in the next piece, as a `\r` could with a `\n`. */
  private isWhole(end: number): boolean {
    return this.hasEnded || end + 1 < this.text.length;
  }

  private endRow(end: number, innerBreaks: number): void {
    this.at = end + (this.text[end] === "\r" && this.text[end + 1] === "\n" ? 2 : 1);
    this.line = this.nextLine;
    this.nextLine += innerBreaks + 1;
  }

  /** Reads as much again as is left, so that a long row is not scanned anew for each piece. */
  private readMore(): void {
    const left = this.text.slice(this.at);
    if (left.length > LONGEST_ROW) {
      throw this.fault(
        this.at,
        `the row has over ${LONGEST_ROW} characters; look there for a quote that is never closed`,
      );
    }
    const parts = [left];
    for (let added = 0; added <= left.length && !this.hasEnded; ) {
      const { done, value } = this.pieces.next();
      if (done) this.hasEnded = true;
      else {
        parts.push(value);
        added += value.length;
      }
    }
    this.text = parts.join("");
    this.passed += this.at;
    this.at = 0;
    this.mayBeWide = hasSurrogates(this.text);
    this.forgetPlaces();
  }

  private forgetPlaces(): void {
    for (const finder of [this.lineFeeds, this.returns, this.quotes, this.separators]) finder.reset();
  }

  private fault(offset: number, reason: string): CsvFault {
    this.forgetPlaces();
    return new CsvFault(this.nextLine + breaksIn(this.text.slice(this.at, offset)), reason);
  }

  private afterBlanks(from: number): number {
    const { text, separator } = this;
    let at = from;
    while ((text[at] === " " || text[at] === "\t") && !text.startsWith(separator, at)) at++;
    return at;
  }

  private fieldEnd(from: number): number {
    return Math.min(this.separators.next(this.text, from), this.lineEnd(from));
  }

  private closingQuote(opening: number): number {
    const { text } = this;
    let closing = text.indexOf('"', opening + 1);
    while (closing !== -1 && text[closing + 1] === '"') closing = text.indexOf('"', closing + 2);
    return closing;
  }

  private rowWithoutQuotes(end: number): string[] {
    const { text, separator, separators } = this;
    const cells: string[] = [];
    let start = this.at;
    for (let stop = separators.next(text, start); stop < end; stop = separators.next(text, start)) {
      cells.push(text.slice(start, stop));
      start = stop + separator.length;
    }
    cells.push(text.slice(start, end));
    this.endRow(end, 0);
    return cells;
  }

  /** Returns undefined if the row may go on in the next piece. */
  private rowWithQuotes(): string[] | undefined {
    const { text, separator } = this;
    const cells: string[] = [];
    let innerBreaks = 0;
    for (let start = this.at; ; ) {
      const opening = this.afterBlanks(start);
      const plainEnd = this.fieldEnd(start);
      let end = plainEnd;
      if (text[opening] !== '"') cells.push(text.slice(start, end));
      else {
        const closing = this.closingQuote(opening);
        if (closing === -1 && this.hasEnded) throw this.fault(opening, "a quote on this line is never closed");
        if (closing === -1) return undefined;
        const spansLines = closing > this.lineEnd(start);
        if (!this.isWhole(this.lineEnd(closing))) return undefined;
        end = this.afterBlanks(closing + 1);
        if (isLineEnd(text[end]) || text.startsWith(separator, end)) {
          const quoted = text.slice(opening + 1, closing);
          if (spansLines) innerBreaks += breaksIn(quoted);
          cells.push(quoted.includes('"') ? quoted.replaceAll('""', '"') : quoted);
          this.hadQuotes = true;
        } else {
          end = plainEnd;
          cells.push(this.fieldThatStartsWithQuote(start, closing, end));
        }
      }
      if (isLineEnd(text[end])) {
        this.endRow(end, innerBreaks);
        return cells;
      }
      start = end + separator.length;
    }
  }

  /** `"Big" Jim` is plain text. With a separator in its quotes, or more quotes after them, it could be read in two ways. */
  private fieldThatStartsWithQuote(start: number, closing: number, end: number): string {
    const { text, separator } = this;
    if (closing < end && !text.slice(closing + 1, end).includes('"')) return text.slice(start, end);
    const reason = `a quoted field goes on after its closing quote; check that the separator is ${JSON.stringify(separator)}`;
    throw this.fault(start, `${reason}, and that each quote inside the field is doubled`);
  }
}

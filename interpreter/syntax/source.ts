import { decodeLossily } from "../host/utf8.js";
import type { Diagnostic } from "./diagnostic.js";

/** Both count from 1. Columns count code points. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

const BYTE_ORDER_MARK = "\uFEFF";
const REPLACEMENT_CHARACTER = "\uFFFD";
const SURROGATE_PAIR = /[\uD800-\uDBFF][\uDC00-\uDFFF]/g;

/** The text of one file, and the way from an offset in it to a line and column. */
export class Source {
  readonly text: string;
  private lineStarts: number[] | undefined;
  /** Where each character starts that takes two UTF-16 units but one column. */
  private pairStarts: number[] | undefined;

  constructor(
    readonly path: string,
    text: string,
  ) {
    this.text = text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
  }

  place(offset: number): Place {
    const line = this.lineAt(offset);
    const lineStart = this.lineStart(line);
    this.pairStarts ??= Array.from(this.text.matchAll(SURROGATE_PAIR), (pair) => pair.index);
    const pairs = countBelow(this.pairStarts, offset) - countBelow(this.pairStarts, lineStart);
    return { line, column: offset - lineStart - pairs + 1 };
  }

  lineAt(offset: number): number {
    return countBelow(this.findLineStarts(), offset + 1);
  }

  lineStart(line: number): number {
    return this.findLineStarts()[line - 1] ?? this.text.length;
  }

  /** A line without its LF or CRLF. */
  lineText(line: number): string {
    const text = this.text.slice(this.lineStart(line), this.lineStart(line + 1));
    if (!text.endsWith("\n")) return text;
    return text.slice(0, text.endsWith("\r\n") ? -2 : -1);
  }

  /** How many blanks start the line that holds an offset. */
  indentationAt(offset: number): number {
    const start = this.lineStart(this.lineAt(offset));
    let end = start;
    while (this.text[end] === " " || this.text[end] === "\t") end++;
    return end - start;
  }

  private findLineStarts(): number[] {
    if (this.lineStarts) return this.lineStarts;
    const starts = [0];
    for (let at = this.text.indexOf("\n"); at >= 0; at = this.text.indexOf("\n", at + 1)) starts.push(at + 1);
    this.lineStarts = starts;
    return starts;
  }
}

/** Whether most lines end in a CR alone. A final line feed does not count, since editors and shells add one. */
export function hasCarriageReturnLines(text: string): boolean {
  const carriageReturns = text.includes("\r") ? text.match(/\r(?![\r\n])/g) : null;
  return carriageReturns !== null && carriageReturns.length > (text.match(/\n[^\r\n]/g)?.length ?? 0);
}

export function countBelow(sorted: readonly number[], limit: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Reads a file's bytes as UTF-8. If they are not, the source has U+FFFD for the bad ones and must not run. */
export function decodeSource(path: string, bytes: Uint8Array): { source: Source; diagnostic: Diagnostic | undefined } {
  const text = decodeLossily(bytes);
  const source = new Source(path, text);
  const bad = findBadByte(text, bytes);
  if (!bad) return { source, diagnostic: undefined };

  const start = bad.offset - (text.length - source.text.length);
  const isUtf16 = (bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] === 0xfe && bytes[1] === 0xff);
  const message = `This file is not valid UTF-8: the byte 0x${bad.byte.toString(16).toUpperCase()} cannot stand here.`;
  const hint = isUtf16
    ? "It is saved as UTF-16, which some editors call Unicode. Save it as UTF-8."
    : "It may be saved as Latin-1 or Windows-1252. Save it as UTF-8.";
  return { source, diagnostic: { severity: "error", kind: "syntax", source, start, end: start + 1, message, hint } };
}

/** The first U+FFFD that the decoder put in, as against one that the file spells out. */
function findBadByte(text: string, bytes: Uint8Array): { offset: number; byte: number } | undefined {
  let counted = 0;
  let byteOffset = 0;
  for (let at = text.indexOf(REPLACEMENT_CHARACTER); at >= 0; at = text.indexOf(REPLACEMENT_CHARACTER, at + 1)) {
    byteOffset += new TextEncoder().encode(text.slice(counted, at)).length;
    counted = at;
    const isSpelledOut = bytes[byteOffset] === 0xef && bytes[byteOffset + 1] === 0xbf && bytes[byteOffset + 2] === 0xbd;
    if (!isSpelledOut) return { offset: at, byte: bytes[byteOffset] };
  }
  return undefined;
}

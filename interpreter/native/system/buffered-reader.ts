import { concatBytes, NO_BYTES, WINDOW_SIZE } from "../../host/bytes.js";
import { decodeUtf8 } from "../../host/utf8.js";
import { bytesToString, hasSurrogates, toMystString } from "../../runtime/values/strings.js";
import type { MystString } from "../../runtime/values/values.js";

const CARRIAGE_RETURN = 13;
const LINE_FEED = 10;
const NUL = 0;

export interface ByteSource {
  /** Returns the next chunk, which is empty at the end. */
  fetch(): Uint8Array;
  /** True if `fetch` never waits, so that a read can return all that was asked for. */
  isStored(): boolean;
}

/** Reads bytes and lines from one position, holding one chunk at a time. */
export class BufferedReader {
  private bytes = NO_BYTES;
  private offset = 0;
  /** The text of some whole lines of the chunk. Cutting lines from it is far quicker than decoding each. */
  private window = "";
  /** Where the window's next line starts, in it and in `bytes`. */
  private windowAt = 0;
  private windowOffset = 0;
  /** True if each unit of the window is one byte. */
  private isWindowNarrow = true;
  /** True if the window has no surrogates. */
  private isWindowPlain = true;
  /** Where the chunk's next NUL is, or its length; stale once `offset` has passed it. */
  private nextNul = -1;

  constructor(private readonly source: ByteSource) {}

  /** The number of bytes that have been fetched but not read yet. */
  get readAhead(): number {
    return this.bytes.length - this.offset;
  }

  /** Makes these the next bytes, in place of any that were read ahead. */
  setBuffer(chunk: Uint8Array = NO_BYTES): void {
    this.bytes = chunk;
    this.offset = 0;
    this.window = "";
    this.nextNul = -1;
  }

  /** Reads up to `count` bytes, or returns undefined at the end. `count` must be positive. */
  read(count: number): MystString | undefined {
    if (!this.hasMore()) return undefined;
    if (count <= this.readAhead || !this.source.isStored()) {
      const start = this.offset;
      this.offset += Math.min(count, this.readAhead);
      return this.decode(start, this.offset);
    }
    return bytesToString(this.readBytes(count));
  }

  /** Waits for `count` bytes, or for the end. */
  readBytes(count = Number.POSITIVE_INFINITY): Uint8Array {
    const pieces: Uint8Array[] = [];
    for (let missing = count; missing > 0 && this.hasMoreAfter(pieces); missing -= pieces[pieces.length - 1].length) {
      pieces.push(this.take(this.offset + Math.min(missing, this.readAhead)));
    }
    // Nothing else refers to a chunk that is taken whole, so it needs no copy.
    return pieces.length === 1 && pieces[0].length === count && count === this.bytes.length
      ? pieces[0]
      : concatBytes(pieces);
  }

  /** Reads a line without its `\n` or `\r\n`, or returns undefined at the end. */
  readLine(): MystString | undefined {
    if (!this.hasMore()) return undefined;
    return this.hasWindow() ? this.cutLine(false) : this.readUntilStop(false);
  }

  /** Reads up to the next `\n` or NUL, or to the end, and keeps any `\r`. */
  readRawLine(): MystString {
    if (!this.hasMore()) return "";
    const hasNul = this.findNul() < Math.min(this.offset + WINDOW_SIZE, this.bytes.length);
    return !hasNul && this.hasWindow() ? this.cutLine(true) : this.readUntilStop(true);
  }

  /** Makes sure that the next line lies in the window. Returns false if no line ends within a window's size. */
  private hasWindow(): boolean {
    if (this.offset === this.windowOffset && this.windowAt < this.window.length) return true;
    const ahead = this.bytes.subarray(this.offset, this.offset + WINDOW_SIZE);
    const length = ahead.lastIndexOf(LINE_FEED) + 1;
    if (length === 0) return false;
    this.window = decodeUtf8(ahead.subarray(0, length));
    this.windowAt = 0;
    this.isWindowNarrow = this.window.length === length;
    this.isWindowPlain = !hasSurrogates(this.window);
    return true;
  }

  private cutLine(isRaw: boolean): MystString {
    const { window, windowAt: start } = this;
    const stop = window.indexOf("\n", start);
    this.windowAt = stop + 1;
    this.offset = this.isWindowNarrow ? this.offset + this.windowAt - start : this.find(LINE_FEED) + 1;
    this.windowOffset = this.offset;
    const dropsReturn = !isRaw && stop > start && window.charCodeAt(stop - 1) === CARRIAGE_RETURN;
    const line = window.slice(start, dropsReturn ? stop - 1 : stop);
    return this.isWindowPlain ? line : toMystString(line);
  }

  private readUntilStop(isRaw: boolean): MystString {
    const start = this.offset;
    const stop = this.findStop(isRaw);
    if (stop === this.bytes.length) return this.readAcrossChunks(isRaw);
    this.offset = stop + 1;
    const dropsReturn = !isRaw && stop > start && this.bytes[stop - 1] === CARRIAGE_RETURN;
    return this.decode(start, dropsReturn ? stop - 1 : stop);
  }

  private readAcrossChunks(isRaw: boolean): MystString {
    const pieces: Uint8Array[] = [];
    do pieces.push(this.take(this.findStop(isRaw)));
    while (this.readAhead === 0 && this.hasMoreAfter(pieces));
    const line = concatBytes(pieces);
    if (this.readAhead === 0) return bytesToString(line);
    this.offset++;
    return bytesToString(!isRaw && line.at(-1) === CARRIAGE_RETURN ? line.subarray(0, -1) : line);
  }

  /** Returns where the line ends, or the chunk's length if it does not end in this chunk. */
  private findStop(isRaw: boolean): number {
    const lineFeed = this.find(LINE_FEED);
    return isRaw ? Math.min(lineFeed, this.findNul()) : lineFeed;
  }

  private findNul(): number {
    if (this.nextNul < this.offset) this.nextNul = this.find(NUL);
    return this.nextNul;
  }

  private find(byte: number): number {
    const index = this.bytes.indexOf(byte, this.offset);
    return index === -1 ? this.bytes.length : index;
  }

  private take(end: number): Uint8Array {
    const piece = this.bytes.subarray(this.offset, end);
    this.offset = end;
    return piece;
  }

  private decode(start: number, end: number): MystString {
    // Some programs read all their input with `read(1)`.
    if (end === start + 1 && this.bytes[start] < 0x80) return String.fromCharCode(this.bytes[start]);
    return bytesToString(this.bytes.subarray(start, end));
  }

  /** If the fetch fails, as when its time is up, what has been `taken` so far is kept for the next read. */
  private hasMoreAfter(taken: readonly Uint8Array[]): boolean {
    try {
      return this.hasMore();
    } catch (error) {
      this.setBuffer(concatBytes(taken));
      throw error;
    }
  }

  private hasMore(): boolean {
    if (this.readAhead === 0) this.setBuffer(this.source.fetch());
    return this.readAhead > 0;
  }
}

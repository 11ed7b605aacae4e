import { concatBytes, NO_BYTES } from "../../host/bytes.js";
import { decodeLossily } from "../../host/utf8.js";
import { bytesToString } from "../../runtime/values/strings.js";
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
  /** What `ascii` gives, or null until it is asked for, which a reader of bytes never does. */
  private knownAscii: string | undefined | null = null;
  /** Where the chunk's next NUL is, or its length; stale once `offset` has passed it. */
  private nextNul = -1;

  constructor(private readonly source: ByteSource) {}

  /** The number of bytes that have been fetched but not read yet. */
  get readAhead(): number {
    return this.bytes.length - this.offset;
  }

  /** The chunk as text if it is all ASCII, since text is far quicker to cut than bytes are to decode. */
  private get ascii(): string | undefined {
    if (this.knownAscii === null) {
      const text = decodeLossily(this.bytes);
      this.knownAscii = text.length === this.bytes.length && !text.includes("\ufffd") ? text : undefined;
    }
    return this.knownAscii;
  }

  /** Makes these the next bytes, in place of any that were read ahead. */
  setBuffer(chunk: Uint8Array = NO_BYTES): void {
    this.bytes = chunk;
    this.offset = 0;
    this.knownAscii = null;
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
    return this.hasMore() ? this.readUntilStop(false) : undefined;
  }

  /** Reads up to the next `\n` or NUL, or to the end, and keeps any `\r`. */
  readRawLine(): MystString {
    return this.hasMore() ? this.readUntilStop(true) : "";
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
    if (!isRaw) return lineFeed;
    if (this.nextNul < this.offset) this.nextNul = this.find(NUL);
    return Math.min(lineFeed, this.nextNul);
  }

  private find(byte: number): number {
    const index = this.ascii?.indexOf(String.fromCharCode(byte), this.offset) ?? this.bytes.indexOf(byte, this.offset);
    return index === -1 ? this.bytes.length : index;
  }

  private take(end: number): Uint8Array {
    const piece = this.bytes.subarray(this.offset, end);
    this.offset = end;
    return piece;
  }

  private decode(start: number, end: number): MystString {
    return this.ascii?.slice(start, end) ?? bytesToString(this.bytes.subarray(start, end));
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

import { CHUNK_SIZE, concatBytes } from "../../host/bytes.js";
import type { InputStream } from "../../host/host.js";
import type { LineSource } from "../../host/terminal.js";

const LINE_FEED = 0x0a;

/** Lines from a pipe or a file, with no prompt. */
export class PlainLines implements LineSource {
  readonly programInput: InputStream;
  private unread: Uint8Array = new Uint8Array();

  constructor(private readonly stream: InputStream) {
    this.programInput = { isTerminal: stream.isTerminal, read: (limit) => this.readWithinLine(limit) };
  }

  async next(): Promise<Uint8Array | "end"> {
    return this.readLine();
  }

  readLine(): Uint8Array | "end" {
    const pieces: Uint8Array[] = [];
    for (let piece = this.readWithinLine(CHUNK_SIZE); piece.length > 0; piece = this.readWithinLine(CHUNK_SIZE)) {
      pieces.push(piece);
      if (piece.at(-1) === LINE_FEED) break;
    }
    return pieces.length > 0 ? concatBytes(pieces) : "end";
  }

  lend<T>(work: () => T): T {
    return work();
  }

  close(): void {
    this.unread = new Uint8Array();
  }

  /** Never goes past a line's end, since the program would keep what it reads ahead. */
  private readWithinLine(limit: number): Uint8Array {
    if (this.unread.length === 0) this.unread = this.stream.read(CHUNK_SIZE);
    const lineLength = this.unread.indexOf(LINE_FEED) + 1 || this.unread.length;
    const bytes = this.unread.subarray(0, Math.min(limit, lineLength));
    this.unread = this.unread.subarray(bytes.length);
    return bytes;
  }
}

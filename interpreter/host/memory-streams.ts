// Private streams, for an embedded VM and for tests.
import type { InputStream, OutputStream } from "./host.js";
import { decodeUtf8, encodeUtf8, hasStrays } from "./utf8.js";

export class MemoryInput implements InputStream {
  readonly isTerminal: boolean = false;
  readonly isStored = true;
  private unread: Uint8Array;

  constructor(content: string | Uint8Array = "") {
    this.unread = typeof content === "string" ? encodeUtf8(content) : content;
  }

  read(limit: number): Uint8Array {
    const bytes = new Uint8Array(this.unread.subarray(0, limit));
    this.unread = this.unread.subarray(bytes.length);
    return bytes;
  }
}

export class MemoryOutput implements OutputStream {
  readonly isTerminal: boolean = false;
  readonly isBroken = false;
  private written = "";

  /** All that was written so far. */
  get text(): string {
    // Strays from separate writes may add up to a character.
    return hasStrays(this.written) ? decodeUtf8(encodeUtf8(this.written)) : this.written;
  }

  write(text: string): void {
    this.written += text;
  }

  clear(): void {
    this.written = "";
  }
}

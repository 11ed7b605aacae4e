import { CHUNK_SIZE } from "./bytes.js";
import { codeOf } from "./errors.js";
import { encodeUtf8 } from "./utf8.js";

/** Gathers text into chunks. A failure to deliver one is kept until somebody asks for it. */
export class OutputBuffer {
  isBroken = false;
  private pending = "";
  private failure: Error | undefined = undefined;

  /** With a `capacity` of 0, each write is delivered at once. */
  constructor(
    private readonly deliver: (bytes: Uint8Array) => void,
    private capacity: number,
  ) {}

  write(text: string): void {
    if (text.length >= CHUNK_SIZE) this.flush();
    this.pending += text;
    if (this.pending.length >= this.capacity) this.flush();
  }

  flush(): void {
    if (this.pending === "") return;
    try {
      this.deliver(encodeUtf8(this.pending));
    } catch (error) {
      // A stack overflow on the way loses nothing: the text stays for the next flush.
      if (codeOf(error) === undefined) throw error;
      this.failure = error as Error;
      this.isBroken = codeOf(error) === "EPIPE";
      // From now on each write tells at once whether it failed.
      this.capacity = 0;
    }
    this.pending = "";
  }

  takeFailure(): Error | undefined {
    const { failure } = this;
    this.failure = undefined;
    return failure;
  }
}

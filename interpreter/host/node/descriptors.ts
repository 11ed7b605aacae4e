// Blocking reads and writes on a descriptor, even on one that another process has made non-blocking.
import { Buffer } from "node:buffer";
import { fstatSync, readSync, statSync, writeSync } from "node:fs";
import { codeOf } from "../../native/system/reasons.js";
import { encodeUtf8 } from "../utf8.js";

/** As much as a pipe holds. Larger reads and writes gain nothing. */
export const CHUNK_SIZE = 65536;

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** A long wait, as for a key press, polls less and less often. */
const LONGEST_POLL_MILLISECONDS = 16;

function whenReady(transfer: () => number): number {
  for (let attempt = 0; ; attempt++) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN" && codeOf(error) !== "EINTR") throw error;
      pause(Math.min(1 + (attempt >> 4), LONGEST_POLL_MILLISECONDS));
    }
  }
}

/** Gives no bytes at the end. A `null` position is the descriptor's own. */
export function readSome(descriptor: number, limit: number, position: number | null = null): Buffer {
  const bytes = Buffer.allocUnsafe(limit);
  const count = whenReady(() => readSync(descriptor, bytes, 0, limit, position));
  // A copy, so that a few bytes do not keep a whole chunk alive.
  return count < limit / 2 ? Buffer.from(bytes.subarray(0, count)) : bytes.subarray(0, count);
}

export function writeAll(descriptor: number, bytes: Uint8Array, position: number | null = null): void {
  for (let done = 0; done < bytes.length; ) {
    const at = position === null ? null : position + done;
    done += whenReady(() => writeSync(descriptor, bytes, done, bytes.length - done, at));
  }
}

/** A terminal or its like, told without loading node:tty, which would cost more than the rest of start-up. */
export function isInteractiveDevice(descriptor: number): boolean {
  try {
    const status = fstatSync(descriptor);
    return status.isCharacterDevice() && status.rdev !== statSync("/dev/null").rdev;
  } catch {
    return false;
  }
}

export function isTerminal(descriptor: number): boolean {
  return isInteractiveDevice(descriptor) && process.getBuiltinModule("node:tty").isatty(descriptor);
}

/** Gathers text into chunks. A failure to deliver one is kept until somebody asks for it. */
export class OutputBuffer {
  isBroken = false;
  private pending = "";
  private failure: Error | undefined = undefined;

  /** With a `capacity` of 0, each write is delivered at once. */
  constructor(
    private readonly deliver: (bytes: Buffer) => void,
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

// Blocking reads and writes on a descriptor, even on one that another process has made non-blocking.
import { writeSync } from "node:fs";

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Repeats a read or write until the descriptor is ready for it. The output thread runs this too, from its text. */
export function whenReady(transfer: () => number): number {
  // A long wait, as for a key press, polls less and less often.
  const LONGEST_POLL_MILLISECONDS = 16;
  for (let attempt = 0; ; attempt++) {
    try {
      return transfer();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== "EAGAIN" && code !== "EINTR") throw error;
      const milliseconds = Math.min(1 + (attempt >> 4), LONGEST_POLL_MILLISECONDS);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
    }
  }
}

/** Without a position, it writes at the descriptor's own. */
export function writeAll(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length; ) {
    const at = position === undefined ? null : position + done;
    done += whenReady(() => writeSync(descriptor, bytes, done, bytes.length - done, at));
  }
}

// Blocking reads and writes on a descriptor, even on one that another process has made non-blocking.
import { closeSync, type Dirent, fstatSync, readFileSync, readSync, type Stats, statSync, writeSync } from "node:fs";
import { codeOf } from "../errors.js";
import type { FileKind, FileStatus, OpenFile } from "../files.js";
import { tooLongForString } from "../utf8.js";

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

/** True for a terminal or its like. It does without node:tty, which takes longer to load than the rest of start-up. */
export function isInteractiveDevice(descriptor: number): boolean {
  try {
    const status = fstatSync(descriptor);
    return status.isCharacterDevice() && status.rdev !== statSync("/dev/null").rdev;
  } catch {
    return false;
  }
}

export function kindOf(entry: Stats | Dirent<Buffer>): FileKind {
  if (entry.isFile()) return "file";
  if (entry.isDirectory()) return "folder";
  return entry.isSymbolicLink() ? "link" : "other";
}

export function statusFrom(stats: Stats): FileStatus {
  return { kind: kindOf(stats), size: stats.size, modifiedMs: stats.mtimeMs, identity: `${stats.dev}:${stats.ino}` };
}

export class NodeFile implements OpenFile {
  constructor(readonly descriptor: number) {}

  get isTerminal(): boolean {
    return isInteractiveDevice(this.descriptor) && process.getBuiltinModule("node:tty").isatty(this.descriptor);
  }

  status(): FileStatus {
    return statusFrom(fstatSync(this.descriptor));
  }

  read(limit: number, position?: number): Uint8Array {
    const bytes = Buffer.allocUnsafe(limit);
    const count = whenReady(() => readSync(this.descriptor, bytes, 0, limit, position ?? null));
    // A few bytes are copied, so that they do not keep a whole chunk alive.
    return count < limit / 2 ? Buffer.from(bytes.subarray(0, count)) : bytes.subarray(0, count);
  }

  readAll(): Uint8Array {
    try {
      return readFileSync(this.descriptor);
    } catch (error) {
      throw codeOf(error) === "ERR_FS_FILE_TOO_LARGE" ? tooLongForString() : error;
    }
  }

  write(bytes: Uint8Array, position?: number): void {
    for (let done = 0; done < bytes.length; ) {
      const at = position === undefined ? null : position + done;
      done += whenReady(() => writeSync(this.descriptor, bytes, done, bytes.length - done, at));
    }
  }

  close(): void {
    closeSync(this.descriptor);
  }
}

// Writes text to a descriptor. A program's first writes go out at once. Only one that writes a lot starts the output
// thread, and from then on its text waits in that thread's buffers.
import { codeOf, isSystemError, systemError } from "../errors.js";
import type { FileWriter } from "../files.js";
import { encodeUtf8, hasStrays } from "../utf8.js";
import { BUFFER_SIZE, OutputThread, type SharedBuffer } from "./output-thread.js";
import { writeAll } from "./transfer.js";

/** Starting the thread takes about as long as this many writes. */
const DIRECT_WRITES = 1000;
/** Until a pipe has been given this much it cannot be full, so no write to it blocks. */
const DIRECT_PIPE_LENGTH = 16_384;
/** A file takes this much at once sooner than a buffer could pass it on. */
const LARGE_WRITE = 32_768;
/** Up to this length, copying ASCII one unit at a time is quicker than a call of Node's encoder. */
const SHORT_TEXT = 12;
/** A buffer with less room than this is delivered, since `appendText` would refuse most texts. */
const LEAST_ROOM = 120;

let directWrites = 0;
let thread: OutputThread | undefined;
/** The writers that hold a buffer. */
const unflushed = new Set<Writer>();

export function flushWriters(): void {
  if (unflushed.size === 0) return;
  // Files come first, so that a pipe which nobody reads does not hold them up.
  for (const writer of unflushed) if (!writer.mayBlock) writer.flush();
  for (const writer of unflushed) writer.flush();
}

export interface WriterOptions {
  readonly mayBuffer: boolean;
  /** True for a pipe or its like. */
  readonly mayBlock: boolean;
}

export class Writer implements FileWriter {
  isBroken = false;
  position: number | undefined = undefined;
  readonly mayBlock: boolean;
  private mayBuffer: boolean;
  private buffer: SharedBuffer | undefined = undefined;
  private directLength = 0;
  private failure: Error | undefined = undefined;

  constructor(
    private readonly file: { readonly current: number },
    options: WriterOptions,
  ) {
    this.mayBuffer = options.mayBuffer;
    this.mayBlock = options.mayBlock;
  }

  write(text: string): void {
    if (this.buffer === undefined || !appendText(this.buffer, text)) this.writeBytes(encodeUtf8(text));
  }

  flush(): void {
    const { buffer } = this;
    if (buffer === undefined || thread === undefined) return;
    try {
      thread.flush(buffer);
    } catch (error) {
      this.noteFailure(error);
    }
    if (this.position !== undefined) this.position = buffer.position[0] + buffer.end[0];
    this.buffer = undefined;
    unflushed.delete(this);
    thread.takeBack(buffer);
  }

  takeFailure(): Error | undefined {
    const { failure } = this;
    this.failure = undefined;
    return failure;
  }

  writeBytes(bytes: Uint8Array): void {
    try {
      if (this.wantsBuffer(bytes.length)) this.writeThroughBuffers(bytes);
      else {
        this.flush();
        this.writeNow(bytes);
        if (this.position !== undefined) this.position += bytes.length;
      }
    } catch (error) {
      this.noteFailure(error);
    }
  }

  protected writeNow(bytes: Uint8Array): void {
    writeAll(this.file.current, bytes, this.position);
  }

  protected wantsBuffer(length: number): boolean {
    if (!this.mayBuffer || (!this.mayBlock && length >= LARGE_WRITE)) return false;
    this.directLength += length;
    return (
      thread !== undefined ||
      ++directWrites > DIRECT_WRITES ||
      (this.mayBlock && this.directLength > DIRECT_PIPE_LENGTH)
    );
  }

  private writeThroughBuffers(bytes: Uint8Array): void {
    thread ??= new OutputThread();
    for (let done = 0; done < bytes.length && this.mayBuffer; ) {
      unflushed.add(this);
      this.buffer ??= thread.lend(this.file.current, this.position, this.mayBlock);
      const { bytes: room, end } = this.buffer;
      const piece = bytes.subarray(done, done + BUFFER_SIZE - end[0]);
      room.set(piece, end[0]);
      Atomics.add(end, 0, piece.length);
      done += piece.length;
      if (end[0] > BUFFER_SIZE - LEAST_ROOM || done < bytes.length) this.flush();
    }
  }

  /** Anything but the system's refusal, such as a stack overflow, is thrown on. It loses nothing that was buffered. */
  private noteFailure(error: unknown): void {
    if (!isSystemError(error)) throw error;
    // On Windows, Node calls one kind of broken pipe the end of a file.
    this.failure = codeOf(error) === "EOF" ? systemError("EPIPE", "Broken pipe") : error;
    this.isBroken = codeOf(this.failure) === "EPIPE";
    // From now on each write tells at once whether it failed.
    this.mayBuffer = false;
  }
}

/** The quick way into a buffer. Returns false, and adds nothing, if the text has strays or may not fit. */
function appendText({ bytes, end }: SharedBuffer, text: string): boolean {
  const start = end[0];
  const { length } = text;
  // No UTF-16 unit takes more than three bytes.
  if (start + 3 * length > BUFFER_SIZE) return false;
  let copied = 0;
  if (length <= SHORT_TEXT) {
    for (; copied < length; copied++) {
      const unit = text.charCodeAt(copied);
      if (unit >= 0x80) break;
      bytes[start + copied] = unit;
    }
  }
  if (copied < length) {
    copied = (bytes as Buffer).write(text, start);
    if (copied > length && hasStrays(text)) return false;
  }
  // An atomic store would cost as much as all the rest. The output thread allows for that; see `deliverRegularly`.
  end[0] = start + copied;
  return true;
}

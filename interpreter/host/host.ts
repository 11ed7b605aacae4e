// The only way out of the interpreter. Everything but host/node/ reaches files, processes, the clock and the rest
// through a Host, and so runs wherever JavaScript does.
import type { System } from "./system.js";

interface StandardStream {
  readonly isTerminal: boolean;
  /** Set if the stream is one of the process's own, which a child process can inherit. */
  readonly descriptor?: number;
}

export interface OutputStream extends StandardStream {
  /** True once a write has found that the reader is gone. */
  readonly isBroken?: boolean;
  /** Never throws. The text may hold stray bytes (see utf8.ts), and may wait in a buffer until `flush`. */
  write(text: string): void;
  /** A quicker way for what is not text. A stream that lacks it gets the bytes as text with strays. */
  writeBytes?(bytes: Uint8Array): void;
  flush?(): void;
  /** Returns the system's error for output that was lost since the last call. */
  takeFailure?(): Error | undefined;
}

export interface InputStream extends StandardStream {
  /** True if all of the input is there already, as in a file, so that no read has to wait. */
  readonly isStored?: boolean;
  /** Returns up to `limit` bytes as soon as there are any, and none at the end. The caller may keep them. */
  read(limit: number): Uint8Array;
}

export interface StandardStreams {
  stdin: InputStream;
  stdout: OutputStream;
  stderr: OutputStream;
}

/** A file or network that a program has opened. None of these methods throws. */
export interface Resource {
  takeFailure(): Error | undefined;
  close(): void;
}

/** A system, with the streams, environment and open files of one running program. */
export interface Host extends System, StandardStreams {
  /** The program's own copy of the environment variables, in order. */
  readonly environment: Map<string, string>;
  /** What the program has opened and not yet closed. */
  readonly resources: Set<Resource>;
  /** Delivers all that was written. It never throws: a stream keeps its failure for the next write. */
  flush(): void;
  /** Flushes, and returns a message if output was lost and no error has said so. A reader that left is no loss. */
  lostOutput(): string | undefined;
  /** Flushes, and closes what the program left open. */
  close(): void;
}

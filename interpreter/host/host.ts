// What a running program can reach outside its VM.

interface StandardStream {
  readonly isTerminal: boolean;
  /** Set if it is one of the process's own, which a child process can inherit. */
  readonly descriptor?: number;
}

export interface OutputStream extends StandardStream {
  /** Whether a write has found that the reader is gone. */
  readonly isBroken?: boolean;
  /** Text may hold stray bytes, as in utf8.ts. It may wait in a buffer until `flush`. It never throws. */
  write(text: string): void;
  flush?(): void;
  /** The system's error for output that was lost since the last time this was asked. */
  takeFailure?(): Error | undefined;
}

export interface InputStream extends StandardStream {
  /** Whether all of it is there already, as in a file, so that no read has to wait. */
  readonly isStored?: boolean;
  /** Up to `limit` bytes, as soon as there are any; none at the end of the input. The caller keeps them. */
  read(limit: number): Uint8Array;
}

/** A file or socket that a program has opened. None of these throws. */
export interface Resource {
  flush(): void;
  takeFailure(): Error | undefined;
  close(): void;
}

export interface Host {
  stdin: InputStream;
  stdout: OutputStream;
  stderr: OutputStream;
  /** The program's own copy, in order. */
  readonly environment: Map<string, string>;
  /** What the program has opened and not yet closed. */
  readonly resources: Set<Resource>;
  /** Delivers all that was written. It never throws: a stream keeps its failure for the next write. */
  flush(): void;
  /** Flushes, and gives the message for lost output that no error has told of. A reader that left is no loss. */
  lostOutput(): string | undefined;
  /** Flushes, and closes what the program left open. */
  close(): void;
}

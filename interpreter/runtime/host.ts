// What a running program can reach outside its VM.

export interface OutputStream {
  readonly isTerminal: boolean;
  /** Text may hold stray bytes, as in utf8.ts. It may wait in a buffer until the host's `flush`. */
  write(text: string): void;
}

export interface InputStream {
  readonly isTerminal: boolean;
  /** Up to `limit` bytes, as soon as there are any; none at the end of the input. */
  read(limit: number): Uint8Array;
}

export interface Host {
  stdin: InputStream;
  stdout: OutputStream;
  stderr: OutputStream;
  /** The program's own copy, in order. */
  readonly environment: Map<string, string>;
  /** Delivers all that was written. */
  flush(): void;
}

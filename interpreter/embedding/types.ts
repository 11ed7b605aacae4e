// The types of the embedding API. They name nothing of the interpreter's or of Node's, so that they stand alone.

export type Release = "0.1.0" | "0.2.0" | "0.3.0" | "0.4.0" | "0.5.0" | "0.6.0" | "0.6.1" | "0.6.2" | "0.7.0" | "0.8.0";

export interface VMOptions {
  /** The program. It is parsed at once, and runs at `run()`. */
  readonly source?: string | Program | Reader;
  /** The language level and library. The default is the latest. */
  readonly release?: Release;
  /** Whether to load the prelude. Without it there are only the native methods. The default is true. */
  readonly withStdlib?: boolean;
  /** Whether to use the process's streams rather than private ones in memory. The default is false. */
  readonly useStdios?: boolean;
  /** The file name of source that has none. The default is `eval_input`. */
  readonly sourceName?: string;
  /** Whether Bytes, records, Dates, Times, Decimals and Symbols cross as plain data. The default is false. */
  readonly plain?: boolean;
  /** The seconds after which a run is ended, and throws a MystError. By default there is no limit. */
  readonly timeout?: number | null;
}

/** Source text, and the file name that traces, `__FILE__` and relative `require`s go by. */
export interface Program {
  readonly path: string;
  readonly text: string;
}

/** A stream that gives its next piece at once, and `null` at the end. */
export interface Reader {
  read(): string | Uint8Array | null | undefined;
}

/** A stream that takes text. One that a VM made itself gives all that was written as its `toString()`. */
export interface Writer {
  write(text: string): unknown;
}

/** A call that was under way: the callee's name, and the place of the call. */
export interface TraceEntry {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** One static error. */
export interface SyntaxProblem {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
  readonly hint: string | undefined;
}

/** A Myst value that JavaScript has no form for, such as an instance or a type. Its VM takes it back unchanged. */
export interface Handle {
  /** The name of its type, or its own name if it is a type or module. */
  readonly typeName: string;
  /** Calls one of its methods, as `VM#call` calls a function. */
  call<Result = unknown>(name: string, ...args: unknown[]): Result;
  /** Its `to_s`. */
  toString(): string;
}

// biome-ignore lint/suspicious/noExplicitAny: only the host knows what its Myst code passes.
export type HostFunction = (...args: any[]) => unknown;

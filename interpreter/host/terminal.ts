// What the REPL needs of a terminal.
import type { InputStream } from "./host.js";

/** Where the REPL's lines come from. The program reads from the same place, so `gets` takes the next line. */
export interface LineSource {
  /** Returns the next line, with its line feed if it has one. "cancel" stands for Ctrl-C. */
  next(prompt: string): Promise<Uint8Array | "cancel" | "end">;
  /** What the program has as its standard input. */
  readonly programInput: InputStream;
  /** Runs Myst code, which may use the terminal meanwhile. */
  lend<T>(work: () => T): T;
  close(): void;
}

export interface LineEditorOptions {
  readonly stdin: InputStream;
  /** The stream on which the prompt and the typing show. */
  readonly screen: "stdout" | "stderr";
  readonly greeting: string;
  /** Earlier lines, oldest first. */
  readonly history: readonly string[];
  readonly historyLength: number;
  /** Hears of each line that `next` returns, but of none that the program reads. */
  remember(line: string): void;
  /** Returns the words that could end a line, and the part of one that the line already has. */
  complete(line: string): [string[], string];
}

export const INTERRUPTED: unique symbol = Symbol("interrupted");

export interface Terminal {
  openLineEditor(options: LineEditorOptions): LineSource;
  /** Ctrl-C stops the work wherever it is, and no `finally` in it runs. */
  runInterruptibly<T>(work: () => T): T | typeof INTERRUPTED;
}

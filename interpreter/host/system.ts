// What a platform offers to every program on it. All of it blocks until it is done, and fails with a SystemError.

import type { ByteCodecs } from "./byte-codecs.js";
import type { EditorLink } from "./editor-link.js";
import type { Files, PathStyle, Paths } from "./files.js";
import type { Resource } from "./host.js";
import type { HttpClient, HttpServer, HttpServerOptions, Url } from "./http.js";
import type { Network } from "./network.js";
import type { TaskLink } from "./tasks.js";
import type { Terminal } from "./terminal.js";
import type { Zone } from "./zone-rule.js";

export interface System {
  readonly files: Files;
  readonly paths: Paths;
  readonly processes: Processes;
  readonly clock: Clock;
  readonly codecs: Codecs;
  readonly terminal: Terminal;
  readonly platform: Platform;
}

export interface ChildOptions {
  readonly environment: ReadonlyMap<string, string>;
  /** The child's working folder. By default it is ours. */
  readonly folder?: string | undefined;
}

export interface RunOptions extends ChildOptions {
  /** After this many seconds the child gets TERM, and KILL a second later. The run then fails with CHILD_TIMED_OUT. */
  readonly seconds?: number | undefined;
  /** A descriptor for the child to inherit, or the bytes that it reads. By default it reads nothing. */
  readonly stdin?: number | Uint8Array;
  /** Descriptors for the child to inherit. By default its output is captured. */
  readonly stdout?: number;
  readonly stderr?: number;
}

export interface FinishedProcess {
  /** The exit status, or 128 plus the number of the signal that ended the process. */
  readonly status: number;
  /** The output that was captured. */
  readonly stdout: Uint8Array;
  readonly stderr: Uint8Array;
}

export const CHILD_TIMED_OUT = "ECHILDTIME";

/** A process that runs beside this one. Closing it closes its pipes, and lets it go on. */
export interface Child extends Resource {
  readonly id: number;
  /** True once it has ended and holds nothing that needs closing. */
  readonly isReleased: boolean;
  /** Waits for bytes, and returns none at the end. */
  read(stream: "stdout" | "stderr"): Uint8Array;
  write(bytes: Uint8Array): void;
  closePipe(name: "stdin" | "stdout" | "stderr"): void;
  /** Takes a number, or a name such as "TERM". Returns false if there is no such signal. */
  kill(signal: string | number): boolean;
  /** Returns the status as in FinishedProcess, or undefined if the child still runs after that long. */
  wait(seconds: number): number | undefined;
}

export interface Processes {
  /** The id of this process. */
  readonly ownId: number;
  /** Returns the absolute path of the program that a command would run. */
  find(command: string, options: ChildOptions): string | undefined;
  /** Runs a program to its end, without a shell. */
  run(command: string, args: readonly string[], options: RunOptions): FinishedProcess;
  /** Starts a program, without a shell, on three pipes. */
  spawn(command: string, args: readonly string[], options: ChildOptions): Child;
  /** How many threads can run at once. */
  coreCount(): number;
  /** Ends this process by SIGINT, which tells the shell that Ctrl-C ended it. */
  endByInterrupt(): void;
}

export interface Clock {
  /** Seconds since the Unix epoch, to the millisecond. */
  unixSeconds(): number;
  /** Seconds since any fixed moment, finely measured. This clock never jumps. */
  monotonicSeconds(): number;
  /** How many seconds the local zone is ahead of UTC at a moment. */
  zoneOffsetAt(unixSeconds: number): number;
  /** Returns the zone with an IANA name, such as "Europe/Berlin", if there is one. */
  zoneNamed(name: string): Zone | undefined;
  sleep(seconds: number): void;
}

/** Computations for which each platform has a library of its own. */
export interface Codecs extends ByteCodecs {
  /** Returns the digest in hexadecimal. */
  sha256(bytes: Uint8Array): string;
}

/** Tunes the JavaScript engine while large sources are parsed and compiled. */
export interface BulkParsing {
  /** Call this before each text is parsed. */
  expect(text: string): void;
  /** Call this before a program runs. */
  finish(): void;
  /** Calls `expect`, then the work, then `finish`. */
  during<T>(text: string, work: () => T): T;
}

/** One flag, or one argument that is none. `index` is its place among the arguments. */
export type ArgumentToken = { readonly index: number } & (
  | {
      readonly kind: "option";
      readonly name: string;
      readonly rawName: string;
      readonly value?: string;
      readonly inlineValue?: boolean;
    }
  | { readonly kind: "positional" | "option-terminator" }
);

/** Flags by their long names. One of type "string" takes a value. */
export type FlagForms = Readonly<Record<string, { readonly type: "string" | "boolean"; readonly short?: string }>>;

export interface Platform {
  /** Splits a command line as `getopt_long` does, and judges nothing. */
  splitArguments(args: readonly string[], flags: FlagForms): ArgumentToken[];
  /** Lines for `myst -vv`, such as "Node: 22.1.0". */
  describe(): string[];
  /** Returns the C library's words for an error, such as "No such file or directory". */
  reasonOf(error: unknown): string;
  /** Returns the rules for paths that were written on any system, as those of a compiled program may be. */
  pathsIn(style: PathStyle): Paths;
  /** The copy compares names as the system does. */
  copyEnvironment(variables: ReadonlyMap<string, string>): Map<string, string>;
  /** Returns the folder in which a user's programs keep such things as their history. */
  stateFolder(environment: ReadonlyMap<string, string>): string | undefined;
  /** Returns an unpredictable 32-bit number, to seed a generator. */
  randomSeed(): number;
  openNetwork(): Network;
  openTaskLink(): TaskLink;
  /** Takes over the standard streams of the process. */
  openEditorLink(): EditorLink;
  openHttpClient(): HttpClient;
  openHttpServer(options: HttpServerOptions): HttpServer;
  /** Reads a URL as browsers do, or returns undefined if it is none. */
  parseUrl(text: string, base?: string): Url | undefined;
  /** Lets the JavaScript engine get ready for emitted code, which is about to be evaluated. */
  expectCode?(text: string): void;
  /** The tuning holds for the whole process, so only the `myst` command asks for it, and never an embedded VM. */
  startBulkParsing(): BulkParsing;
}

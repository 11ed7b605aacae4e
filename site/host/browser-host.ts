// The Host of a Web Worker. Its files are in memory, and what a browser cannot have raises an error that says so.
import type { Host, Resource, StandardStreams } from "../../interpreter/host/host.js";
import { StreamHost } from "../../interpreter/host/stream-host.js";
import type { Platform, Processes } from "../../interpreter/host/system.js";
import type { Terminal } from "../../interpreter/host/terminal.js";
import { splitArguments } from "./arguments.js";
import { CLOCK } from "./clock.js";
import { browserCodecs, type LibraryCodecs } from "./codecs.js";
import { refuse } from "./errors.js";
import { HOME_FOLDER, MemoryFiles } from "./memory-files.js";
import { PATHS } from "./paths.js";

const noSockets = (): never => refuse("open sockets");
const noRequests = (): never => refuse("make HTTP requests for a program");
const noProcesses = (): never => refuse("run other programs");
const noCommand = (): never => refuse("run the myst command");

/** A network and an HTTP client may fail only when they are used, since that is where a program is told why. */
const UNUSED: Resource & { readonly isClosed: false } = { isClosed: false, takeFailure: () => undefined, close() {} };

const PROCESSES: Processes = {
  ownId: 1,
  find: () => undefined,
  run: noProcesses,
  spawn: noProcesses,
  coreCount: () => 1,
  endByInterrupt: noCommand,
};

/** The page stops a program by ending its worker. */
const TERMINAL: Terminal = { openLineEditor: noCommand, runInterruptibly: (work) => work() };

const PLATFORM: Platform = {
  splitArguments,
  describe: noCommand,
  startBulkParsing: noCommand,
  reasonOf: (error) => (error as Error).message,
  pathsIn: () => PATHS,
  copyEnvironment: (variables) => new Map(variables),
  stateFolder: () => undefined,
  randomSeed: () => crypto.getRandomValues(new Int32Array(1))[0],
  openNetwork: () => ({ ...UNUSED, connect: noSockets, listen: noSockets }),
  openTaskLink: () => refuse("run tasks"),
  openEditorLink: noCommand,
  openHttpClient: () => ({ ...UNUSED, send: noRequests, read: noRequests, discard() {} }),
  openHttpServer: () => refuse("serve HTTP"),
  parseUrl: (text, base) => (URL.canParse(text, base) ? new URL(text, base) : undefined),
};

export function createBrowserHost(streams: StandardStreams, libraries: () => LibraryCodecs): Host {
  const system = {
    files: new MemoryFiles(),
    paths: PATHS,
    processes: PROCESSES,
    clock: CLOCK,
    codecs: browserCodecs(libraries),
    terminal: TERMINAL,
    platform: PLATFORM,
  };
  return new StreamHost(system, streams, () => new Map([["HOME", HOME_FOLDER]]));
}

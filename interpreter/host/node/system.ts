// Node as a System. A module of Node's that most programs do without is loaded at its first use, to keep start-up short.
import { basename, dirname, isAbsolute, join, relative, resolve } from "node:path";
import { codeOf } from "../errors.js";
import type { Clock, Platform, System } from "../system.js";
import { INTERRUPTED } from "../terminal.js";
import { V8BulkParsing } from "./bulk-parsing.js";
import { NODE_CODECS } from "./codecs.js";
import { pause } from "./descriptors.js";
import { NODE_FILES } from "./files.js";
import { LineEditor } from "./line-editor.js";
import { NODE_PROCESSES } from "./processes.js";
import { reasonOf } from "./reasons.js";
import { SocketBridge } from "./socket-bridge.js";

const clock: Clock = {
  unixSeconds: () => Date.now() / 1000,
  monotonicSeconds() {
    const [seconds, nanoseconds] = process.hrtime();
    return seconds + nanoseconds / 1e9;
  },
  zoneOffsetAt: (unixSeconds) => -new Date(unixSeconds * 1000).getTimezoneOffset() * 60,
  sleep: (seconds) => pause(seconds * 1000),
};

const platform: Platform = {
  describe: () => [
    `Node: ${process.versions.node}`,
    `V8: ${process.versions.v8}`,
    `Platform: ${process.platform}-${process.arch}`,
  ],
  reasonOf,
  randomSeed: () => (Math.random() * 2 ** 32) | 0,
  openNetwork: () => new SocketBridge(),
  startBulkParsing: () => new V8BulkParsing(),
};

/** Where `runInterruptibly` puts its work, for the script to call. */
let interruptibleContext: { work?: () => unknown } | undefined;

/** Node can stop only a script of node:vm from outside, so the work is called from one. */
function runInterruptibly<T>(work: () => T): T | typeof INTERRUPTED {
  const { createContext, runInContext } = process.getBuiltinModule("node:vm");
  interruptibleContext ??= createContext({});
  interruptibleContext.work = work;
  try {
    return runInContext("work()", interruptibleContext, { breakOnSigint: true, displayErrors: false });
  } catch (error) {
    if (codeOf(error) !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
    return INTERRUPTED;
  }
}

export const NODE_SYSTEM: System = {
  files: NODE_FILES,
  paths: { basename, dirname, isAbsolute, join, relative, resolve },
  processes: NODE_PROCESSES,
  clock,
  codecs: NODE_CODECS,
  terminal: { openLineEditor: (options) => new LineEditor(options), runInterruptibly },
  platform,
};

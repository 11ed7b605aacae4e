// Node as a System. A module of Node's that most programs do without is loaded at its first use, to keep start-up short.

import { orUndefined } from "../errors.js";
import type { Clock, Platform, System } from "../system.js";
import { V8BulkParsing } from "./bulk-parsing.js";
import { NODE_CODECS } from "./codecs.js";
import { openEditorLink } from "./editor-link.js";
import { NODE_FILES } from "./files.js";
import { NodeHttpClient } from "./http/client.js";
import { NodeHttpServer } from "./http/server.js";
import { LineEditor } from "./line-editor.js";
import { localZoneOffsetAt } from "./local-zone.js";
import { zoneNamed } from "./named-zones.js";
import { OS } from "./operating-system.js";
import { expectCode } from "./optimiser.js";
import { NODE_PROCESSES } from "./processes.js";
import { reasonOf } from "./reasons.js";
import { runInterruptibly } from "./signals.js";
import { NodeNetwork } from "./sockets.js";
import { NodeTaskLink } from "./task-link.js";
import { pause } from "./transfer.js";
import { UNIX_PATHS } from "./unix-paths.js";
import { WINDOWS_PATHS } from "./windows/paths.js";

const clock: Clock = {
  unixSeconds: () => Date.now() / 1000,
  monotonicSeconds() {
    const [seconds, nanoseconds] = process.hrtime();
    return seconds + nanoseconds / 1e9;
  },
  zoneOffsetAt: localZoneOffsetAt,
  zoneNamed,
  sleep: (seconds) => pause(seconds * 1000),
};

const platform: Platform = {
  describe: () => [
    `Node: ${process.versions.node}`,
    `V8: ${process.versions.v8}`,
    `Platform: ${process.platform}-${process.arch}`,
  ],
  splitArguments: (args, options) =>
    process.getBuiltinModule("node:util").parseArgs({ args: [...args], options, strict: false, tokens: true }).tokens,
  reasonOf,
  pathsIn: (style) => (style === "windows" ? WINDOWS_PATHS : UNIX_PATHS),
  copyEnvironment: (variables) => new Map(variables),
  stateFolder(environment) {
    const home = environment.get("HOME");
    return home ? `${home}/.local/state` : undefined;
  },
  randomSeed: () => (Math.random() * 2 ** 32) | 0,
  openNetwork: () => new NodeNetwork(),
  openTaskLink: () => new NodeTaskLink(),
  openEditorLink,
  openHttpClient: () => new NodeHttpClient(),
  openHttpServer: (options) => new NodeHttpServer(options),
  parseUrl: (text, base) => orUndefined(() => new URL(text, base)),
  expectCode,
  startBulkParsing: () => new V8BulkParsing(),
};

export const NODE_SYSTEM: System = OS.adapt({
  files: NODE_FILES,
  paths: UNIX_PATHS,
  processes: NODE_PROCESSES,
  clock,
  codecs: NODE_CODECS,
  terminal: { openLineEditor: (options) => new LineEditor(options), runInterruptibly },
  platform,
});

// The life of a `myst` process, once boot.cjs has loaded the script.

import { closeSync, openSync } from "node:fs";
import type { Script } from "node:vm";
import { exactArguments } from "../../interpreter/host/node/environment.js";
import { createProcessHost } from "../../interpreter/host/node/hosts.js";
import { keepIgnoring } from "../../interpreter/host/node/signals.js";
import { main } from "../../interpreter/main.js";
import { type BuildScript, buildAt } from "./build-script.js";
import { withoutBaselineCompiler } from "./without-baseline.js";
import { writeCache } from "./write-cache.js";

export interface Launch {
  readonly myst: BuildScript;
  /** The build's folder. */
  readonly directory: string;
  readonly script: Script;
  readonly cacheFile: string;
}

/** bin/myst hid this variable from Node. The program and its children must still see it. */
function restoreEnvironment({ env }: NodeJS.Process): void {
  if (env._MYST_EXTRA_CA_CERTS === undefined) return;
  env.NODE_EXTRA_CA_CERTS = env._MYST_EXTRA_CA_CERTS;
  delete env._MYST_EXTRA_CA_CERTS;
}

/** bin/myst has found which signals the process was started to ignore. */
function restoreIgnoredSignals({ env }: NodeJS.Process): void {
  for (const signal of env._MYST_IGNORED_SIGNALS?.match(/SIG\w+/g) ?? []) keepIgnoring(signal as NodeJS.Signals);
  delete env._MYST_IGNORED_SIGNALS;
}

/** Node would open its debugger on this signal. Removing a listener gives the signal its usual effect back. */
function restoreUserSignal(): void {
  const listener = (): void => {};
  process.on("SIGUSR1", listener).off("SIGUSR1", listener);
}

/** A cache holds only the functions that have run, so a program runs first that touches what most programs need. */
async function createCache({ myst, directory, script }: Launch): Promise<Buffer> {
  const nowhere = openSync(process.getBuiltinModule("node:os").devNull, "r+");
  const host = createProcessHost(nowhere, nowhere, nowhere);
  await withoutBaselineCompiler(() => main(["-e", myst.warmUp], host, buildAt(directory, myst)));
  closeSync(nowhere);
  return script.createCachedData();
}

export async function launch(start: Launch): Promise<void> {
  const { myst, directory, script, cacheFile } = start;
  restoreIgnoredSignals(process);
  restoreEnvironment(process);
  restoreUserSignal();
  // The cache is written before the program runs, so that it does not depend on what the program does.
  if (script.cachedDataRejected !== false) await writeCache(cacheFile, () => createCache(start));
  process.exit(await main(exactArguments(process.argv.slice(2)), createProcessHost(), buildAt(directory, myst)));
}

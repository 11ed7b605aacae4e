// The life of a `myst` process, once boot.cjs has loaded the script.
import { openSync } from "node:fs";
import type { Script } from "node:vm";
import { createProcessHost } from "../../interpreter/host/process-host.js";
import { main } from "../../interpreter/main.js";
import { type BuildScript, buildAt } from "./build-script.js";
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

/** Node would open its debugger on this signal. Removing a listener gives the signal its usual effect back. */
function restoreUserSignal(): void {
  const listener = (): void => {};
  process.on("SIGUSR1", listener).off("SIGUSR1", listener);
}

export async function launch({ myst, directory, script, cacheFile }: Launch): Promise<void> {
  restoreEnvironment(process);
  restoreUserSignal();
  const build = buildAt(directory, myst);
  const status = await main(process.argv.slice(2), createProcessHost(), build);
  if (script.cachedDataRejected !== false) {
    // A cache holds only the functions that have run, and the first program is often as small as `nil`.
    await writeCache(cacheFile, async () => {
      const nowhere = openSync("/dev/null", "w");
      await main(["-e", myst.warmUp], createProcessHost(nowhere, nowhere), build);
      return script.createCachedData();
    });
  }
  process.exit(status);
}

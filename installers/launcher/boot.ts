// What bin/myst hands to Node. It loads the interpreter through a code cache, which a plain `require` cannot do.
import { closeSync, fstatSync, openSync, readSync, writeSync } from "node:fs";
import { Script } from "node:vm";
import { type BuildScript, buildAt, SCRIPT_CALL, SCRIPT_FILE } from "./build-script.js";
import { cacheFileFor, readCache, writeCache } from "./code-cache.js";

/** Filled in by the builder. */
declare const OLDEST_NODE: string;

const directory = __dirname.slice(0, __dirname.lastIndexOf("/"));

function fail(cause: string, nextStep: string): never {
  writeSync(2, `myst: ${cause}\n${nextStep}\n`);
  process.exit(1);
}

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

function requireRecentNode(): void {
  const rank = (version: string): number =>
    version.split(".").reduce((sum, part) => sum * 1000 + parseInt(part, 10), 0);
  if (rank(process.versions.node) < rank(OLDEST_NODE)) {
    fail(
      `Myst needs Node ${OLDEST_NODE} or later, and ${process.execPath} is ${process.version}.`,
      "Install a newer one (https://nodejs.org/en/download), then run `mtenv install --force` on it.",
    );
  }
}

/** bin/myst hid this variable from Node. The program and its children must still see it. */
function restoreEnvironment({ env }: NodeJS.Process): void {
  if (env._MYST_EXTRA_CA_CERTS === undefined) return;
  env.NODE_EXTRA_CA_CERTS = env._MYST_EXTRA_CA_CERTS;
  delete env._MYST_EXTRA_CA_CERTS;
}

/** Fresh memory is slow to touch, so it also gives its buffer, which has room for the cache. */
function readScript(filename: string): { text: string; modifiedMs: number; spare: Buffer } {
  const descriptor = openSync(filename, "r");
  const { size, mtimeMs } = fstatSync(descriptor);
  const spare = Buffer.allocUnsafeSlow(2 * size);
  let length = 0;
  for (let count = size; count > 0 && length < size; length += count) {
    count = readSync(descriptor, spare, length, size - length, null);
  }
  closeSync(descriptor);
  return { text: spare.toString("latin1", 0, length), modifiedMs: mtimeMs, spare };
}

/** Node would open its debugger on this signal. Removing a listener gives the signal its usual effect back. */
function restoreUserSignal(): void {
  const listener = (): void => {};
  process.on("SIGUSR1", listener).off("SIGUSR1", listener);
}

function load(): { myst: BuildScript; script: Script; cacheFile: string; wasCached: boolean } {
  const filename = `${directory}/${SCRIPT_FILE}`;
  try {
    const { text, modifiedMs, spare } = readScript(filename);
    const cacheFile = cacheFileFor(directory, `${text.slice(0, text.indexOf("\n"))} ${modifiedMs}`);
    const cachedData = readCache(cacheFile, spare);
    const script = new Script(text.slice(0, text.lastIndexOf(SCRIPT_CALL)), { filename, cachedData });
    const myst = {} as BuildScript;
    script.runInThisContext()(myst, require);
    if (!myst.warmUp) throw new Error("it ends too early");
    return { myst, script, cacheFile, wasCached: script.cachedDataRejected === false };
  } catch (error) {
    return fail(`cannot load ${filename}: ${messageOf(error)}`, "To mend this build, run `mtenv verify --repair`.");
  }
}

async function run(): Promise<number> {
  const { myst, script, cacheFile, wasCached } = load();
  const status = await myst.main(process.argv.slice(2), myst.createProcessHost(), buildAt(directory, myst));
  if (!wasCached) {
    // A cache holds only the functions that have run, and the first program is often as small as `nil`.
    await writeCache(cacheFile, async () => {
      await myst.main(["-e", myst.warmUp], myst.createMemoryHost({}), buildAt(directory, myst));
      return script.createCachedData();
    });
  }
  return status;
}

requireRecentNode();
restoreEnvironment(process);
restoreUserSignal();
run().then(
  (status) => process.exit(status),
  (error) => fail(`internal error: ${messageOf(error)}`, "This is a bug in Myst. Please report it, with the program."),
);

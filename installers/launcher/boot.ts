// What bin/myst hands to Node. It loads the interpreter through a code cache, which a plain `require` cannot do.
// V8 compiles this file at every start, so all that can wait is in launch.ts, which the cache covers.
import { isAscii } from "node:buffer";
import { closeSync, fstatSync, openSync, readSync, writeSync } from "node:fs";
import { Script } from "node:vm";
import { type BuildScript, SCRIPT_CALL, SCRIPT_FILE } from "./build-script.js";
import { cacheFileFor, readCache } from "./code-cache.js";

/** Filled in by the builder. */
declare const OLDEST_NODE: string;

const directory = __dirname.slice(0, -"/lib".length);
const filename = `${directory}/${SCRIPT_FILE}`;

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

/** Reads the script. It also returns its buffer, for reading the cache into, because fresh memory is slow to touch. */
function readScript(): { text: string; modifiedMs: number; spare: Buffer } {
  const descriptor = openSync(filename, "r");
  const { size, mtimeMs } = fstatSync(descriptor);
  const spare = Buffer.allocUnsafeSlow(2 * size);
  let length = 0;
  for (let count = size; count > 0 && length < size; length += count) {
    count = readSync(descriptor, spare, length, size - length, null);
  }
  closeSync(descriptor);
  const bytes = spare.subarray(0, length);
  // Latin-1 decodes ASCII three times as fast as UTF-8 does. A Node that is too old has no `isAscii`.
  return { text: bytes.toString(isAscii?.(bytes) ? "latin1" : "utf8"), modifiedMs: mtimeMs, spare };
}

try {
  const { text, modifiedMs, spare } = readScript();
  const cacheFile = cacheFileFor(directory, `${text.slice(0, text.indexOf("\n"))} ${modifiedMs}`);
  const cachedData = readCache(cacheFile, spare);
  // A cache belongs to one version of Node, which passed this check before it wrote the cache.
  if (cachedData === undefined) requireRecentNode();
  const source = text.slice(0, text.lastIndexOf(SCRIPT_CALL));
  const script = new Script(source, { filename, cachedData });
  const loaded = { exports: {} as BuildScript };
  script.runInThisContext()(loaded, require);
  const myst = loaded.exports;
  if (!myst.warmUp) throw new Error("it ends too early");
  myst.offerTaskScript(() => ({ source, filename, cachedData }));
  myst
    .launch({ myst, directory, script, cacheFile })
    .catch((error) =>
      fail(`internal error: ${messageOf(error)}`, "This is a bug in Myst. Please report it, with the program."),
    );
} catch (error) {
  fail(`cannot load ${filename}: ${messageOf(error)}`, "To mend this build, run `mtenv verify --repair`.");
}

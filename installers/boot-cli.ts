// The bundle's mtenv.js. Compiling is a third of a short command's time, so it loads the two files that every command
// needs through V8 code caches, which a plain `require` cannot do. Without a cache, mtenv is only slower.
import "./require-node.js";
import { readFileSync, statSync } from "node:fs";
import { Module } from "node:module";
import { join } from "node:path";
import { Script } from "node:vm";
import type * as Program from "../cli/mtenv.js";
import { cacheFileFor, readCache } from "./launcher/code-cache.js";
import { writeCache } from "./launcher/write-cache.js";

const OCLIF = "./lib-oclif-core.js";

/** The scripts that had no usable cache, by the file that should hold it. */
const uncached = new Map<string, Script>();

/** Loads a file of the bundle as `require` would. A later `require` of that file gives the same exports. */
function requireThroughCache(name: string): unknown {
  const filename = join(__dirname, name);
  if (require.cache[filename]) return require.cache[filename].exports;
  const cacheFile = cacheFileFor(__dirname, `${name} ${statSync(filename).mtimeMs}`);
  const cachedData = readCache(cacheFile, Buffer.alloc(0));
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(filename, "utf8")}\n})`;
  const script = new Script(source, { filename, cachedData });
  if (cachedData === undefined || script.cachedDataRejected) uncached.set(cacheFile, script);

  const loaded = new Module(filename);
  const load = (id: string): unknown => (id === OCLIF ? requireThroughCache(id) : require(id));
  script.runInThisContext()(loaded.exports, load, loaded, filename, __dirname);
  require.cache[filename] = Object.assign(loaded, { filename, loaded: true });
  return loaded.exports;
}

/** Runs after the command, so that the caches also hold the functions that it called. */
async function writeMissingCaches(): Promise<void> {
  // Under sudo, it would leave a folder that the owner of this mtenv cannot remove. On Windows every owner is 0.
  if (statSync(__dirname, { throwIfNoEntry: false })?.uid !== (process.getuid?.() ?? 0)) return;
  for (const [cacheFile, script] of uncached) await writeCache(cacheFile, async () => script.createCachedData());
}

const { main } = requireThroughCache("program.js") as typeof Program;
main().then(writeMissingCaches);

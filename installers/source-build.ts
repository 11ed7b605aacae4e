import { join } from "node:path";
import { NODE_SYSTEM } from "../interpreter/host/node/system.js";
import type { Build } from "../interpreter/loader/build.js";
import { sourceLibrary } from "../interpreter/loader/library.js";
import type { Version } from "../interpreter/releases.js";

/** A release that runs straight from this checkout. */
export function sourceBuild(version: Version): Build {
  const directory = join(import.meta.dirname, "..");
  return {
    version,
    commit: "unknown",
    built: "unknown",
    directory,
    library: sourceLibrary(NODE_SYSTEM, join(directory, "stdlib"), version),
  };
}

import { buildSync } from "esbuild";
import type { TaskScript } from "../interpreter/host/node/keeper/protocol.js";
import { NODE_SYSTEM } from "../interpreter/host/node/system.js";
import { offerTaskScript } from "../interpreter/host/node/task-link.js";
import type { Build } from "../interpreter/loader/build.js";
import { sourceLibrary } from "../interpreter/loader/library.js";
import type { Version } from "../interpreter/releases.js";
import { BUNDLE_OPTIONS } from "./builder/bundle.js";

/** A thread cannot load TypeScript, so the interpreter is bundled when the first task starts. */
function bundleForTasks(): TaskScript {
  const { outputFiles } = buildSync({
    ...BUNDLE_OPTIONS,
    entryPoints: ["installers/launcher/serve-tasks.ts"],
    minify: false,
    write: false,
  });
  return { source: `(function (module, require) {${outputFiles[0].text}\n})`, filename: "myst-from-source.cjs" };
}

/** A release that runs straight from this checkout. */
export function sourceBuild(version: Version): Build {
  offerTaskScript(bundleForTasks);
  const directory = NODE_SYSTEM.paths.resolve(import.meta.dirname, "..");
  return {
    version,
    commit: "unknown",
    built: "unknown",
    directory,
    library: sourceLibrary(NODE_SYSTEM, `${directory}/stdlib`, version),
  };
}

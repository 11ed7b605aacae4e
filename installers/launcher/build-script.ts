import type { Build } from "../../interpreter/loader/build.js";
import type * as interpreter from "./exports.js";

export { SCRIPT_FILE } from "../../interpreter/loader/build.js";

/**
 * The script is one function followed by this call. boot.cjs cuts the call off and makes it itself, so that it need not
 * copy the text to wrap it.
 */
export const SCRIPT_CALL = "(module, require);";

/**
 * What a build's lib/myst.cjs exports. That file is CommonJS. It requires Node's own modules, and the tools' libraries
 * beside it. Loading it runs no Myst. Its first line is a comment that differs from build to build.
 */
export type BuildScript = typeof interpreter & {
  readonly release: Pick<Build, "version" | "commit" | "built">;
  /** The compiled stdlib, for `installedLibrary`. */
  readonly precompiled: Parameters<typeof interpreter.installedLibrary>[2];
  /** A program that touches what most programs need. */
  readonly warmUp: string;
};

/** Returns the Build that `main` takes, for the build in a folder. */
export function buildAt(folder: string, script: BuildScript): Build {
  const directory = script.NODE_SYSTEM.paths.resolve(folder);
  const library = script.installedLibrary(script.NODE_SYSTEM, `${directory}/stdlib`, script.precompiled);
  return { ...script.release, directory, library };
}

// Describes a build, which is one release of Myst as it is installed.
import type { Version } from "../releases.js";
import type { Library } from "./library.js";

/** The path of the bundled interpreter within a build's folder. */
export const SCRIPT_FILE = "lib/myst.cjs";

export interface Build {
  readonly version: Version;
  readonly commit: string;
  readonly built: string;
  /** The folder that holds `bin/` and `stdlib/`. */
  readonly directory: string;
  readonly library: Library;
}

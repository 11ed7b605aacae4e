import type { Version } from "../releases.js";
import type { Library } from "./library.js";

/** Where the bundled interpreter lies in a build. */
export const SCRIPT_FILE = "lib/myst.cjs";

/** One release, as it was built. */
export interface Build {
  readonly version: Version;
  readonly commit: string;
  readonly built: string;
  /** The folder that holds `bin/` and `stdlib/`. */
  readonly directory: string;
  readonly library: Library;
}

import type { System } from "../host/system.js";
import type { Build } from "../loader/build.js";
import { levelOf } from "../releases.js";

/** What `-vv` prints. */
export function verboseVersion(
  { platform }: System,
  { version, commit, built, library }: Omit<Build, "directory">,
): string {
  return [
    `Myst version ${version} (released ${levelOf(version).date})`,
    `Source commit: ${commit}`,
    `Built: ${built}`,
    ...platform.describe(),
    `Standard library: ${library.directory}`,
    "",
  ].join("\n");
}

import type { Build } from "../loader/build.js";
import { levelOf } from "../releases.js";

/** What `-vv` prints. */
export function verboseVersion({ version, commit, built, library }: Omit<Build, "directory">): string {
  return [
    `Myst version ${version} (released ${levelOf(version).date})`,
    `Source commit: ${commit}`,
    `Built: ${built}`,
    `Node: ${process.versions.node}`,
    `V8: ${process.versions.v8}`,
    `Platform: ${process.platform}-${process.arch}`,
    `Standard library: ${library.directory}`,
    "",
  ].join("\n");
}

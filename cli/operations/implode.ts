import { readFileSync, rmdirSync, unlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { eraseHome, requireErasable } from "../home/erase.js";
import { removeTree } from "../home/files.js";
import { removeShimLink, shimLink } from "../shell/shim-link.js";
import { filesWithOwnLines, removeOwnLines } from "../shell/startup-file.js";
import { fishCompletionsFile } from "../shell/startup-places.js";
import { programsOf, removeProgram } from "../shell/windows/shims.js";
import { isInUserPath, removeFromUserPath } from "../shell/windows/user-path.js";
import type { Context } from "../sources/source.js";
import { isFile, pathsIn } from "../support/disk.js";
import { attempt, toFailure, unlessFailing } from "../support/failure.js";
import { IS_WINDOWS } from "../support/platform.js";

function isOwnCompletions(file: string): boolean {
  const lines = attempt(() => readFileSync(file, "utf8").trim().split("\n"));
  return lines?.every((line) => line.startsWith("complete -c mtenv ")) ?? false;
}

/** Removes what mtenv made, and nothing else. False if something outside the home could not be removed. */
export function implode({ home, reporter }: Context, cacheFolder: string): boolean {
  requireErasable(home);
  let isComplete = true;
  const remove = (what: string, action: () => void): void => {
    try {
      action();
      reporter.note(`Removed ${what}`);
    } catch (error) {
      isComplete = false;
      reporter.warn(`Please remove ${what} yourself. ${toFailure(error).message}`);
    }
  };

  // These go first, while the home still holds the records of them.
  const link = shimLink(home);
  if (link) remove(link, () => removeShimLink(link));
  if (IS_WINDOWS) {
    // A Path that cannot even be read was never changed by mtenv.
    if (unlessFailing(() => isInUserPath(home.shims)))
      remove(`${home.shims} from your Path`, () => removeFromUserPath(home.shims));
    for (const program of programsOf(home)) remove(program, () => removeProgram(program));
  }
  for (const file of filesWithOwnLines(home)) {
    // Two of the names may be links to one file.
    if (isFile(file)) remove(`mtenv's lines in ${file}`, () => removeOwnLines(home, file));
  }
  const completions = fishCompletionsFile();
  if (completions && isOwnCompletions(completions)) remove(completions, () => unlinkSync(completions));

  attempt(() => removeTree(join(cacheFolder, "autocomplete")));
  attempt(() => rmdirSync(cacheFolder));
  eraseHome(home);
  // An empty folder that is still there is a mount point.
  const kept = pathsIn(home.root)
    .map((path) => (path === home.state ? home.setAside : path))
    .filter((path) => ([home.versions, home.shims, home.setAside].includes(path) ? pathsIn(path).length > 0 : true))
    .map((path) => relative(home.root, path));
  if (kept.length > 0)
    reporter.note(`Kept ${home.root}, for the files that mtenv did not make, in: ${kept.join(", ")}`);
  return isComplete;
}

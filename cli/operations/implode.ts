import { rmdirSync, unlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { eraseHome } from "../home/erase.js";
import { removeTree } from "../home/files.js";
import { shimLink } from "../shell/shim-link.js";
import { filesWithStartupLine, removeStartupLine } from "../shell/startup-file.js";
import type { Context } from "../sources/source.js";
import { entriesOf } from "../support/disk.js";
import { attempt, toFailure } from "../support/failure.js";

/** Removes what mtenv made, and nothing else. False if something outside the home could not be removed. */
export function implode({ home, reporter }: Context, cacheFolder: string): boolean {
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
  if (link) remove(link, () => unlinkSync(link));
  for (const file of filesWithStartupLine(home)) remove(`mtenv's line in ${file}`, () => removeStartupLine(home, file));

  attempt(() => removeTree(join(cacheFolder, "autocomplete")));
  attempt(() => rmdirSync(cacheFolder));
  eraseHome(home);
  const kept = entriesOf(home.root).map((name) =>
    join(home.root, name) === home.state ? relative(home.root, home.setAside) : name,
  );
  if (kept.length > 0)
    reporter.note(`Kept ${home.root}, for the files that mtenv did not make, in: ${kept.join(", ")}`);
  return isComplete;
}

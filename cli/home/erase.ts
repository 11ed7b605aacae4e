import { rmdirSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { entriesOf, isFile, isLink } from "../support/disk.js";
import { attempt } from "../support/failure.js";
import { readReceipt } from "./build.js";
import { removeTree } from "./files.js";
import type { Home } from "./layout.js";
import { isInstalled, removeVersion, versionEntries, versionFolder } from "./versions.js";

/** Whether mtenv may delete this entry of versions/: a version, a link that has lost its build, or a damaged install. */
export function isRemovable(home: Home, name: string): boolean {
  const folder = versionFolder(home, name);
  return isInstalled(home, name) || isLink(folder) || readReceipt(folder) !== undefined;
}

/** Deletes what mtenv made, entry by entry, since the home may be a folder that holds other things too. */
export function eraseHome(home: Home): void {
  for (const name of versionEntries(home)) if (isRemovable(home, name)) removeVersion(home, name);
  for (const file of [home.shim, home.defaultFile, home.shimsDirFile]) {
    if (isFile(file) || isLink(file)) unlinkSync(file);
  }
  for (const name of entriesOf(home.setAside)) {
    const remains = join(home.setAside, name);
    if (isLink(remains) || readReceipt(remains)) removeTree(remains);
  }
  for (const name of entriesOf(home.state)) {
    if (join(home.state, name) !== home.setAside) removeTree(join(home.state, name));
  }
  for (const folder of [home.setAside, home.state, home.versions, home.shims, home.root]) {
    attempt(() => rmdirSync(folder));
  }
}

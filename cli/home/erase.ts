import { rmdirSync, truncateSync, unlinkSync } from "node:fs";
import { isFile, isFolder, isLink, isPresent, pathsIn } from "../support/disk.js";
import { attempt, errorCode } from "../support/failure.js";
import { readReceipt } from "./build.js";
import { removeTree } from "./files.js";
import type { Home } from "./layout.js";
import { isLinked } from "./links.js";
import { ownerState } from "./owner.js";
import { requireDeletable } from "./permissions.js";
import {
  caseTwinOf,
  isInstalled,
  removeVersion,
  requireReplaceable,
  versionEntries,
  versionFolder,
} from "./versions.js";

/** Whether mtenv may delete this entry of versions/: a version, a link that has lost its build, or a damaged install. */
export function isRemovable(home: Home, name: string): boolean {
  const folder = versionFolder(home, name);
  return (
    isInstalled(home, name) || ((isLinked(folder) || readReceipt(folder) !== undefined) && !caseTwinOf(home, name))
  );
}

/** Fails if another user's files, or a version in use, would stop `eraseHome` halfway. */
export function requireErasable(home: Home): void {
  const versions = versionEntries(home).filter((name) => isRemovable(home, name));
  const state = pathsIn(home.state).filter((path) => path !== home.setAside);
  for (const name of versions) requireReplaceable(home, name);
  for (const tree of state) requireDeletable(tree);
}

/** Deletes a file or folder. A mount point cannot be deleted, so it is emptied. */
function erase(path: string): void {
  attempt(() => removeTree(path));
  if (!isPresent(path)) return;
  if (isFolder(path) && !isLink(path)) {
    for (const entry of pathsIn(path)) erase(entry);
    return;
  }
  try {
    unlinkSync(path);
  } catch (error) {
    if (errorCode(error) !== "EBUSY") throw error;
    truncateSync(path);
  }
}

/** Deletes what mtenv made, entry by entry, since the home may be a folder that holds other things too. */
export function eraseHome(home: Home): void {
  for (const name of versionEntries(home)) if (isRemovable(home, name)) removeVersion(home, name);
  const parts = [
    ...[home.shim, home.defaultFile, home.shimsDirFile].filter((file) => isFile(file) || isLink(file)),
    ...pathsIn(home.versions).filter((path) => ownerState(path) !== undefined),
    ...pathsIn(home.setAside).filter((remains) => isLinked(remains) || readReceipt(remains)),
    ...pathsIn(home.state).filter((path) => path !== home.setAside),
  ];
  for (const part of parts) erase(part);
  for (const folder of [home.setAside, home.state, home.versions, home.shims, home.root]) {
    attempt(() => rmdirSync(folder));
  }
}

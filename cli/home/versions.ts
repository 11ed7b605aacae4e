import { mkdirSync, renameSync, symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { entriesOf, isExecutable, isPresent } from "../support/disk.js";
import { errorCode } from "../support/failure.js";
import { isLitter } from "../support/litter.js";
import { replaceFile } from "./files.js";
import type { Home } from "./layout.js";
import { compareNames, isName } from "./names.js";
import { backupFolder, discard } from "./staging.js";

export function versionFolder(home: Home, name: string): string {
  return join(home.versions, name);
}

export function launcherOf(build: string): string {
  return join(build, "bin", "myst");
}

export function isInstalled(home: Home, name: string): boolean {
  return isName(name) && isExecutable(launcherOf(versionFolder(home, name)));
}

/** Everything in versions/ but hidden files and litter, installed or not, in version order. */
export function versionEntries(home: Home): string[] {
  return entriesOf(home.versions)
    .filter((name) => !name.startsWith(".") && (!isLitter(name) || isInstalled(home, name)))
    .sort(compareNames);
}

export function installedNames(home: Home): string[] {
  return versionEntries(home).filter((name) => isInstalled(home, name));
}

/** Renames, unless another command got there first in one of the given ways. */
function renameUnless(codes: string[], from: string, to: string): boolean {
  try {
    renameSync(from, to);
    return true;
  } catch (error) {
    if (codes.includes(errorCode(error))) return false;
    throw error;
  }
}

const TAKEN = ["ENOTEMPTY", "EEXIST", "ENOTDIR"];
const GONE = ["ENOENT"];

/** Moves whatever has this name but is no build out of the way, and tells where to. It may hold a user's files. */
export function setAsideNonBuild(home: Home, name: string): string | undefined {
  const place = versionFolder(home, name);
  if (!isPresent(place) || isInstalled(home, name)) return undefined;
  mkdirSync(home.setAside, { recursive: true });
  const aside = join(home.setAside, `${name}-${Date.now()}`);
  if (!renameUnless(GONE, place, aside)) return undefined;
  if (!isExecutable(launcherOf(aside))) return aside;
  // Another command published a build between our look and our rename.
  if (!renameUnless(TAKEN, aside, place)) discard(aside, home.staging);
  return undefined;
}

/** Gives a staged build its name. False if the name is taken. */
export function addBuild(home: Home, build: string, name: string): boolean {
  return renameUnless(TAKEN, build, versionFolder(home, name));
}

/** Swaps a staged build in by two renames. Between them, the old one waits where recovery finds it. */
export function replaceBuild(home: Home, stage: string, build: string, name: string): void {
  const backups = join(backupFolder(stage), name);
  while (!addBuild(home, build, name)) {
    if (isPresent(backups)) discard(backups, stage);
    renameUnless(GONE, versionFolder(home, name), backups);
  }
}

export function linkBuild(home: Home, name: string, build: string): void {
  mkdirSync(home.versions, { recursive: true });
  symlinkSync(build, versionFolder(home, name));
}

/** Removes a version, or only the link if it is one. Needs no free space. */
export function removeVersion(home: Home, name: string): void {
  try {
    discard(versionFolder(home, name), home.staging);
  } catch {
    // A full home may have no staging folder, and versions/ may be on another disk.
    if (isPresent(versionFolder(home, name))) discard(versionFolder(home, name));
  }
}

export function writeDefault(home: Home, name: string): void {
  replaceFile(home.defaultFile, `${name}\n`);
}

/** Empties the file in place, which a full disk allows. */
export function clearDefault(home: Home): void {
  truncateSync(home.defaultFile);
}

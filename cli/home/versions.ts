import { mkdirSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { entriesOf, isPresent, isWritable } from "../support/disk.js";
import { Failure, UsageFailure } from "../support/failure.js";
import { isLitter } from "../support/litter.js";
import { platform } from "../support/platform.js";
import { replaceFile } from "./files.js";
import type { Home } from "./layout.js";
import { buildOf, createLink, isLinked } from "./links.js";
import { discard, move } from "./moves.js";
import { compareNames, isName } from "./names.js";
import { requireDeletable } from "./permissions.js";
import { backupFolder } from "./staging.js";

/** A swap starts again when another command takes the name first, which cannot happen so often. */
const MOST_SWAPS = 100;

export function versionFolder(home: Home, name: string): string {
  return join(home.versions, name);
}

/** The `myst` of a build, or of an entry of versions/. */
export function launcherOf(build: string): string {
  return join(buildOf(build), "bin", `myst${platform.programSuffix}`);
}

/** One from before the port to Windows has no bin/myst.exe. It counts there too, so that it can be upgraded. */
export function isBuild(build: string): boolean {
  return [launcherOf(build), join(buildOf(build), "bin", "myst")].some(platform.isProgram);
}

/** The entry of versions/ that Windows would take for this name, though it is spelled in another case. */
export function caseTwinOf(home: Home, name: string): string | undefined {
  if (!platform.ignoresCase) return undefined;
  return entriesOf(home.versions).find((entry) => entry !== name && entry.toLowerCase() === name.toLowerCase());
}

export function isInstalled(home: Home, name: string): boolean {
  return isName(name) && isBuild(versionFolder(home, name)) && !caseTwinOf(home, name);
}

/** Fails if this disk cannot give a new version the name. */
export function requireStorableName(home: Home, name: string): void {
  const fault = platform.pathsFault([caseTwinOf(home, name) ?? name, name]);
  if (fault) throw new UsageFailure(`${name} cannot be a version's name here: ${fault}.`, "Choose another name.");
}

/** Fails before anything is changed, if the version could not be moved and deleted whole. */
export function requireReplaceable(home: Home, name: string): void {
  const place = versionFolder(home, name);
  requireDeletable(place);
  if (!isLinked(place) && platform.isLockedByUse(launcherOf(place))) {
    throw new Failure(
      `${name} is in use by a running program, so it was left as it is.`,
      "End each `myst` of that version, an editor's language server too, then try again.",
    );
  }
}

/** Everything in versions/ but hidden files and litter, installed or not, in version order. */
export function versionEntries(home: Home): string[] {
  return entriesOf(home.versions)
    .filter((name) => !name.startsWith(".") && (!isLitter(name) || isInstalled(home, name)))
    .sort(compareNames);
}

export function installedNames(home: Home): string[] {
  return versionEntries(home).filter((name) => isName(name) && isBuild(versionFolder(home, name)));
}

/** Moves whatever has this name but is no build out of the way, and tells where to. It may hold a user's files. */
export function setAsideNonBuild(home: Home, name: string): string | undefined {
  const place = versionFolder(home, name);
  if (!isPresent(place) || isInstalled(home, name)) return undefined;
  mkdirSync(home.setAside, { recursive: true });
  const aside = join(home.setAside, `${name}-${Date.now()}`);
  if (move(place, aside) !== "moved") return undefined;
  if (!isBuild(aside)) return aside;
  // Another command published a build between our look and our move.
  if (move(aside, place) === "taken") discard(aside, home.staging);
  return undefined;
}

/** Gives a staged build its name. False if the name is taken. */
export function addBuild(home: Home, build: string, name: string): boolean {
  const outcome = move(build, versionFolder(home, name));
  if (outcome !== "gone") return outcome === "moved";
  throw new Failure(`${home.versions}, or the build meant for it, was deleted during the install.`, "Try again.");
}

/** Swaps a staged build in by two moves. Between them, the old one waits where recovery finds it. */
export function replaceBuild(home: Home, stage: string, build: string, name: string): void {
  const [place, backup] = [versionFolder(home, name), join(backupFolder(stage), name)];
  requireReplaceable(home, name);
  for (let round = 0; round < MOST_SWAPS; round++) {
    if (addBuild(home, build, name)) return;
    discard(backup, stage);
    move(place, backup);
  }
  throw new Failure(`${place} could not be replaced, since something keeps putting it back.`, "Try again.");
}

export function linkBuild(home: Home, name: string, build: string): void {
  mkdirSync(home.versions, { recursive: true });
  createLink(versionFolder(home, name), build);
}

/** Removes a version, or only the link if it is one. Needs no free space. */
export function removeVersion(home: Home, name: string): void {
  requireReplaceable(home, name);
  discard(versionFolder(home, name), home.staging);
}

export function writeDefault(home: Home, name: string): void {
  mkdirSync(home.root, { recursive: true });
  replaceFile(home.defaultFile, `${name}\n`);
}

/** Empties the file in place, which a full disk allows, or else replaces it. */
export function clearDefault(home: Home): void {
  if (isWritable(home.defaultFile)) truncateSync(home.defaultFile);
  else replaceFile(home.defaultFile, "");
}

// Archives are kept under their sha256. A part belongs to the process that is fetching it.
import { copyFileSync, mkdirSync, readFileSync, renameSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathsIn, sizeOf } from "../support/disk.js";
import { attempt } from "../support/failure.js";
import { removeTree } from "./files.js";
import type { Home } from "./layout.js";
import { move } from "./moves.js";
import { ownedName, ownerState } from "./owner.js";

function cachedPath(home: Home, sha256: string): string {
  return join(home.downloads, `${sha256}.tar.gz`);
}

/** Copies an earlier download to `destination`, where `cache clean` cannot pull it away. */
export function copyFromCache(home: Home, sha256: string, destination: string): boolean {
  return attempt(() => copyFileSync(cachedPath(home, sha256), destination) === undefined) ?? false;
}

export function moveToCache(home: Home, sha256: string, archive: string): void {
  attempt(() => move(archive, cachedPath(home, sha256)));
}

/** A file to download into, which holds what a dead command had already fetched of the same archive. */
export function claimPartialDownload(home: Home, sha256: string): string {
  mkdirSync(home.downloads, { recursive: true });
  const suffix = `.${sha256}.part`;
  const part = join(home.downloads, ownedName(suffix));
  for (const earlier of pathsIn(home.downloads).filter((path) => path.endsWith(suffix))) {
    const owner = ownerState(earlier);
    if (owner === "dead") attempt(() => renameSync(earlier, part));
    // It may still be growing, but its start is as good as any.
    else if (owner === "unknown" && sizeOf(earlier) > sizeOf(part))
      attempt(() => writeFileSync(part, readFileSync(earlier)));
  }
  // To commands that cannot see this process, an old part would look abandoned.
  attempt(() => utimesSync(part, new Date(), new Date()));
  return part;
}

export function movePartialDownload(part: string, destination: string): void {
  try {
    // Not a rename, since the stage may be on another disk.
    copyFileSync(part, destination);
  } finally {
    rmSync(part, { force: true });
  }
}

/** Drops every download but those in progress. */
export function cleanDownloads(home: Home): { files: number; bytes: number } {
  const paths = pathsIn(home.downloads).filter((path) => (ownerState(path) ?? "dead") === "dead");
  const bytes = paths.reduce((sum, path) => sum + sizeOf(path), 0);
  for (const path of paths) removeTree(path);
  return { files: paths.length, bytes };
}

// Archives are kept under their sha256. A part belongs to the process that is fetching it.
import { copyFileSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { entriesOf, sizeOf } from "../support/disk.js";
import { attempt } from "../support/failure.js";
import { removeTree } from "./files.js";
import type { Home } from "./layout.js";
import { isAbandoned, isOwnedName, ownedName } from "./owner.js";

function cachedPath(home: Home, sha256: string): string {
  return join(home.downloads, `${sha256}.tar.gz`);
}

/** Copies an earlier download to `destination`, where `cache clean` cannot pull it away. */
export function copyFromCache(home: Home, sha256: string, destination: string): boolean {
  return attempt(() => copyFileSync(cachedPath(home, sha256), destination) === undefined) ?? false;
}

export function moveToCache(home: Home, sha256: string, archive: string): void {
  attempt(() => renameSync(archive, cachedPath(home, sha256)));
}

/** A file to download into, which holds what a dead command had already fetched of the same archive. */
export function claimPartialDownload(home: Home, sha256: string): string {
  mkdirSync(home.downloads, { recursive: true });
  const suffix = `.${sha256}.part`;
  const part = join(home.downloads, ownedName(suffix));
  for (const name of entriesOf(home.downloads)) {
    if (name.endsWith(suffix) && isAbandoned(name)) attempt(() => renameSync(join(home.downloads, name), part));
  }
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
  const paths = entriesOf(home.downloads)
    .filter((name) => !isOwnedName(name) || isAbandoned(name))
    .map((name) => join(home.downloads, name));
  const bytes = paths.reduce((sum, path) => sum + sizeOf(path), 0);
  for (const path of paths) removeTree(path);
  return { files: paths.length, bytes };
}

// Where the stdlib comes from: an installed build's folder, or the one marked source that all releases are cut from.
import { readFileSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";
import type { Version } from "../releases.js";
import type { SiteTable } from "../runtime/contract.js";
import type { Unit } from "../runtime/units/unit.js";
import { libraryFilesFor } from "./release-marks.js";

export const PRELUDE = "prelude.mt";

/** A library file as the builder compiled it. */
export interface PrecompiledFile {
  readonly size: number;
  readonly modifiedMs: number;
  readonly hash: number;
  /** These are functions, so that the code cache holds only what a usual run asks for. */
  code(): Unit["code"];
  sites(): SiteTable;
}

/** Names are relative to `directory`, as in "std/set.mt". */
export interface Library {
  readonly directory: string;
  has(name: string): boolean;
  read(name: string): Uint8Array;
  /** The compiled file, unless its source has been edited since. */
  precompiled(name: string): PrecompiledFile | undefined;
}

/** FNV-1a. It only has to notice an edit, and loading node:crypto would cost more than it does. */
export function hashBytes(bytes: Uint8Array): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < bytes.length; index++) hash = Math.imul(hash ^ bytes[index], 0x01000193);
  return hash >>> 0;
}

export function statFile(path: string): Stats | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isDirectory() ? undefined : stats;
  } catch {
    return undefined;
  }
}

export function installedLibrary(directory: string, precompiled: Readonly<Record<string, PrecompiledFile>>): Library {
  const read = (name: string): Uint8Array => readFileSync(join(directory, name));
  // `precompiled` follows `has` for the same file, and start-up should look at each only once.
  let lastSeen: { name: string; stats: Stats | undefined } | undefined;
  return {
    directory,
    read,
    has(name) {
      lastSeen = { name, stats: statFile(`${directory}/${name}`) };
      return lastSeen.stats !== undefined;
    },
    precompiled(name) {
      const file = Object.hasOwn(precompiled, name) ? precompiled[name] : undefined;
      const stats = lastSeen?.name === name ? lastSeen.stats : statFile(join(directory, name));
      if (file === undefined || stats?.size !== file.size) return undefined;
      return stats.mtimeMs === file.modifiedMs || hashBytes(read(name)) === file.hash ? file : undefined;
    },
  };
}

export function sourceLibrary(directory: string, version: Version): Library {
  let files: Map<string, string> | undefined;
  const cut = (): Map<string, string> => {
    files ??= libraryFilesFor(directory, version);
    return files;
  };
  return {
    directory,
    has: (name) => cut().has(name),
    read: (name) => Buffer.from(cut().get(name) ?? ""),
    precompiled: () => undefined,
  };
}

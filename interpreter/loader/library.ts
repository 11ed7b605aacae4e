// Where the stdlib comes from: an installed build's folder, or the one marked source that all releases are cut from.
import { type FileStatus, type Files, statusIfAny } from "../host/files.js";
import type { System } from "../host/system.js";
import { encodeUtf8 } from "../host/utf8.js";
import type { Version } from "../releases.js";
import type { SiteTable } from "../runtime/abi.js";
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

/** FNV-1a. It only has to notice an edit, and loading a real hash function would take longer than this does. */
export function hashBytes(bytes: Uint8Array): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < bytes.length; index++) hash = Math.imul(hash ^ bytes[index], 0x01000193);
  return hash >>> 0;
}

/** Returns the status of anything at a path that could be read as a file, such as a pipe. */
export function fileStatus(files: Files, path: string): FileStatus | undefined {
  const status = statusIfAny(files, path);
  return status?.kind === "folder" ? undefined : status;
}

export function installedLibrary(
  { files }: System,
  directory: string,
  precompiled: Readonly<Record<string, PrecompiledFile>>,
): Library {
  const read = (name: string): Uint8Array => files.read(`${directory}/${name}`);
  // `precompiled` follows `has` for the same file, and start-up should look at each only once.
  let lastSeen: { name: string; status: FileStatus | undefined } | undefined;
  return {
    directory,
    read,
    has(name) {
      lastSeen = { name, status: fileStatus(files, `${directory}/${name}`) };
      return lastSeen.status !== undefined;
    },
    precompiled(name) {
      const file = Object.hasOwn(precompiled, name) ? precompiled[name] : undefined;
      const status = lastSeen?.name === name ? lastSeen.status : fileStatus(files, `${directory}/${name}`);
      if (file === undefined || status?.size !== file.size) return undefined;
      return status.modifiedMs === file.modifiedMs || hashBytes(read(name)) === file.hash ? file : undefined;
    },
  };
}

export function sourceLibrary(system: System, directory: string, version: Version): Library {
  let files: Map<string, string> | undefined;
  const cut = (): Map<string, string> => {
    files ??= libraryFilesFor(system, directory, version);
    return files;
  };
  return {
    directory,
    has: (name) => cut().has(name),
    read: (name) => encodeUtf8(cut().get(name) ?? ""),
    precompiled: () => undefined,
  };
}

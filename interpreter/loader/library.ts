// Provides the stdlib's files, either from an installed build's folder or from the source that all releases share.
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
  /**
   * `code` and `sites` are functions, so that V8 compiles them lazily and the code cache has only those a usual run
   * needs.
   */
  code(): Unit["code"];
  sites(): SiteTable;
}

export type PrecompiledFiles = Readonly<Record<string, PrecompiledFile>>;

/** A library file that a compiled program carries. */
export interface LibrarySource {
  readonly name: string;
  readonly text: string;
  /** Whether the runtime's compiled form of it is out of date. */
  readonly isEdited: boolean;
}

/** Where a library comes from, as plain data, so that another thread can have the same one. */
export type LibraryOrigin =
  | { readonly kind: "installed" | "source"; readonly directory: string }
  | { readonly kind: "carried"; readonly directory: string; readonly files: readonly LibrarySource[] };

/** One release's stdlib. A file's name is relative to `directory`, as in "std/set.mt". */
export interface Library {
  readonly directory: string;
  readonly origin: LibraryOrigin;
  has(name: string): boolean;
  read(name: string): Uint8Array;
  /** Returns the compiled file, unless its source has been edited since the build was made. */
  precompiled(name: string): PrecompiledFile | undefined;
}

/** Returns the FNV-1a hash. It only has to detect an edit, and loading a cryptographic hash would take longer. */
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

export function installedLibrary({ files }: System, directory: string, precompiled: PrecompiledFiles): Library {
  const read = (name: string): Uint8Array => files.read(`${directory}/${name}`);
  // A `require` calls `has` and then `precompiled`. Keeping the status saves a system call for each file at start-up.
  let lastSeen: { name: string; status: FileStatus | undefined } | undefined;
  return {
    directory,
    origin: { kind: "installed", directory },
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

/** Returns a release's library, cut from the shared source when it is first used; see release-marks.ts. */
export function sourceLibrary(system: System, directory: string, version: Version): Library {
  let files: Map<string, string> | undefined;
  const cut = (): Map<string, string> => {
    files ??= libraryFilesFor(system, directory, version);
    return files;
  };
  return {
    directory,
    origin: { kind: "source", directory },
    has: (name) => cut().has(name),
    read: (name) => encodeUtf8(cut().get(name) ?? ""),
    precompiled: () => undefined,
  };
}

export function carriedLibrary(
  directory: string,
  files: readonly LibrarySource[],
  precompiled: PrecompiledFiles,
): Library {
  const byName = new Map(files.map((file) => [file.name, file]));
  return {
    directory,
    origin: { kind: "carried", directory, files },
    has: (name) => byName.has(name),
    read: (name) => encodeUtf8(byName.get(name)?.text ?? ""),
    precompiled: (name) => (byName.get(name)?.isEdited ? undefined : precompiled[name]),
  };
}

export function libraryFrom(
  origin: LibraryOrigin,
  system: System,
  version: Version,
  precompiled: PrecompiledFiles = {},
): Library {
  if (origin.kind === "carried") return carriedLibrary(origin.directory, origin.files, precompiled);
  if (origin.kind === "source") return sourceLibrary(system, origin.directory, version);
  return installedLibrary(system, origin.directory, precompiled);
}

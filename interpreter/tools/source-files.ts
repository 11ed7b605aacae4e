// Finds and reads the files that a tool is given.
import { cannotOpenMessage } from "../command/invocation.js";
import { isSystemError, orUndefined } from "../host/errors.js";
import { exists, statusIfAny } from "../host/files.js";
import type { System } from "../host/system.js";
import { decodeLossily, sortedByBytes } from "../host/utf8.js";
import { lockedFolders, MODULES_FOLDER } from "../loader/manifest.js";
import type { Level } from "../releases.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import { decodeSource, type Source } from "../syntax/source.js";

/** Something that could not be done, in words for the user. */
export interface ReadError {
  readonly error: string;
}

/**
 * The files under a folder whose names end in `suffix`, at any depth, as absolute paths in order. Names that start
 * with a dot are skipped, and so are those in `skipped`.
 * A path that is no folder stands for itself, whatever its name.
 */
export function findSourceFiles(
  system: System,
  path: string,
  suffix = ".mt",
  skipped: readonly string[] = [],
): { files: string[] } | ReadError {
  try {
    const isFolder = system.files.status(path).kind === "folder";
    const absolute = system.paths.resolve(path);
    return { files: isFolder ? sortedByBytes(searchFolder(system, absolute, suffix, skipped, [])) : [absolute] };
  } catch (error) {
    // On Windows, an error has the absolute path, also for the one that the user gave.
    const failed = isSystemError(error) && exists(system.files, path) && error.path;
    return { error: cannotOpenMessage(system, failed ? system.paths.withSlashes(failed) : path, error) };
  }
}

/** Like `findSourceFiles`, without the folders that a myst.lock lists, unless `path` names them. */
export function findOwnSourceFiles(
  system: System,
  level: Level,
  path: string,
  suffix?: string,
  skippedNames?: readonly string[],
): { files: string[] } | ReadError {
  const found = findSourceFiles(system, path, suffix, skippedNames);
  if ("error" in found || !level.dependencies) return found;
  const { basename, dirname, join, resolve } = system.paths;
  const named = resolve(path);
  if (basename(named) === MODULES_FOLDER) return found;
  const locked = new Set<string>();
  const visited = new Set<string>();
  for (const file of found.files) {
    for (let folder = dirname(file); !visited.has(folder); folder = dirname(folder)) {
      visited.add(folder);
      const lock = orUndefined(() => decodeLossily(system.files.read(join(folder, "myst.lock"))));
      const listed = lock === undefined ? [] : lockedFolders(lock).map((relative) => resolve(folder, relative));
      // A project's own files stay in, also where another project, such as an example, depends on it.
      for (const library of listed) if (library.startsWith(`${folder}/`)) locked.add(library);
    }
  }
  const skipped = [...locked].filter((folder) => folder.length > named.length);
  return { files: found.files.filter((file) => !skipped.some((folder) => file.startsWith(`${folder}/`))) };
}

export function readSourceFile(
  system: System,
  path: string,
): { source: Source; diagnostic: Diagnostic | undefined } | ReadError {
  const bytes = readBytes(system, path);
  return "error" in bytes ? bytes : decodeSource(path, bytes);
}

export function readBytes(system: System, path: string): Uint8Array | ReadError {
  try {
    return system.files.read(path);
  } catch (error) {
    return { error: cannotOpenMessage(system, path, error) };
  }
}

/** `ancestors` holds the real paths of the folders above, so that a link back to one of them is not followed. */
function searchFolder(
  system: System,
  folder: string,
  suffix: string,
  skipped: readonly string[],
  ancestors: readonly string[],
): string[] {
  const { files, paths } = system;
  const realFolder = files.realPath(folder);
  if (ancestors.includes(realFolder)) return [];
  return files.list(folder).flatMap((entry) => {
    if (entry.name.startsWith(".") || skipped.includes(entry.name)) return [];
    const path = paths.join(folder, entry.name);
    // A link that leads nowhere, or in a circle, is no source file.
    const kind = entry.kind === "link" ? statusIfAny(files, path)?.kind : entry.kind;
    if (kind === "folder") return searchFolder(system, path, suffix, skipped, [...ancestors, realFolder]);
    return kind === "file" && entry.name.endsWith(suffix) ? [path] : [];
  });
}

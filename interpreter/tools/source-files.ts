// Finds and reads the files that a tool is given.
import { cannotOpenMessage } from "../command/invocation.js";
import { isSystemError } from "../host/errors.js";
import { statusIfAny } from "../host/files.js";
import type { System } from "../host/system.js";
import { sortedByBytes } from "../host/utf8.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import { decodeSource, type Source } from "../syntax/source.js";

/** Something that could not be done, in words for the user. */
export interface ReadError {
  readonly error: string;
}

/**
 * The files under a folder whose names end in `suffix`, at any depth, as absolute paths in order. Names that start
 * with a dot are skipped. A path that is no folder stands for itself, whatever its name.
 */
export function findSourceFiles(system: System, path: string, suffix = ".mt"): { files: string[] } | ReadError {
  try {
    const isFolder = system.files.status(path).kind === "folder";
    const absolute = system.paths.resolve(path);
    return { files: isFolder ? sortedByBytes(searchFolder(system, absolute, suffix, [])) : [absolute] };
  } catch (error) {
    return { error: cannotOpenMessage(system, (isSystemError(error) && error.path) || path, error) };
  }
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
function searchFolder(system: System, folder: string, suffix: string, ancestors: readonly string[]): string[] {
  const { files, paths } = system;
  const realFolder = files.realPath(folder);
  if (ancestors.includes(realFolder)) return [];
  return files.list(folder).flatMap((entry) => {
    if (entry.name.startsWith(".")) return [];
    const path = paths.join(folder, entry.name);
    // A link that leads nowhere, or in a circle, is no source file.
    const kind = entry.kind === "link" ? statusIfAny(files, path)?.kind : entry.kind;
    if (kind === "folder") return searchFolder(system, path, suffix, [...ancestors, realFolder]);
    return kind === "file" && entry.name.endsWith(suffix) ? [path] : [];
  });
}

// Finds the file that a `require` names (docs/language.md, "require").
import { orUndefined } from "../host/errors.js";
import type { Files } from "../host/files.js";
import type { System } from "../host/system.js";
import type { Level } from "../releases.js";
import { fileStatus, type Library } from "./library.js";
import { MODULES_FOLDER } from "./manifest.js";

const LIBRARY_PREFIX = "stdlib/";

export interface SearchContext {
  readonly system: System;
  readonly level: Level;
  readonly library: Library;
  /** Returns the value of MYST_PATH. */
  searchPath(): string | undefined;
  /** In a program that `--compile` wrote, these four replace the process's working directory and the disk. */
  readonly workingDirectory?: string;
  readonly manifests?: Readonly<Record<string, string>>;
  hasFile?(path: string): boolean;
  realPathOf?(path: string): string | undefined;
}

/** Returns a path's name within the library, or undefined if it lies outside. */
export function nameInLibrary({ directory }: Library, path: string): string | undefined {
  return path.startsWith(`${directory}/`) ? path.slice(directory.length + 1) : undefined;
}

export function isReadable({ system, library, hasFile }: SearchContext, path: string): boolean {
  const name = nameInLibrary(library, path);
  // The stubs in native/ only document the natives, and must never run.
  if (name !== undefined) return !name.startsWith("native/") && library.has(name);
  if (hasFile) return hasFile(path);
  const readable = orUndefined(() => {
    system.files.checkAccess(path, "read");
    return fileStatus(system.files, path);
  });
  return readable !== undefined;
}

/** If the working folder has been deleted, this returns a path under which nothing is found. */
export function workingFolder(files: Files): string {
  return orUndefined(() => files.workingFolder()) ?? "/(deleted)";
}

/** Returns where a file really is, if a link leads to it. */
export function linkTarget({ system, realPathOf }: SearchContext, path: string): string | undefined {
  const realPath = realPathOf ? realPathOf(path) : orUndefined(() => system.files.realPath(path));
  return realPath === path ? undefined : realPath;
}

/** Gives the folder of a file as it was named, and then the one that it really lies in. */
export function* foldersOf(file: string, context: SearchContext): Generator<string> {
  const { dirname } = context.system.paths;
  yield dirname(file);
  const target = linkTarget(context, file);
  if (target !== undefined) yield dirname(target);
}

/** True if the request says where its file is, so that nothing is searched. */
export function isExplicitPath(request: string, { system }: SearchContext): boolean {
  return request.startsWith("./") || request.startsWith("../") || system.paths.isAbsolute(request);
}

function* candidates(request: string, from: string, context: SearchContext): Generator<string> {
  const { system, level, library, searchPath } = context;
  const { dirname, join, resolve } = system.paths;
  if (isExplicitPath(request, context)) {
    for (const folder of foldersOf(from, context)) yield resolve(folder, request);
    return;
  }
  if (request.startsWith(LIBRARY_PREFIX)) yield resolve(library.directory, request.slice(LIBRARY_PREFIX.length));
  const workingDirectory = context.workingDirectory ?? workingFolder(system.files);
  for (const folder of searchPath()?.split(system.paths.listSeparator) ?? [])
    if (folder !== "") yield resolve(workingDirectory, folder, request);
  yield resolve(workingDirectory, request);
  if (!level.modulesFolder) return;
  for (const start of foldersOf(from, context)) {
    for (let folder = start, below = ""; folder !== below; below = folder, folder = dirname(folder)) {
      yield join(folder, MODULES_FOLDER, request);
    }
  }
}

/**
 * Resolves `./name.mt` in a library file. Every start has many of these, so this skips the work of normalising a path.
 */
function librarySibling(request: string, from: string, { library }: SearchContext): string | undefined {
  const isSibling = request.startsWith("./") && request.endsWith(".mt") && !request.includes("/", 2);
  if (!isSibling || nameInLibrary(library, from) === undefined) return undefined;
  return from.slice(0, from.lastIndexOf("/")) + request.slice(1);
}

export function resolveRequire(request: string, from: string, context: SearchContext): string | undefined {
  const sibling = librarySibling(request, from, context);
  if (sibling !== undefined) return isReadable(context, sibling) ? sibling : undefined;
  for (const path of candidates(request, from, context)) if (isReadable(context, path)) return path;
  return undefined;
}

import { readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { cannotOpenMessage } from "../command/invocation.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import { decodeSource, type Source } from "../syntax/source.js";

/** Something that could not be done, in words for the user. */
export interface Failure {
  readonly error: string;
}

export const byPath = (one: string, other: string): number => Buffer.compare(Buffer.from(one), Buffer.from(other));

/**
 * The files under a folder whose names end in `suffix`, at any depth, as absolute paths in order. Names that start
 * with a dot are skipped. A path that is no folder stands for itself, whatever its name.
 */
export function findSourceFiles(path: string, suffix = ".mt"): { files: string[] } | Failure {
  const files: string[] = [];
  try {
    if (!statSync(path).isDirectory()) return { files: [resolve(path)] };
    searchFolder(resolve(path), suffix, [], files);
  } catch (error) {
    return cannotOpen((error as NodeJS.ErrnoException).path ?? path, error);
  }
  return { files: files.sort(byPath) };
}

export function readSourceFile(path: string): { source: Source; diagnostic: Diagnostic | undefined } | Failure {
  const bytes = readBytes(path);
  return "error" in bytes ? bytes : decodeSource(path, bytes);
}

export function readBytes(path: string): Uint8Array | Failure {
  try {
    return readFileSync(path);
  } catch (error) {
    return cannotOpen(path, error);
  }
}

/** `ancestors` holds the real paths of the folders above, so that a link back to one of them is not followed. */
function searchFolder(folder: string, suffix: string, ancestors: readonly string[], files: string[]): void {
  const realFolder = realpathSync(folder);
  if (ancestors.includes(realFolder)) return;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.name.startsWith(".")) continue;
    const path = join(folder, entry.name);
    const target = entry.isSymbolicLink() ? followLink(path) : entry;
    if (target?.isDirectory()) searchFolder(path, suffix, [...ancestors, realFolder], files);
    else if (target?.isFile() && entry.name.endsWith(suffix)) files.push(path);
  }
}

/** A link that leads nowhere, or in a circle, is no source file. */
function followLink(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

const cannotOpen = (path: string, error: unknown): Failure => ({ error: cannotOpenMessage(path, error) });

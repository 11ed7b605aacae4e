// A linked version is a symbolic link in versions/. Windows keeps those for administrators, so there it is a pointer:
// a file with the build's path.
import { symlinkSync } from "node:fs";
import { isFile, isLink, readStart } from "../support/disk.js";
import { platform } from "../support/platform.js";
import { writeFileAtomically } from "./files.js";

const POINTER_MARK = "mtenv link: ";

function pointerTarget(entry: string): string | undefined {
  if (platform.hasSymlinks || !isFile(entry)) return undefined;
  const text = readStart(entry).toString();
  return text.startsWith(POINTER_MARK) ? text.slice(POINTER_MARK.length).trimEnd() : undefined;
}

export function isLinked(entry: string): boolean {
  return isLink(entry) || pointerTarget(entry) !== undefined;
}

/** A path that leads into the build of this entry of versions/. */
export function buildOf(entry: string): string {
  return pointerTarget(entry) ?? entry;
}

export function createLink(entry: string, build: string): void {
  if (platform.hasSymlinks) symlinkSync(build, entry);
  else writeFileAtomically(entry, `${POINTER_MARK}${build}\n`);
}

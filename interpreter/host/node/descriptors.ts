// What all of Node's open files have in common.
import { type Dirent, fstatSync, openSync, type Stats, statSync } from "node:fs";
import { orUndefined } from "../errors.js";
import type { FileKind, FileStatus } from "../files.js";
import { encodeUtf8 } from "../utf8.js";
import { openPipe } from "./blocking-calls.js";
import { nativePath } from "./native-path.js";
import { reserveDescriptors, withDescriptors } from "./open-files.js";

export function kindOf(entry: Stats | Dirent<Buffer>): FileKind {
  if (entry.isFile()) return "file";
  if (entry.isDirectory()) return "folder";
  return entry.isSymbolicLink() ? "link" : "other";
}

export function statusFrom(stats: Stats): FileStatus {
  return { kind: kindOf(stats), size: stats.size, modifiedMs: stats.mtimeMs, identity: `${stats.dev}:${stats.ino}` };
}

export function openDescriptor(path: string, flags: string | number, permissions?: number): number {
  if (!orUndefined(() => statSync(nativePath(path), { throwIfNoEntry: false }))?.isFIFO()) {
    return withDescriptors(() => openSync(nativePath(path), flags, permissions));
  }
  reserveDescriptors();
  return openPipe(encodeUtf8(path), flags);
}

/** True for a terminal or its like. It does without node:tty, which takes longer to load than the rest of start-up. */
export function isInteractiveDevice(descriptor: number): boolean {
  const stats = orUndefined(() => fstatSync(descriptor));
  return stats?.isCharacterDevice() === true && stats.rdev !== orUndefined(() => statSync("/dev/null").rdev);
}

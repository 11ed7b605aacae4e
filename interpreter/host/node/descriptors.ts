// What all of Node's open files have in common.
import { type BigIntStats, type Dirent, fstatSync, openSync, type Stats, statSync } from "node:fs";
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

function statusFrom(stats: Stats, exactStats: () => BigIntStats): FileStatus {
  // NTFS numbers its files with 64 bits, so as doubles the numbers of two neighbours can be equal.
  const number = Number.isSafeInteger(stats.ino) ? stats.ino : exactStats().ino;
  return { kind: kindOf(stats), size: stats.size, modifiedMs: stats.mtimeMs, identity: `${stats.dev}:${number}` };
}

export const descriptorStatus = (descriptor: number): FileStatus =>
  statusFrom(fstatSync(descriptor), () => fstatSync(descriptor, { bigint: true }));

/** Pass `lstatSync` so that a link is not followed. */
export const pathStatus = (path: string, stat = statSync): FileStatus =>
  statusFrom(stat(nativePath(path)), () => stat(nativePath(path), { bigint: true }));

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

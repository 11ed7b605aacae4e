// Replacing a file's content so that a failure leaves the old content. A draft and a rename would do that too, but would
// make it another file: with another owner, without its hard links, and no longer the one that other programs have open.
import {
  closeSync,
  constants,
  copyFileSync,
  fchmodSync,
  fstatSync,
  ftruncateSync,
  lstatSync,
  readFileSync,
  readSync,
  type Stats,
  unlinkSync,
} from "node:fs";
import { CHUNK_SIZE } from "../bytes.js";
import { orUndefined, systemError } from "../errors.js";
import { descriptorStatus, openDescriptor } from "./descriptors.js";
import { nativePath } from "./native-path.js";
import { withDescriptors } from "./open-files.js";
import { OS } from "./operating-system.js";
import { ifInterrupted } from "./signals.js";
import { whenReady, writeAll } from "./transfer.js";

/** Opens a file for writing, and creates it if need be, but does not empty it. */
export const KEEP_CONTENT = constants.O_WRONLY | constants.O_CREAT;

const COPY_CHUNK_SIZE = 16 * CHUNK_SIZE;

/** Bytes whose number is known, and that can be written out in any order. */
interface Content {
  readonly size: number;
  writeRange(target: number, start: number, end: number): void;
}

/** False for an empty file, a device, and the files under /proc and /sys, which must be read and written in one go. */
const holdsData = (stats: Stats): boolean =>
  stats.isFile() && stats.size > 0 && (stats.blocks > 0 || OS.hasInlineFiles);

/**
 * Writes what lies beyond the old content first, and always the last byte. So a full disk, a quota or a size limit shows
 * before any old byte has changed.
 */
function replaceData(target: number, oldSize: number, content: Content): void {
  const split = Math.max(0, Math.min(oldSize, content.size - 1));
  const write = (): void => {
    try {
      content.writeRange(target, split, content.size);
    } catch (error) {
      ftruncateSync(target, oldSize);
      throw error;
    }
    content.writeRange(target, 0, split);
    ftruncateSync(target, content.size);
  };
  ifInterrupted(() => orUndefined(write), write);
}

function emptyFile(target: number, stats: Stats): void {
  if (stats.isFile() && stats.size > 0) orUndefined(() => ftruncateSync(target, 0));
}

/** `target` was opened with KEEP_CONTENT. */
export function overwrite(target: number, bytes: Uint8Array): void {
  const stats = fstatSync(target);
  if (holdsData(stats)) {
    const writeRange: Content["writeRange"] = (to, start, end) => writeAll(to, bytes.subarray(start, end), start);
    replaceData(target, stats.size, { size: bytes.length, writeRange });
  } else {
    emptyFile(target, stats);
    writeAll(target, bytes);
  }
}

function contentOf(source: number, size: number): Content {
  const chunk = Buffer.allocUnsafe(Math.min(size, COPY_CHUNK_SIZE));
  return {
    size,
    writeRange(target, start, end) {
      for (let position = start; position < end; ) {
        const count = readSync(source, chunk, 0, Math.min(chunk.length, end - position), position);
        if (count === 0) throw systemError("EIO", "The file shrank while it was copied");
        writeAll(target, chunk.subarray(0, count), position);
        position += count;
      }
    },
  };
}

function pour(source: number, target: number): void {
  const chunk = Buffer.allocUnsafe(COPY_CHUNK_SIZE);
  const readChunk = (): number => whenReady(() => readSync(source, chunk, 0, chunk.length, null));
  for (let count = readChunk(); count > 0; count = readChunk()) writeAll(target, chunk.subarray(0, count));
}

function copyBetween(source: number, target: number): void {
  if (descriptorStatus(source).identity === descriptorStatus(target).identity) return;
  const [from, to] = [fstatSync(source), fstatSync(target)];
  if (!holdsData(to)) {
    emptyFile(target, to);
    pour(source, target);
  } else if (holdsData(from)) replaceData(target, to.size, contentOf(source, from.size));
  // A pipe may fail at any point, so all of it is read before the old content is touched.
  else overwrite(target, readFileSync(source));
  // Only its owner may change a file's permissions, and another's file keeps the ones that it has.
  if (from.isFile() && to.isFile()) orUndefined(() => fchmodSync(target, from.mode));
}

function withOpen(path: string, flags: string | number, work: (descriptor: number) => void): void {
  const descriptor = openDescriptor(path, flags);
  try {
    work(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export function copy(from: string, to: string): void {
  withOpen(from, "r", (source) => {
    const stats = fstatSync(source);
    if (stats.isDirectory()) throw systemError("EISDIR", "Is a directory");
    const isNew = lstatSync(nativePath(to), { throwIfNoEntry: false }) === undefined;
    // Node's own copy is the quickest, but it trusts the source's size, and deletes the destination if it fails.
    if (isNew && holdsData(stats)) {
      withDescriptors(() => copyFileSync(nativePath(from), nativePath(to), constants.COPYFILE_EXCL));
      return;
    }
    const undo = (): void => void (isNew && orUndefined(() => unlinkSync(nativePath(to))));
    try {
      ifInterrupted(undo, () => withOpen(to, KEEP_CONTENT, (target) => copyBetween(source, target)));
    } catch (error) {
      undo();
      throw error;
    }
  });
}

import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { extract, Parser, type ReadEntry } from "tar";
import { CHUNK_SIZE, chunksOfFile, sizeOf } from "../support/disk.js";
import { errorMessage, Failure, isSystemError, toFailure } from "../support/failure.js";
import {
  ArchiveFault,
  buildFolderOf,
  type Entry,
  EntryCollector,
  isRegularFile,
  requireSafeLinks,
  requireStorable,
} from "./archive-rules.js";
import type { FetchedArchive } from "./source.js";

const PERMISSION_BITS = 0o777;

function listEntries(archive: string): Entry[] {
  const listing = new EntryCollector();
  const add = (entry: ReadEntry): void => {
    listing.add({ path: entry.path, type: entry.type, size: entry.size, linkpath: entry.linkpath });
    entry.resume();
  };
  // tar's own `list` would hide the kinds of entry that it does not know, such as sparse files.
  const parser = new Parser({ strict: true }).on("entry", add).on("ignoredEntry", add);
  for (const chunk of chunksOfFile(archive)) parser.write(chunk);
  parser.end();
  return listing.entries;
}

export function isReadableArchive(archive: string): boolean {
  try {
    listEntries(archive);
    return true;
  } catch {
    return false;
  }
}

function extractEntries(archive: string, entries: Entry[], folder: string): void {
  mkdirSync(folder);
  const dropSpecialBits = (_path: string, entry: { mode?: number }): boolean => {
    if (entry.mode !== undefined) entry.mode &= PERMISSION_BITS;
    return true;
  };
  // Only a synchronous run stops writing at its first error.
  extract({
    sync: true,
    strict: true,
    maxReadSize: CHUNK_SIZE,
    file: archive,
    cwd: folder,
    preserveOwner: false,
    filter: dropSpecialBits,
  });

  // tar does not notice a write that the disk took only in part.
  const finalEntries = new Map(entries.map((entry) => [join(folder, entry.path), entry]));
  for (const [path, entry] of finalEntries) {
    if (isRegularFile(entry) && sizeOf(path) < entry.size) {
      throw toFailure(Object.assign(new Error("short write"), { code: "ENOSPC" }), path);
    }
  }
}

/** Unpacks an archive in the stage, and returns the build's folder. */
export function unpack({ path, label }: FetchedArchive, stage: string): string {
  try {
    const entries = listEntries(path);
    const buildFolder = buildFolderOf(entries);
    requireSafeLinks(entries, buildFolder);
    requireStorable(entries);
    extractEntries(path, entries, join(stage, "unpacked"));
    return join(stage, "unpacked", buildFolder);
  } catch (error) {
    if (error instanceof Failure || isSystemError(error)) throw error;
    const detail = errorMessage(error);
    const otherFault = detail.includes("decompression ratio")
      ? "is too large: it unpacks to over 1000 times its size, which is the limit"
      : `is damaged, or is not a .tar.gz archive (${detail})`;
    throw new Failure(
      `${label} ${error instanceof ArchiveFault ? detail : otherFault}.`,
      "Nothing was installed. Use an archive that `npm run release` wrote.",
    );
  }
}

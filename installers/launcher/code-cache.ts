// V8's compiled form of the interpreter, kept in a build's cache/. It only saves time, so no failure here is an error.
// V8 does not checksum it, and may crash on a damaged one. So a file holds it twice: comparing the halves is far
// quicker than loading a hash function.
import { closeSync, fstatSync, openSync, readSync } from "node:fs";

const PIECE_SIZE = 65536;

/** FNV-1a. */
function shortHash(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(16);
}

/** V8 accepts a cache for any text of the same length, so `identity` must change whenever the text does. */
export function cacheFileFor(buildDirectory: string, identity: string): string {
  const flags = `${process.execArgv.join(" ")} ${process.env.NODE_OPTIONS ?? ""}`;
  return `${buildDirectory}/cache/${shortHash(identity)}-${process.version}-${process.arch}-${shortHash(flags)}`;
}

function readVerified(descriptor: number, spare: Buffer): Buffer | undefined {
  const length = fstatSync(descriptor).size >> 1;
  const cache = length <= spare.length ? spare.subarray(0, length) : Buffer.allocUnsafeSlow(length);
  if (length === 0 || readSync(descriptor, cache, 0, length, null) < length) return undefined;
  // The second half is read piece by piece, because touching fresh memory costs more than the reading does.
  const piece = Buffer.allocUnsafeSlow(PIECE_SIZE);
  for (let at = 0; at < cache.length; at += PIECE_SIZE) {
    const size = readSync(descriptor, piece, 0, PIECE_SIZE, null);
    if (piece.compare(cache, at, Math.min(at + PIECE_SIZE, cache.length), 0, size) !== 0) return undefined;
  }
  return cache;
}

/** Returns the cache if it is intact. It is read into `spare` if it fits there. */
export function readCache(file: string, spare: Buffer): Buffer | undefined {
  try {
    const descriptor = openSync(file, "r");
    try {
      return readVerified(descriptor, spare);
    } finally {
      closeSync(descriptor);
    }
  } catch {
    return undefined;
  }
}

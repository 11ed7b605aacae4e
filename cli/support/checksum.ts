import { closeSync, openSync, readSync } from "node:fs";

export const SHA256 = /^[0-9a-f]{64}$/i;

/** Loaded on use: it is slow to load, and most commands do not need it. */
export function loadCrypto(): typeof import("node:crypto") {
  return process.getBuiltinModule("node:crypto");
}

export function sha256OfFile(path: string): string {
  const hash = loadCrypto().createHash("sha256");
  const chunk = Buffer.allocUnsafe(64 * 1024);
  const descriptor = openSync(path, "r");
  try {
    for (let size = readSync(descriptor, chunk); size > 0; size = readSync(descriptor, chunk)) {
      hash.update(chunk.subarray(0, size));
    }
  } finally {
    closeSync(descriptor);
  }
  return hash.digest("hex");
}

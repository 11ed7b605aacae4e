import { chunksOfFile } from "./disk.js";

export const SHA256 = /^[0-9a-f]{64}$/i;

/** Loaded on use: it is slow to load, and most commands do not need it. */
export function loadCrypto(): typeof import("node:crypto") {
  return process.getBuiltinModule("node:crypto");
}

export function sha256OfFile(path: string): string {
  const hash = loadCrypto().createHash("sha256");
  for (const chunk of chunksOfFile(path)) hash.update(chunk);
  return hash.digest("hex");
}

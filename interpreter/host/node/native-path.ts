import { realpathSync } from "node:fs";
import { decodeUtf8, encodeUtf8, hasStrays } from "../utf8.js";

/** A name need not be UTF-8, and then Node reaches it only by its bytes. */
export const nativePath = (path: string): string | Buffer => (hasStrays(path) ? Buffer.from(encodeUtf8(path)) : path);

export const realPath = (path: string): string => decodeUtf8(realpathSync.native(nativePath(path), "buffer"));

/** `process.cwd` puts U+FFFD in place of bytes that are not UTF-8. */
export function workingFolder(): string {
  const folder = process.cwd();
  return folder.includes("\ufffd") ? realPath(".") : folder;
}

// What a body is, beyond its bytes. mtenv asks for no encoding, but an object store sends a file as it was uploaded.
import zlib from "node:zlib";
import { errorCode } from "../../support/failure.js";
import { decodeText, parseJsonObject } from "../../support/text.js";

type Decoder = (bytes: Buffer, options: { maxOutputLength: number }) => Buffer;

const DECODERS = new Map<string, Decoder | undefined>([
  ["gzip", zlib.gunzipSync],
  ["x-gzip", zlib.gunzipSync],
  ["deflate", zlib.inflateSync],
  ["br", zlib.brotliDecompressSync],
  // Node 22.15 has this.
  ["zstd", (zlib as { zstdDecompressSync?: Decoder }).zstdDecompressSync],
]);

function isTar(bytes: Buffer): boolean {
  return bytes.toString("latin1", 257, 262) === "ustar";
}

/**
 * Undoes a Content-Encoding, as far as it is true. A server may claim one that it did not apply, or mean the gzip of a
 * .tar.gz itself. Undefined if the result is larger than `limit`.
 */
export function decodeContent(body: Buffer, encodings: string, limit: number): Buffer | undefined {
  let bytes = body;
  for (const name of encodings.toLowerCase().split(",").reverse()) {
    try {
      const decoded = DECODERS.get(name.trim())?.(bytes, { maxOutputLength: limit }) ?? bytes;
      if (!(isTar(decoded) && name.includes("gzip"))) bytes = decoded;
    } catch (error) {
      if (errorCode(error) === "ERR_BUFFER_TOO_LARGE") return undefined;
    }
  }
  return bytes;
}

/** Whether this is the start of gzip or of a JSON object, and lacks the end. */
export function looksCut(bytes: Buffer, limit: number): boolean {
  if (decodeText(bytes.subarray(0, 64)).startsWith("{")) return parseJsonObject(bytes) === undefined;
  try {
    zlib.gunzipSync(bytes, { maxOutputLength: limit });
    return false;
  } catch (error) {
    return errorCode(error) === "Z_BUF_ERROR";
  }
}

// The codecs that need a library. They are a bundle of their own, which a worker fetches when a program first uses one.
import { hmac } from "@noble/hashes/hmac";
import { md5, sha1 } from "@noble/hashes/legacy";
import { sha256, sha512 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import * as zlib from "pako";
import type { DigestAlgorithm, Unpacked } from "../../interpreter/host/byte-codecs.js";
import { CHUNK_SIZE, concatBytes } from "../../interpreter/host/bytes.js";

const HASHES = { md5, sha1, sha256, sha512 };

/** zlib's number for the largest window, with a gzip header. */
const GZIP_WINDOW = 15 + 16;

export function digest(algorithm: DigestAlgorithm, chunks: Iterable<Uint8Array>): string {
  const hash = HASHES[algorithm].create();
  for (const chunk of chunks) hash.update(chunk);
  return bytesToHex(hash.digest());
}

export const sign = (algorithm: DigestAlgorithm, key: Uint8Array, bytes: Uint8Array): string =>
  bytesToHex(hmac(HASHES[algorithm], key, bytes));

export const gzip = (bytes: Uint8Array): Uint8Array => zlib.gzip(bytes);

export function gunzip(bytes: Uint8Array, limit: number): Unpacked {
  const stream = Object.assign(new zlib.ZStream(), { input: bytes, next_in: 0, avail_in: bytes.length });
  zlib.zlibInflateInit2(stream, GZIP_WINDOW);
  const pieces: Uint8Array[] = [];
  for (let size = 0; ; ) {
    Object.assign(stream, { output: new Uint8Array(CHUNK_SIZE), next_out: 0, avail_out: CHUNK_SIZE });
    const status = zlib.zlibInflate(stream, zlib.Z_NO_FLUSH);
    pieces.push(stream.output.slice(0, stream.next_out));
    size += stream.next_out;
    if (size > limit) return { kind: "too large" };
    if (status === zlib.Z_OK) continue;
    if (status === zlib.Z_BUF_ERROR) return { kind: "damaged", reason: "it is cut short" };
    if (status !== zlib.Z_STREAM_END) return { kind: "damaged", reason: stream.msg };
    // Another member may follow, or zeros as padding.
    const rest = bytes.subarray(stream.next_in);
    if (rest.every((byte) => byte === 0)) return { kind: "bytes", bytes: concatBytes(pieces) };
    if (rest[0] === 0) return { kind: "damaged", reason: `other data follows it at offset ${stream.next_in}` };
    zlib.zlibInflateReset(stream);
  }
}

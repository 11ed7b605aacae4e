// What a platform's own libraries do with bytes.

export const DIGEST_ALGORITHMS = ["md5", "sha1", "sha256", "sha512"] as const;

export type DigestAlgorithm = (typeof DIGEST_ALGORITHMS)[number];

export type Notation = "hex" | "base64" | "base64url";

export type Unpacked =
  | { readonly kind: "bytes"; readonly bytes: Uint8Array }
  | { readonly kind: "too large" }
  | { readonly kind: "damaged"; readonly reason: string };

export interface ByteCodecs {
  /** Returns the digest of all the chunks together, in hexadecimal. */
  digest(algorithm: DigestAlgorithm, chunks: Iterable<Uint8Array>): string;
  hmac(algorithm: DigestAlgorithm, key: Uint8Array, bytes: Uint8Array): string;
  crc32(chunks: Iterable<Uint8Array>): number;
  toNotation(bytes: Uint8Array, notation: Notation): string;
  /** The text is known to be sound. Base64 may be in either alphabet, and may have line breaks. */
  fromNotation(text: string, notation: "hex" | "base64"): Uint8Array;
  gzip(bytes: Uint8Array): Uint8Array;
  /** Stops as soon as there are more than `limit` bytes. */
  gunzip(bytes: Uint8Array, limit: number): Unpacked;
  areEqual(left: Uint8Array, right: Uint8Array): boolean;
  /** Returns the offset at which `wanted` first occurs from `from` on, or -1. */
  find(bytes: Uint8Array, wanted: Uint8Array | number, from: number): number;
  /** Returns bytes that are fit for secrets. */
  randomBytes(count: number): Uint8Array;
  randomUuid(): string;
}

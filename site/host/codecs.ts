import type { Notation } from "../../interpreter/host/byte-codecs.js";
import { areEqualBytes } from "../../interpreter/host/bytes.js";
import type { Codecs } from "../../interpreter/host/system.js";
import { fromBase64, toBase64, toBase64Url } from "../common/base64.js";

export type LibraryCodecs = typeof import("./library-codecs.js");

/** `crypto.getRandomValues` fills no more than this in one call. */
const RANDOM_BYTES_AT_ONCE = 65_536;

const CRC_POLYNOMIAL = 0xedb88320;

const toHex = (bytes: Uint8Array): string => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");

const fromHex = (text: string): Uint8Array =>
  Uint8Array.from(text.match(/\w\w/g) ?? [], (digits) => Number.parseInt(digits, 16));

const NOTATIONS: Record<Notation, (bytes: Uint8Array) => string> = {
  hex: toHex,
  base64: toBase64,
  base64url: toBase64Url,
};

function crc32(chunks: Iterable<Uint8Array>): number {
  let sum = -1;
  for (const chunk of chunks) {
    for (const byte of chunk) {
      sum ^= byte;
      for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (CRC_POLYNOMIAL & -(sum & 1));
    }
  }
  return ~sum >>> 0;
}

function find(bytes: Uint8Array, wanted: Uint8Array | number, from: number): number {
  if (typeof wanted === "number") return bytes.indexOf(wanted, from);
  for (let at = from; at + wanted.length <= bytes.length; at++) {
    if (wanted.every((byte, index) => bytes[at + index] === byte)) return at;
  }
  return -1;
}

function randomBytes(count: number): Uint8Array {
  const bytes = new Uint8Array(count);
  for (let at = 0; at < count; at += RANDOM_BYTES_AT_ONCE) {
    crypto.getRandomValues(bytes.subarray(at, at + RANDOM_BYTES_AT_ONCE));
  }
  return bytes;
}

/** `crypto.randomUUID` is missing from a page that is served without TLS. */
function randomUuid(): string {
  const bytes = randomBytes(16);
  // These bits say that it is a random UUID.
  bytes[6] = (bytes[6] & 0x0f) | 0x40;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  return toHex(bytes).replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

export function browserCodecs(libraries: () => LibraryCodecs): Codecs {
  return {
    digest: (algorithm, chunks) => libraries().digest(algorithm, chunks),
    sha256: (bytes) => libraries().digest("sha256", [bytes]),
    hmac: (algorithm, key, bytes) => libraries().sign(algorithm, key, bytes),
    gzip: (bytes) => libraries().gzip(bytes),
    gunzip: (bytes, limit) => libraries().gunzip(bytes, limit),
    crc32,
    toNotation: (bytes, notation) => NOTATIONS[notation](bytes),
    fromNotation: (text, notation) => (notation === "hex" ? fromHex(text) : fromBase64(text)),
    areEqual: areEqualBytes,
    find,
    randomBytes,
    randomUuid,
  };
}

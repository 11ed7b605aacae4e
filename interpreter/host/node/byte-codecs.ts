import type { ByteCodecs, Unpacked } from "../byte-codecs.js";
import { codeOf } from "../errors.js";
import { tooLongForString } from "../utf8.js";

const loadCrypto = (): typeof import("node:crypto") => process.getBuiltinModule("node:crypto");
const loadZlib = (): typeof import("node:zlib") => process.getBuiltinModule("node:zlib");

const asBuffer = ({ buffer, byteOffset, length }: Uint8Array): Buffer => Buffer.from(buffer, byteOffset, length);

/** With `info`, zlib also tells how much of its input it used. Node's types do not know that. */
interface ZlibResult {
  readonly buffer: Buffer;
  readonly engine: { readonly bytesWritten: number };
}

function gunzip(bytes: Uint8Array, limit: number): Unpacked {
  try {
    const options = { info: true, maxOutputLength: Math.max(limit, 1) };
    const { buffer, engine } = loadZlib().gunzipSync(bytes, options) as unknown as ZlibResult;
    if (buffer.length > limit) return { kind: "too large" };
    // Zeros are padding. zlib would pass over anything that follows them.
    if (bytes.subarray(engine.bytesWritten).every((byte) => byte === 0)) return { kind: "bytes", bytes: buffer };
    return { kind: "damaged", reason: `other data follows it at offset ${engine.bytesWritten}` };
  } catch (error) {
    const code = codeOf(error);
    if (code === "ERR_BUFFER_TOO_LARGE") return { kind: "too large" };
    if (!code?.startsWith("Z_")) throw error;
    return { kind: "damaged", reason: code === "Z_BUF_ERROR" ? "it is cut short" : (error as Error).message };
  }
}

export const NODE_BYTE_CODECS: ByteCodecs = {
  digest(algorithm, chunks) {
    const hash = loadCrypto().createHash(algorithm);
    for (const chunk of chunks) hash.update(chunk);
    return hash.digest("hex");
  },
  hmac: (algorithm, key, bytes) => loadCrypto().createHmac(algorithm, key).update(bytes).digest("hex"),
  crc32(chunks) {
    let sum = 0;
    // zlib takes an array without memory as a request for the first value, and would forget the sum so far.
    for (const chunk of chunks) if (chunk.length > 0) sum = loadZlib().crc32(chunk, sum);
    return sum;
  },
  toNotation(bytes, notation) {
    try {
      return asBuffer(bytes).toString(notation);
    } catch (error) {
      throw codeOf(error) === "ERR_STRING_TOO_LONG" ? tooLongForString() : error;
    }
  },
  fromNotation: (text, notation) => Buffer.from(text, notation),
  gzip: (bytes) => loadZlib().gzipSync(bytes),
  gunzip,
  areEqual: (left, right) => left.length === right.length && Buffer.compare(left, right) === 0,
  find: (bytes, wanted, from) => asBuffer(bytes).indexOf(wanted, from),
  randomBytes: (count) => loadCrypto().randomBytes(count),
  randomUuid: () => loadCrypto().randomUUID(),
};

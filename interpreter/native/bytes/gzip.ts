import type { Runtime } from "../../runtime/runtime.js";
import { isInteger, toNumber } from "../../runtime/values/numbers.js";
import type { Integer, Value } from "../../runtime/values/values.js";
import { invalidArgument } from "../data/comparisons.js";
import { nativeModule } from "../declaration.js";
import { omittable } from "../parameters.js";
import { data, MAX_BYTES, newBytes } from "./value.js";

/** A megabyte of gzip can hold a gigabyte, so a program that names no limit still has one. */
const DEFAULT_LIMIT = 2 ** 30;

function limitOf(runtime: Runtime, given: Value[]): number {
  if (given.length === 0) return DEFAULT_LIMIT;
  if (given[0] === undefined) return MAX_BYTES;
  if (!isInteger(given[0])) throw invalidArgument(runtime, "Gzip.decompress", given[0]);
  const limit = toNumber(given[0] as Integer);
  if (limit < 0) throw runtime.error("ArgumentError", "Negative limit");
  return Math.min(limit, MAX_BYTES);
}

const gzip = nativeModule("Std.Gzip", {
  since: "0.8.0",
  doc: 'Packs and unpacks the format of `.gz` files.\n\n    Gzip.decompress(Gzip.compress("hi")).decode #=> "hi"',
});

gzip.method(
  "compress",
  [data("data")],
  { doc: 'Gives Bytes.\n\n    Gzip.compress("ab" * 1000).size < 100 #=> true' },
  (runtime, _, content) => newBytes(runtime, runtime.host.codecs.gzip(content)),
);

gzip.method(
  "decompress",
  [data("data"), { ...omittable("limit"), restriction: "Integer | Nil" }],
  {
    doc: `Gives Bytes. Damaged data raises \`ParseError\`. It stops with a \`RangeError\` once there are more than \`limit\` bytes,
by default 1 GiB. With \`limit: nil\` it unpacks all that Bytes can hold.

    Gzip.decompress(Gzip.compress("hi"), limit: 1_000_000) #=> Bytes{104, 105}`,
  },
  (runtime, _, content, given) => {
    const limit = limitOf(runtime, given);
    if (content[0] !== 0x1f || content[1] !== 0x8b) {
      throw runtime.error("ParseError", "Invalid gzip: it does not start as gzip does; it may not be compressed");
    }
    const result = runtime.host.codecs.gunzip(content, limit);
    if (result.kind === "bytes") return newBytes(runtime, result.bytes);
    if (result.kind === "damaged") throw runtime.error("ParseError", `Invalid gzip: ${result.reason}`);
    const advice = limit < MAX_BYTES ? "; if you trust it, raise the `limit:`" : "";
    throw runtime.error("RangeError", `The gzip data unpacks to more than the limit of ${limit} bytes${advice}`);
  },
);

export const gzipNatives = [gzip];

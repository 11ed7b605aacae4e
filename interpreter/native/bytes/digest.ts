import { DIGEST_ALGORITHMS, type DigestAlgorithm } from "../../host/byte-codecs.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { MystSymbol } from "../../runtime/values/values.js";
import { nativeModule } from "../declaration.js";
import { symbol, text } from "../parameters.js";
import { withChunksOnce } from "../system/file-chunks.js";
import { data } from "./value.js";

function algorithmOf(runtime: Runtime, given: MystSymbol): DigestAlgorithm {
  const algorithm = DIGEST_ALGORITHMS.find((name) => name === given.name);
  if (algorithm) return algorithm;
  const shown = runtime.stringifier.briefInspect(given);
  throw runtime.error(
    "ArgumentError",
    `Unknown algorithm: ${shown} (expected one of :${DIGEST_ALGORITHMS.join(", :")})`,
  );
}

const digest = nativeModule("Std.Digest", {
  since: "0.8.0",
  doc: 'Hashes and checksums of a String, Bytes or a file.\n\n    Digest.sha256("abc").size #=> 64',
});

for (const [algorithm, meaning, start] of [
  ["md5", "The MD5 hash in hexadecimal. It is broken for security", "90015098"],
  ["sha1", "The SHA-1 hash in hexadecimal. It is broken for security", "a9993e36"],
  ["sha256", "The SHA-256 hash in hexadecimal", "ba7816bf"],
  ["sha512", "The SHA-512 hash in hexadecimal", "ddaf35a1"],
] as const) {
  const doc = `${meaning}.\n\n    Digest.${algorithm}("abc")[0, 8] #=> "${start}"`;
  digest.method(algorithm, [data("data")], { doc }, ({ host }, _, content) => host.codecs.digest(algorithm, [content]));
}

digest.method(
  "hmac",
  [symbol("algorithm"), data("key"), data("data")],
  {
    doc: 'The HMAC in hexadecimal, by `:md5`, `:sha1`, `:sha256` or `:sha512`.\n\n    Digest.hmac(:sha256, "key", "The quick brown fox jumps over the lazy dog")[0, 8] #=> "f7bc83f4"',
  },
  (runtime, _, algorithm, key, content) => runtime.host.codecs.hmac(algorithmOf(runtime, algorithm), key, content),
);

digest.method(
  "crc32",
  [data("data")],
  { doc: 'The checksum of zip, gzip and PNG, as an Integer.\n\n    Digest.crc32("123456789") #=> 3421780262' },
  ({ host }, _, content) => host.codecs.crc32([content]),
);

digest.method(
  "file",
  [symbol("algorithm"), text("path")],
  {
    doc: `What the function of that name gives for a file's content. It reads as it goes, so the file may have any size.

    File.write("a.txt", "abc")
    Digest.file(:sha256, "a.txt") == Digest.sha256("abc") #=> true`,
  },
  (runtime, _, given, path) => {
    const { codecs } = runtime.host;
    if (given.name === "crc32") return withChunksOnce(runtime, path, (chunks) => codecs.crc32(chunks));
    const algorithm = algorithmOf(runtime, given);
    return withChunksOnce(runtime, path, (chunks) => codecs.digest(algorithm, chunks));
  },
);

export const digestNatives = [digest];

import type { Codecs } from "../system.js";
import { decodeUtf8, encodeUtf8, hasStrays } from "../utf8.js";
import { NODE_BYTE_CODECS } from "./byte-codecs.js";
import loadCsvParse from "./csv-library.cjs";

function bufferOf(text: string): Buffer {
  const { buffer, byteOffset, length } = encodeUtf8(text);
  return Buffer.from(buffer, byteOffset, length);
}

function parseCsv(text: string, separator: string): string[][] {
  // The library would decode a stray byte as U+FFFD, so the fields of such a text are taken as bytes.
  const takesBytes = hasStrays(text);
  const rows: (string | Uint8Array)[][] = loadCsvParse().parse(bufferOf(text), {
    delimiter: bufferOf(separator),
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    skip_empty_lines: true,
    encoding: takesBytes ? null : "utf8",
  });
  if (!takesBytes) return rows as string[][];
  return rows.map((row) => row.map((field) => (typeof field === "string" ? field : decodeUtf8(field))));
}

export const NODE_CODECS: Codecs = {
  ...NODE_BYTE_CODECS,
  sha256: (bytes) => process.getBuiltinModule("node:crypto").createHash("sha256").update(bytes).digest("hex"),
  parseCsv,
};

// Between Strings and Bytes, in an encoding that a program names.

import { CHUNK_SIZE, WINDOW_SIZE } from "../../host/bytes.js";
import { type Chunks, chunksOf, decodeChunks, ENCODERS, encodingOfLabel, Misfit } from "../../host/encodings.js";
import type { Runtime } from "../../runtime/runtime.js";
import { quoteBriefly } from "../../runtime/stringify.js";
import { sizeOf, toMystString } from "../../runtime/values/strings.js";
import { BoundedCache } from "../data/bounded-cache.js";
import { describeCharacter } from "../data/data-text.js";
import { nativeType } from "../declaration.js";
import { optional, text } from "../parameters.js";
import { bytes, newBytes } from "./value.js";

const since = "0.8.0";

const createEncodingCache = (runtime: Runtime): BoundedCache<string> =>
  new BoundedCache((label) => {
    const encoding = encodingOfLabel(label);
    if (encoding !== undefined) return encoding;
    const examples = '"utf-8", "utf-16le", "windows-1252" or "shift_jis"';
    throw runtime.error("ArgumentError", `Unknown encoding: ${quoteBriefly(label)} (expected one such as ${examples})`);
  });

export const encodingNamed = (runtime: Runtime, label: string): string => runtime.state(createEncodingCache).get(label);

/** Yields the text in pieces, or raises a ParseError. `path` is that of the file which the bytes come from. */
export function* decodedPieces(
  runtime: Runtime,
  chunks: Chunks,
  encoding: string,
  path?: string,
  pieceSize = WINDOW_SIZE,
): Generator<string> {
  try {
    yield* decodeChunks(chunks, encoding, pieceSize);
  } catch (error) {
    if (!(error instanceof Misfit)) throw error;
    const place = `${path === undefined ? "" : ` in '${path}'`} at offset ${error.offset}`;
    const reason = "the bytes there are no character; check the `encoding:`";
    throw runtime.error("ParseError", `Invalid ${encoding}${place}: ${reason}`);
  }
}

export function decodedText(runtime: Runtime, chunks: Chunks, encoding: string, path?: string): string {
  let whole = "";
  for (const piece of decodedPieces(runtime, chunks, encoding, path, CHUNK_SIZE)) whole += piece;
  return whole;
}

function encoded(runtime: Runtime, content: string, encoding: string): Uint8Array {
  const encode = ENCODERS[encoding];
  if (!encode) {
    throw runtime.error(
      "ArgumentError",
      `Cannot write ${encoding}: only UTF-8, UTF-16 and Windows-1252 can be written`,
    );
  }
  try {
    return encode(content);
  } catch (error) {
    if (!(error instanceof Misfit)) throw error;
    const index = sizeOf(toMystString(content.slice(0, error.offset)));
    const character = describeCharacter(content, error.offset);
    throw runtime.error("ArgumentError", `Cannot write ${character} at index ${index} in ${encoding}; use UTF-8`);
  }
}

const strings = nativeType("String", text);

strings.method(
  "to_bytes",
  [optional(text("encoding"))],
  {
    since,
    doc: `Its Bytes in UTF-8, or in \`"utf-16le"\`, \`"utf-16be"\` or \`"windows-1252"\`. A character that the encoding lacks
raises \`ArgumentError\`.

    "é".to_bytes #=> Bytes{195, 169}
    "é".to_bytes(encoding: "windows-1252") #=> Bytes{233}`,
  },
  (runtime, self, label = "utf-8") => newBytes(runtime, encoded(runtime, self, encodingNamed(runtime, label))),
);

const decoding = nativeType("Std.Bytes", bytes, { since });

decoding.method(
  "decode",
  [optional(text("encoding"))],
  {
    doc: `The text that they are in UTF-8, or in another encoding, without a byte-order mark. Bytes that do not fit raise a
\`ParseError\` with their offset.

    %Bytes{[128, 53]}.decode(encoding: "windows-1252") #=> "€5"`,
  },
  (runtime, self, label = "utf-8") => toMystString(decodedText(runtime, chunksOf(self), encodingNamed(runtime, label))),
);

export const encodingNatives = [strings, decoding];

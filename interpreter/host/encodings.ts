// Text in the encodings that TextDecoder knows. An encoding's name is the one that TextDecoder reports.
import { CHUNK_SIZE } from "./bytes.js";
import { encodeUtf8 } from "./utf8.js";

/** Bytes that can be read from their start again and again. No chunk is empty, or longer than CHUNK_SIZE. */
export type Chunks = () => Iterable<Uint8Array>;

/** Bytes that are no text in their encoding, or a character that an encoding lacks. */
export class Misfit {
  /** `offset` counts bytes when decoding, and UTF-16 units when encoding. */
  constructor(readonly offset: number) {}
}

const BYTE_ORDER_MARK = "\ufeff";

/** No character, with the bytes that switch to its set, is longer in any encoding. */
const LONGEST_CHARACTER = 8;

/** Node 20 decodes Windows-1252 as Latin-1 unless it streams. */
const STREAMING = { stream: true };

const newDecoder = (encoding: string): InstanceType<typeof TextDecoder> =>
  new TextDecoder(encoding, { fatal: true, ignoreBOM: true });

/** Returns undefined for a label that is not known. */
export function encodingOfLabel(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

export const chunksOf = (bytes: Uint8Array): Chunks =>
  function* () {
    for (let start = 0; start < bytes.length; start += CHUNK_SIZE) yield bytes.subarray(start, start + CHUNK_SIZE);
  };

export function firstChunk(chunks: Chunks): Uint8Array {
  const [first = new Uint8Array()] = chunks();
  return first;
}

/** Returns the encoding that a byte-order mark at the start stands for. */
export function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  return first === 0xef && second === 0xbb && third === 0xbf ? "utf-8" : undefined;
}

/** Returns undefined if the decoder refuses the bytes. Without any, it is told that the text has ended. */
function tryDecoding(decoder: InstanceType<typeof TextDecoder>, bytes?: Uint8Array): string | undefined {
  try {
    return bytes ? decoder.decode(bytes, STREAMING) : decoder.decode();
  } catch (error) {
    if ((error as Error).name !== "TypeError") throw error;
    return undefined;
  }
}

/** TextDecoder's errors have no offset. So this decodes again, and byte by byte from just before `soundUpTo`. */
function offsetOfMisfit(chunks: Chunks, encoding: string, soundUpTo: number): number {
  const decoder = newDecoder(encoding);
  const slowFrom = Math.max(0, soundUpTo - LONGEST_CHARACTER);
  let characterStart = slowFrom;
  let offset = 0;
  for (const chunk of chunks()) {
    const quick = chunk.subarray(0, Math.max(0, slowFrom - offset));
    tryDecoding(decoder, quick);
    for (let at = quick.length; at < chunk.length; at++) {
      const text = tryDecoding(decoder, chunk.subarray(at, at + 1));
      if (text === undefined) return characterStart;
      if (text !== "") characterStart = offset + at + 1;
    }
    offset += chunk.length;
  }
  return characterStart;
}

/** Yields the text in pieces, without a byte-order mark. It throws a Misfit. UTF-16 takes the order of its mark. */
export function* decodeChunks(chunks: Chunks, stated: string, pieceSize: number): Generator<string> {
  const marked = stated.startsWith("utf-16") ? markedEncoding(firstChunk(chunks)) : undefined;
  const encoding = marked?.startsWith("utf-16") ? marked : stated;
  const decoder = newDecoder(encoding);
  let offset = 0;
  const decode = (bytes: Uint8Array | undefined, isFirst: boolean): string => {
    const text = tryDecoding(decoder, bytes);
    if (text === undefined) throw new Misfit(offsetOfMisfit(chunks, encoding, offset));
    return isFirst && text[0] === BYTE_ORDER_MARK ? text.slice(1) : text;
  };
  for (const chunk of chunks()) {
    const pieces: string[] = [];
    for (let at = 0; at < chunk.length; at += pieceSize) {
      pieces.push(decode(chunk.subarray(at, at + pieceSize), offset + at === 0));
    }
    yield* pieces;
    offset += chunk.length;
  }
  yield decode(undefined, offset === 0);
}

export function isUtf8(chunks: Chunks): boolean {
  const decoder = newDecoder("utf-8");
  for (const chunk of chunks()) if (tryDecoding(decoder, chunk) === undefined) return false;
  return tryDecoding(decoder) !== undefined;
}

function encodeUtf16(text: string, isLittleEndian: boolean): Uint8Array {
  const stray = text.search(/[\udc80-\udcff]/u);
  if (stray !== -1) throw new Misfit(stray);
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let at = 0; at < text.length; at++) view.setUint16(2 * at, text.charCodeAt(at), isLittleEndian);
  return new Uint8Array(view.buffer);
}

/** The characters of all 256 bytes, in order. */
let windows1252: string | undefined;

function encodeWindows1252(text: string): Uint8Array {
  windows1252 ??= newDecoder("windows-1252").decode(
    new Uint8Array(256).map((_, byte) => byte),
    STREAMING,
  );
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    const byte = unit < 0x80 ? unit : windows1252.indexOf(text[at], 0x80);
    if (byte === -1) throw new Misfit(at);
    bytes[at] = byte;
  }
  return bytes;
}

/** The encodings that can be written. Each throws a Misfit for what it lacks, and writes no byte-order mark. */
export const ENCODERS: Readonly<Record<string, ((text: string) => Uint8Array) | undefined>> = {
  "utf-8": encodeUtf8,
  "utf-16le": (text) => encodeUtf16(text, true),
  "utf-16be": (text) => encodeUtf16(text, false),
  "windows-1252": encodeWindows1252,
};

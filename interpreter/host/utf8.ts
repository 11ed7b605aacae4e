// UTF-8 that loses nothing: a byte that belongs to no character is held as the lone surrogate U+DC00 + byte.
import { Buffer, isUtf8 } from "node:buffer";

const STRAY_BASE = 0xdc00;

/** With the `u` flag, the second half of a real pair does not match. */
const STRAY_RUNS = /([\udc80-\udcff]+)/u;

/** The length of the character that starts at `at`, or 0 if none does. */
function sequenceLength(bytes: Buffer, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (at + length > bytes.length) return 0;
  // These bounds on the second byte rule out overlong forms, surrogates and code points past U+10FFFF.
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (bytes[at + 1] < lowest || bytes[at + 1] > highest) return 0;
  for (let next = 2; next < length; next++) if ((bytes[at + next] & 0xc0) !== 0x80) return 0;
  return length;
}

/** Keeps a byte-order mark. */
export function decodeUtf8(data: Uint8Array): string {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  if (isUtf8(bytes)) return bytes.toString("utf8");
  const pieces: string[] = [];
  let runStart = 0;
  for (let at = 0; at < bytes.length; ) {
    const length = sequenceLength(bytes, at);
    if (length === 0) {
      if (runStart < at) pieces.push(bytes.toString("utf8", runStart, at));
      pieces.push(String.fromCharCode(STRAY_BASE + bytes[at]));
      runStart = at + 1;
    }
    at += length || 1;
  }
  pieces.push(bytes.toString("utf8", runStart));
  return pieces.join("");
}

export function encodeUtf8(text: string): Buffer {
  if (!hasStrays(text)) return Buffer.from(text, "utf8");
  // Splitting on a group leaves the runs of strays at the odd positions, and latin1 keeps each one's low byte.
  const pieces = text.split(STRAY_RUNS);
  return Buffer.concat(pieces.map((piece, index) => Buffer.from(piece, index % 2 === 1 ? "latin1" : "utf8")));
}

export const hasStrays = (text: string): boolean => STRAY_RUNS.test(text);

export function isStrayAt(text: string, offset: number): boolean {
  const unit = text.charCodeAt(offset);
  const before = offset > 0 ? text.charCodeAt(offset - 1) : 0;
  return unit >= 0xdc80 && unit <= 0xdcff && (before < 0xd800 || before > 0xdbff);
}

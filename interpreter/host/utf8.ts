// UTF-8 that loses nothing. A byte that belongs to no character, a "stray", is held as the lone surrogate U+DC00 + byte.
import { compareBytes } from "./bytes.js";

/** The longest string that V8 can hold, in UTF-16 units. */
export const MAX_STRING_LENGTH = 2 ** 29 - 24;

/** The error that V8 itself throws for a longer one. */
export const tooLongForString = (): RangeError => new RangeError("Invalid string length");

const STRAY_BASE = 0xdc00;
/** With the `u` flag, the second half of a real pair does not match. */
const STRAY = /[\udc80-\udcff]/u;
/** `String.fromCharCode` takes its units on the stack, so it gets only this many at once. */
export const UNITS_PER_PIECE = 4096;

/** From this many bytes on, a decoder that throws at the first stray costs less than one that replaces them all. */
const LONG_INPUT = 16_384;

const strictDecoder = new TextDecoder("utf-8", { ignoreBOM: true, fatal: true });
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const encoder = new TextEncoder();

/** Returns the length of the character that starts at `at`, or 0 if none does. */
function sequenceLength(bytes: Uint8Array, at: number): number {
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

function decodeWithStrays(bytes: Uint8Array): string {
  let text = "";
  const units: number[] = [];
  for (let at = 0; at < bytes.length; ) {
    let count = 0;
    while (at < bytes.length && count < UNITS_PER_PIECE) {
      const length = sequenceLength(bytes, at);
      const lead = bytes[at++];
      let code = length === 1 ? lead : STRAY_BASE + lead;
      if (length > 1) {
        code = lead & (0xff >> (length + 1));
        for (let taken = 1; taken < length; taken++) code = (code << 6) | (bytes[at++] & 0x3f);
      }
      if (code > 0xffff) units[count++] = 0xd800 + ((code - 0x10000) >> 10);
      units[count++] = code > 0xffff ? 0xdc00 + (code & 0x3ff) : code;
    }
    units.length = count;
    text += String.fromCharCode.apply(undefined, units);
  }
  return text;
}

/** Decodes bytes with U+FFFD in place of any that are not UTF-8. A byte-order mark is kept. */
export function decodeLossily(bytes: Uint8Array): string {
  if (bytes.length > MAX_STRING_LENGTH) throw tooLongForString();
  return decoder.decode(bytes);
}

/** Returns undefined if the bytes may have a stray. */
function decodeIfValid(bytes: Uint8Array): string | undefined {
  if (bytes.length > MAX_STRING_LENGTH) throw tooLongForString();
  if (bytes.length < LONG_INPUT) {
    const text = decoder.decode(bytes);
    return text.includes("\ufffd") ? undefined : text;
  }
  try {
    return strictDecoder.decode(bytes);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

/** Keeps strays, and a byte-order mark. */
export const decodeUtf8 = (bytes: Uint8Array): string => decodeIfValid(bytes) ?? decodeWithStrays(bytes);

/** Writes a character of several bytes, and returns the offset after it. */
export function writeSequence(bytes: Uint8Array, at: number, code: number): number {
  const length = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  bytes[at] = (0xff00 >> length) | (code >> (6 * (length - 1)));
  for (let next = 1; next < length; next++) bytes[at + next] = 0x80 | ((code >> (6 * (length - 1 - next))) & 0x3f);
  return at + length;
}

function encodeWithStrays(text: string): Uint8Array {
  // No unit takes more than three bytes.
  const bytes = new Uint8Array(text.length * 3);
  let length = 0;
  for (let offset = 0; offset < text.length; offset++) {
    const unit = text.charCodeAt(offset);
    // ASCII and strays alike are their unit's low byte.
    if (unit < 0x80 || (unit >= 0xdc80 && unit <= 0xdcff)) bytes[length++] = unit;
    else {
      const code = text.codePointAt(offset) as number;
      if (code > 0xffff) offset++;
      length = writeSequence(bytes, length, code >= 0xd800 && code <= 0xdfff ? 0xfffd : code);
    }
  }
  return bytes.slice(0, length);
}

export const encodeUtf8 = (text: string): Uint8Array =>
  hasStrays(text) ? encodeWithStrays(text) : encoder.encode(text);

/** Writes the text at the start of `bytes`, and returns whether all of it is ASCII and fits. */
export function encodeIfAscii(text: string, bytes: Uint8Array): boolean {
  const { read, written } = encoder.encodeInto(text, bytes);
  return read === text.length && written === read;
}

/** Puts U+FFFD in place of each lone surrogate, as saving the text to a file would. */
export const withoutLoneSurrogates = (text: string): string => decoder.decode(encoder.encode(text));

/** Sorts texts by their UTF-8 bytes, which is also the order of their code points. */
export function sortedByBytes(texts: Iterable<string>): string[] {
  const keyed = Array.from(texts, (text) => ({ text, bytes: encodeUtf8(text) }));
  return keyed.sort((one, other) => compareBytes(one.bytes, other.bytes)).map(({ text }) => text);
}

export const hasStrays = (text: string): boolean => STRAY.test(text);

export function isStrayAt(text: string, offset: number): boolean {
  const unit = text.charCodeAt(offset);
  const before = offset > 0 ? text.charCodeAt(offset - 1) : 0;
  return unit >= 0xdc80 && unit <= 0xdcff && (before < 0xd800 || before > 0xdbff);
}

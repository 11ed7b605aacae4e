// Operations on JavaScript text that count as Myst does: by code point, with a stray byte as one character.
import { isLeadSurrogate } from "../../runtime/values/strings.js";

/** Whether an offset lies between the halves of one character. A stray byte looks like a second half. */
const splitsCharacter = (text: string, offset: number): boolean =>
  offset > 0 && isLeadSurrogate(text.charCodeAt(offset - 1));

/** Like `indexOf`, but never in the middle of a character. */
export function findText(text: string, wanted: string, from = 0): number {
  let offset = text.indexOf(wanted, from);
  while (splitsCharacter(text, offset)) offset = text.indexOf(wanted, offset + 1);
  return offset;
}

/** Like `lastIndexOf`, but never in the middle of a character. */
export function findLastText(text: string, wanted: string, from: number): number {
  let offset = text.lastIndexOf(wanted, from);
  while (splitsCharacter(text, offset)) offset = text.lastIndexOf(wanted, offset - 1);
  return offset;
}

export const endsWithText = (text: string, suffix: string): boolean =>
  text.endsWith(suffix) && !splitsCharacter(text, text.length - suffix.length);

/** The separator must not be empty. */
export function splitText(text: string, separator: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (let end = findText(text, separator); end !== -1; end = findText(text, separator, start)) {
    pieces.push(text.slice(start, end));
    start = end + separator.length;
  }
  pieces.push(text.slice(start));
  return pieces;
}

/** Compares by code point. JavaScript's own order would put astral characters before U+E000. */
export function compareTexts(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  let offset = 0;
  while (offset < shared && left.charCodeAt(offset) === right.charCodeAt(offset)) offset++;
  if (offset === shared) return left.length - right.length;
  return (left.codePointAt(offset) as number) - (right.codePointAt(offset) as number);
}

/** White space is ASCII only. */
const isSpace = (unit: number): boolean => unit === 32 || (unit >= 9 && unit <= 13);

/** Returns the offset after any white space at the start. */
export function contentStart(text: string): number {
  let start = 0;
  while (start < text.length && isSpace(text.charCodeAt(start))) start++;
  return start;
}

/** Returns the offset of any white space at the end, but no less than `start`. */
export function contentEnd(text: string, start = 0): number {
  let end = text.length;
  while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
  return end;
}

export function strip(text: string): string {
  const start = contentStart(text);
  return text.slice(start, contentEnd(text, start));
}

/** Converts each character by itself. JavaScript alone would turn a sigma at the end of a word into "ς". */
export const lowerCase = (text: string): string =>
  (text.includes("Σ") ? text.replaceAll("Σ", "σ") : text).toLowerCase();

/** Node 20's segmenter takes quadratic time, so it gets only this much text at once. */
const SEGMENT_WINDOW = 256;

/** `String.fromCharCode` takes its units on the stack, so it gets no longer text. */
const SHORT_TEXT = 256;

/** Returns a short ASCII text back to front, or undefined for any other. */
export function reversedAscii(text: string): string | undefined {
  if (text.length > SHORT_TEXT) return undefined;
  const units: number[] = [];
  for (let offset = text.length - 1; offset >= 0; offset--) {
    const unit = text.charCodeAt(offset);
    if (unit >= 0x80) return undefined;
    units.push(unit);
  }
  return String.fromCharCode.apply(undefined, units);
}

/**
 * Finds a character outside the common ranges in which only CR LF is a cluster of two. Those are Latin, Greek, Cyrillic,
 * punctuation, currencies, kana, Han, Hangul syllables and the older emoji.
 */
const MAY_JOIN =
  /[^\0-\u02ff\u0370-\u0482\u2010-\u2027\u20a0-\u20bf\u3001\u3002\u3041-\u3096\u30a1-\u30ff\u4e00-\u9fff\uac00-\ud7a3\u{1f400}-\u{1f64f}\u{1f900}-\u{1f9ff}]/u;

/** Splits text into grapheme clusters, which are what a reader sees as characters. */
export function graphemesOf(text: string, segmenter: () => Intl.Segmenter): string[] {
  if (!/[\u0080-\uffff]/.test(text)) return text.split("");
  if (!MAY_JOIN.test(text)) return text.match(/\r\n|./gsu) ?? [];
  const graphemes: string[] = [];
  let width = SEGMENT_WINDOW;
  for (let start = 0; start < text.length; ) {
    const end = start + width + (splitsCharacter(text, start + width) ? 1 : 0);
    const found = Array.from(segmenter().segment(text.slice(start, end)), ({ segment }) => segment);
    // The window may have cut its last cluster short.
    if (end < text.length) found.pop();
    width = found.length === 0 ? width * 2 : SEGMENT_WINDOW;
    for (const grapheme of found) {
      graphemes.push(grapheme);
      start += grapheme.length;
    }
  }
  return graphemes;
}

// The operations that must know both forms of a String: a JavaScript string, and a WideString.
import { decodeUtf8, encodeUtf8, hasStrays, isStrayAt } from "../../host/utf8.js";
import { type MystString, type Value, WideString } from "./values.js";

const SURROGATE = /[\ud800-\udfff]/;

export const isLeadSurrogate = (unit: number): boolean => unit >= 0xd800 && unit <= 0xdbff;

export function isString(value: Value): value is MystString {
  return typeof value === "string" || value instanceof WideString;
}

export const textOf = (value: MystString): string => (typeof value === "string" ? value : value.text);
export const sizeOf = (value: MystString): number => (typeof value === "string" ? value.length : value.size);

/**
 * Makes a String. All text must pass through here, unless it is known to have no surrogates. The text must have no lone
 * lead surrogate.
 */
export function toMystString(text: string): MystString {
  if (!SURROGATE.test(text)) return text;
  let size = text.length;
  for (let offset = 0; offset < text.length; offset++) if (isLeadSurrogate(text.charCodeAt(offset))) size--;
  return new WideString(text, size, isStrayAt(text, 0), isStrayAt(text, text.length - 1));
}

export const bytesToString = (bytes: Uint8Array): MystString => toMystString(decodeUtf8(bytes));

/** Like `toMystString`, for text that was joined from pieces. Stray bytes that meet there may form a character. */
export function joinedString(text: string): MystString {
  return hasStrays(text) ? bytesToString(encodeUtf8(text)) : toMystString(text);
}

/** Joins two Strings. It scans them only if two stray bytes meet, so that building a String takes linear time. */
export function concatStrings(left: MystString, right: MystString): MystString {
  return typeof left === "string" && typeof right === "string" ? left + right : concatWide(left, right);
}

function concatWide(left: MystString, right: MystString): MystString {
  if (left === "") return right;
  if (right === "") return left;
  const text = textOf(left) + textOf(right);
  const leftIsWide = typeof left !== "string";
  const rightIsWide = typeof right !== "string";
  if (leftIsWide && rightIsWide && left.endsWithStray && right.startsWithStray) return joinedString(text);
  const size = sizeOf(left) + sizeOf(right);
  return new WideString(text, size, leftIsWide && left.startsWithStray, rightIsWide && right.endsWithStray);
}

function offsetsOf(value: WideString): Uint32Array {
  const { text, size } = value;
  const offsets = new Uint32Array(size + 1);
  for (let index = 0; index < size; index++) {
    offsets[index + 1] = offsets[index] + (isLeadSurrogate(text.charCodeAt(offsets[index])) ? 2 : 1);
  }
  return offsets;
}

/** Returns where in the String's text the character at `index` starts. `index` is at most its size. */
export function offsetOfIndex(value: MystString, index: number): number {
  if (typeof value === "string" || index === 0) return index;
  value.offsets ??= offsetsOf(value);
  return value.offsets[index];
}

/** The opposite of `offsetOfIndex`. */
export function indexOfOffset(value: WideString, offset: number): number {
  value.offsets ??= offsetsOf(value);
  let low = 0;
  for (let high = value.size; low < high; ) {
    const middle = (low + high) >>> 1;
    if (value.offsets[middle] < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Returns the characters from `start` up to `end`. Both must lie within the String. */
export function sliceString(value: MystString, start: number, end: number): MystString {
  if (typeof value === "string") return value.slice(start, end);
  value.offsets ??= offsetsOf(value);
  return toMystString(value.text.slice(value.offsets[start], value.offsets[end]));
}

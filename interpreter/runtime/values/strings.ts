// The operations that must know both forms of a String: a JavaScript string, and a WideString.
import { decodeUtf8, encodeUtf8, hasStrays, isStrayAt } from "../../host/utf8.js";
import { type MystString, type Value, WideString } from "./values.js";

const SURROGATE = /[\ud800-\udfff]/;

export const hasSurrogates = (text: string): boolean => SURROGATE.test(text);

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
  return hasSurrogates(text) ? toWideString(text) : text;
}

function toWideString(text: string): WideString {
  let leads = 0;
  let surrogates = 0;
  for (let offset = 0; offset < text.length; offset++) {
    const unit = text.charCodeAt(offset);
    surrogates += Number((unit & 0xf800) === 0xd800);
    leads += Number((unit & 0xfc00) === 0xd800);
  }
  return measuredString(text, text.length - leads, surrogates);
}

const measuredString = (text: string, size: number, surrogates: number): WideString =>
  new WideString(text, size, surrogates, isStrayAt(text, 0), isStrayAt(text, text.length - 1));

const surrogatesIn = (value: MystString): number => (typeof value === "string" ? 0 : value.surrogates);

export const bytesToString = (bytes: Uint8Array): MystString => toMystString(decodeUtf8(bytes));

/** Like `toMystString`, for text that was joined from pieces. Stray bytes that meet there may form a character. */
export function joinedString(text: string): MystString {
  if (!hasSurrogates(text)) return text;
  return hasStrays(text) ? bytesToString(encodeUtf8(text)) : toWideString(text);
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
  const surrogates = surrogatesIn(left) + surrogatesIn(right);
  return new WideString(text, size, surrogates, leftIsWide && left.startsWithStray, rightIsWide && right.endsWithStray);
}

function offsetsOf(value: WideString): Uint32Array {
  const { text, size } = value;
  const offsets = new Uint32Array(size + 1);
  for (let index = 0; index < size; index++) {
    offsets[index + 1] = offsets[index] + (isLeadSurrogate(text.charCodeAt(offsets[index])) ? 2 : 1);
  }
  return offsets;
}

/**
 * Returns the String's table of offsets, or undefined if it is cheaper to count over `distance` characters. A String
 * that is cut near one end and then dropped never pays for a table.
 */
function offsetsIfWorthwhile(value: WideString, distance: number): Uint32Array | undefined {
  if (value.offsets !== undefined) return value.offsets;
  value.walked += distance;
  if (value.walked > value.size) value.offsets = offsetsOf(value);
  return value.offsets;
}

function walkToIndex({ text, size }: WideString, index: number): number {
  if (index <= size - index) {
    let offset = 0;
    for (let passed = 0; passed < index; passed++) offset += isLeadSurrogate(text.charCodeAt(offset)) ? 2 : 1;
    return offset;
  }
  let offset = text.length;
  for (let passed = size; passed > index; passed--) offset -= isLeadSurrogate(text.charCodeAt(offset - 2)) ? 2 : 1;
  return offset;
}

/** Returns where in the String's text the character at `index` starts. `index` is at most its size. */
export function offsetOfIndex(value: MystString, index: number): number {
  if (typeof value === "string" || value.size === value.text.length) return index;
  const offsets = offsetsIfWorthwhile(value, Math.min(index, value.size - index));
  return offsets ? offsets[index] : walkToIndex(value, index);
}

/** The opposite of `offsetOfIndex`. */
export function indexOfOffset(value: WideString, offset: number): number {
  const { text } = value;
  if (value.size === text.length) return offset;
  const offsets = offsetsIfWorthwhile(value, Math.min(offset, text.length - offset));
  if (offsets === undefined) return sizeOf(sliceAtOffsets(value, 0, offset));
  let low = 0;
  for (let high = value.size; low < high; ) {
    const middle = (low + high) >>> 1;
    if (offsets[middle] < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Returns the part of a String between two offsets of its text, neither of them inside a character. It scans the part or
 * what is cut off, whichever is shorter, so that taking a String apart from one end takes linear time.
 */
export function sliceAtOffsets(value: MystString, start: number, end: number): MystString {
  if (typeof value === "string") return value.slice(start, end);
  const { text } = value;
  const part = text.slice(start, end);
  if (part.length === text.length) return value;
  if (part.length * 2 < text.length) return toMystString(part);
  const before = toMystString(text.slice(0, start));
  const after = toMystString(text.slice(end));
  const surrogates = value.surrogates - surrogatesIn(before) - surrogatesIn(after);
  return surrogates === 0 ? part : measuredString(part, value.size - sizeOf(before) - sizeOf(after), surrogates);
}

/** Returns the characters from `start` up to `end`. Both must lie within the String. */
export function sliceString(value: MystString, start: number, end: number): MystString {
  if (typeof value === "string") return value.slice(start, end);
  return sliceAtOffsets(value, offsetOfIndex(value, start), offsetOfIndex(value, end));
}

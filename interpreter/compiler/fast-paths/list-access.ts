// `list[i]` and `list[i] = v`, written out at each use. The shared natives see Lists of every kind of element, which
// makes V8 give up on optimising them, while one use sees few kinds. No program can replace these two natives, so this
// is always right.
import { DOUBLES, OWN_VALUES } from "../../runtime/abi.js";
import { nilSafe } from "../emit/snippets.js";

const SMALL_LITERAL = /^\(\d{1,9}\)$/;

/** Returns `&&test` that the index is an Integer that is not negative, or nothing if that is plain to see. */
const isPosition = (index: string): string =>
  SMALL_LITERAL.test(index) ? "" : `&&typeof ${index}==="number"&&${index}>>>0===${index}`;

const place = (list: string, index: string): string => `${list}.items[${list}.head+${index}]`;

const isWithin = (list: string, index: string): string => `${list}.head+${index}<${list}.items.length`;

export const sizeOfList = (list: string): string => `${list}.items.length-${list}.head`;

/** Returns JavaScript for an element of a List. Past the end that gives `nil`. */
export const elementAt = (list: string, index: string): string =>
  `${list}.storage<${DOUBLES}?${place(list, index)}:${list}.at(${index})`;

/** Returns JavaScript that is true if `receiver[index]` is a raw double other than NaN, and then leaves it in `double`. */
export const readDouble = (receiver: string, index: string, double: string): string =>
  `${nilSafe(receiver)}.storage===${DOUBLES}${isPosition(index)}&&${isWithin(receiver, index)}&&(${double}=${place(receiver, index)})===${double}`;

/** Returns JavaScript of the form `test?result:` to put before the general call, or nothing if this is no such call. */
export function listAccessPath(name: string, receiver: string, args: readonly string[]): string {
  const [index, value] = args;
  const storage = `${nilSafe(receiver)}.storage`;
  if (name === "[]" && args.length === 1) return `${storage}<${DOUBLES}${isPosition(index)}?${place(receiver, index)}:`;
  if (name !== "[]=" || args.length !== 2) return "";
  return `${storage}===${OWN_VALUES}${isPosition(index)}&&${isWithin(receiver, index)}?${place(receiver, index)}=${value}:`;
}

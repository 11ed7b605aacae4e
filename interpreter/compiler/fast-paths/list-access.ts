// `list[i]` and `list[i] = v`, written out at each use. The shared natives see Lists of every kind of element, which
// makes V8 give up on optimising them, while one use sees few kinds. No program can replace a native, so this is always
// right.
import { nilSafe } from "../emit/snippets.js";

const SMALL_LITERAL = /^\(\d{1,9}\)$/;

/** Returns JavaScript of the form `test?result:` to put before the general call, or nothing if this is no such call. */
export function listAccessPath(name: string, receiver: string, args: readonly string[]): string {
  const isRead = name === "[]" && args.length === 1;
  if (!isRead && !(name === "[]=" && args.length === 2)) return "";
  const [index, value] = args;
  const isPosition = SMALL_LITERAL.test(index) ? "" : `&&typeof ${index}==="number"&&${index}>>>0===${index}`;
  const applies = `${nilSafe(receiver)}.isList${isPosition}`;
  const position = `${receiver}.head+${index}`;
  // Past the end, an array gives `undefined`, which is `nil`.
  if (isRead) return `${applies}?${receiver}.items[${position}]:`;
  return `${applies}&&${position}<${receiver}.items.length?${receiver}.items[${position}]=${value}:`;
}

// `list[i]` and `list[i] = v`, written out. The natives see Lists of every kind of element, which makes V8 give up on
// them; each site sees few. They are natives, so nothing can replace them.
import { probed } from "../emit/probes.js";

const SMALL_LITERAL = /^\(\d{1,9}\)$/;

/** Code of the form `test?result:` that stands before the general call, or "" if this call has no such path. */
export function listAccessPath(name: string, receiver: string, args: readonly string[]): string {
  const isRead = name === "[]" && args.length === 1;
  if (!isRead && !(name === "[]=" && args.length === 2)) return "";
  const [index, value] = args;
  const isPosition = SMALL_LITERAL.test(index) ? "" : `&&typeof ${index}==="number"&&${index}>>>0===${index}`;
  const applies = `${probed(receiver)}.isList${isPosition}`;
  const position = `${receiver}.head+${index}`;
  // Past the end, an array gives `undefined`, which is `nil`.
  if (isRead) return `${applies}?${receiver}.items[${position}]:`;
  return `${applies}&&${position}<${receiver}.items.length?${receiver}.items[${position}]=${value}:`;
}

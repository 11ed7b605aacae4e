// `list[i]` and `list[i] = v`, written out. The natives see Lists of every kind of element, which makes V8 give up on
// them; each site sees few. They are natives, so nothing can replace them.
import { probed } from "./probes.js";

/** Code of the form `test?result:` that stands before the general call, or "" if this call has no such path. */
export function listAccessPath(name: string, receiver: string, args: readonly string[]): string {
  const isRead = name === "[]" && args.length === 1;
  if (!isRead && !(name === "[]=" && args.length === 2)) return "";
  const [index, value] = args;
  const isPosition = `typeof ${index}==="number"&&(${index}|0)===${index}&&${index}>=0`;
  const isInside = `${probed(receiver)}.isList&&${isPosition}&&${receiver}.head+${index}<${receiver}.items.length`;
  const element = `${receiver}.items[${receiver}.head+${index}]`;
  return `${isInside}?${isRead ? element : `${element}=${value}`}:`;
}

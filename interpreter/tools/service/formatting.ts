import type { IndexedFile } from "../../analysis/model/indexed-file.js";
import { format } from "../../formatter/format.js";
import type { Edit } from "./workspace.js";

/** Gives at most one edit, of whole lines. A file that does not parse gets none. */
export function formatDocument({ source, level }: IndexedFile): Edit[] {
  const result = format(source.text, level, source.path);
  if ("errors" in result || result.text === source.text) return [];
  const [before, after] = [source.text, result.text].map((text) => text.split(/(?<=\n)/));
  // The lines that stay at either end are left out, so that an editor keeps its cursor and marks there.
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const start = before.slice(0, head).join("").length;
  const end = before.slice(0, before.length - tail).join("").length;
  return [{ start, end, text: after.slice(head, after.length - tail).join("") }];
}

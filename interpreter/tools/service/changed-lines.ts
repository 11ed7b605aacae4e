import type { Edit } from "./workspace.js";

/** The one edit of whole lines that turns a text into another. It leaves out the lines that stay at either end. */
export function changedLines(oldText: string, newText: string): Edit {
  const [before, after] = [oldText, newText].map((text) => text.split(/(?<=\n)/));
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const start = before.slice(0, head).join("").length;
  const end = before.slice(0, before.length - tail).join("").length;
  return { start, end, text: after.slice(head, after.length - tail).join("") };
}

import { isDocHeader } from "../syntax/lexer.js";
import type { Comment } from "../syntax/tree.js";

/**
 * The doc comments between two offsets. The tree has none on a protocol's head or a layout's entry, since those are no
 * expressions.
 */
export function docCommentsBetween(comments: readonly Comment[], from: number, to: number): { lines: string[] }[] {
  const docs: { lines: string[] }[] = [];
  for (const { start, text } of comments) {
    if (start < from || start >= to) continue;
    if (isDocHeader(text)) docs.push({ lines: [] });
    else if (text.startsWith("#|")) docs.at(-1)?.lines.push(text.replace(/^#\| ?/, "").trimEnd());
  }
  return docs;
}

import type { IndexedFile } from "../../analysis/model/indexed-file.js";
import { format } from "../../formatter/format.js";
import { changedLines } from "./changed-lines.js";
import type { Edit } from "./workspace.js";

/** Gives at most one edit, of whole lines. A file that does not parse gets none. */
export function formatDocument({ source, level }: IndexedFile): Edit[] {
  const result = format(source.text, level, source.path);
  if ("errors" in result || result.text === source.text) return [];
  // An editor keeps its cursor and marks on the lines that stay.
  return [changedLines(source.text, result.text)];
}

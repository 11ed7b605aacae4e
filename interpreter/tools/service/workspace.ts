// What the service is told about the code around a file, and the forms that its answers share.
import type { Source } from "../../syntax/source.js";
import type { Span } from "../../syntax/tree.js";
import type { Checker } from "../check/checker.js";

/** Whose code a file is. Only "own" files may be edited. */
export type Origin = "own" | "dependency" | "outside";

export interface Workspace {
  /** Its model holds the text of every file that is known so far. */
  readonly checker: Checker;
  /** "pending" while files are still being added, and "partial" if there were too many to add. */
  readonly indexing: "pending" | "partial" | "complete";
  originOf(path: string): Origin;
  /** What may follow `folder` in a `require` in the file `from`. `folder` is empty or ends in `/`, as may each name. */
  requirable(folder: string, from: string): string[];
}

/** A workspace of the files that have been given to the checker's model, for code that lies on no disk. */
export function workspaceInMemory(checker: Checker): Workspace {
  return {
    checker,
    indexing: "complete",
    originOf: (path) => (checker.view.isInLibrary(path) ? "outside" : "own"),
    requirable: () => [],
  };
}

export interface Location extends Span {
  readonly source: Source;
}

/** Puts `text` in place of a span. */
export interface Edit extends Span {
  readonly text: string;
}

/** The edits must be in order, and must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const pieces = edits.map((edit, index) => text.slice(edits[index - 1]?.end ?? 0, edit.start) + edit.text);
  return pieces.join("") + text.slice(edits.at(-1)?.end ?? 0);
}

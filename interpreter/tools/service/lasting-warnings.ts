// Names cannot be judged in a file that does not parse. So that their warnings do not blink while a line is half typed,
// those that the edit cannot have changed are carried over from the text before it.
import type { IndexedFile } from "../../analysis/model/indexed-file.js";
import type { Span } from "../../syntax/tree.js";
import type { Report } from "../check/check-file.js";
import { NAME_WARNING_CODES } from "../check/names/index.js";
import { changedLines } from "./changed-lines.js";

const WORD = /\w+/g;

/** Gives the name warnings among `earlier`, the reports of the file's last text, that still stand. */
export function lastingWarnings({ source, errors }: IndexedFile, earlier: readonly Report[]): Report[] {
  const warnings = earlier.filter(({ code }) => NAME_WARNING_CODES.includes(code));
  if (errors.length === 0 || warnings.length === 0) return [];
  const before = warnings[0].source.text;
  const edit = changedLines(before, source.text);
  const typedWords = new Set(edit.text.match(WORD));
  const growth = source.text.length - before.length;
  const isUntouched = ({ start, end }: Span): boolean => end <= edit.start || start >= edit.end;
  const moved = <T extends Span>(span: T): T =>
    span.end <= edit.start ? span : { ...span, start: span.start + growth, end: span.end + growth };
  // The new lines may define or read the name.
  const isNamedInEdit = ({ start, end }: Span): boolean =>
    typedWords.has(before.slice(start, end).match(WORD)?.[0] ?? "");
  return warnings
    .filter((warning) => isUntouched(warning) && !isNamedInEdit(warning))
    .map((warning) => ({ ...moved(warning), source, fixes: warning.fixes.filter(isUntouched).map(moved) }));
}

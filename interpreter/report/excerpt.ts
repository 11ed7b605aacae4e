import type { Source } from "../syntax/source.js";
import type { Span } from "../syntax/tree.js";

/** One line of source as a terminal shows it, and the cells of it that a span covers. */
export interface Excerpt {
  readonly line: number;
  readonly text: string;
  readonly indent: number;
  readonly width: number;
}

/** A line longer than both together is clipped to this many UTF-16 units before and after the span's start. */
const KEPT_BEFORE = 80;
const KEPT_AFTER = 80;
const TAB = "    ";

// These are strings and not regex literals, whose Unicode tables V8 would build each time the interpreter starts.
/** Characters that would move the cursor, recolour the terminal or reorder the line. */
const UNPRINTABLE = String.raw`[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\u202A-\u202E\u2066-\u2069\uFEFF]`;
const NO_WIDTH = String.raw`[\p{Mn}\p{Me}\p{Cf}]`;
const DOUBLE_WIDTH = String.raw`[\p{Emoji_Presentation}\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE30-\uFE6F\uFF01-\uFF60\uFFE0-\uFFE6\u{20000}-\u{3FFFD}]`;

export function excerpt(source: Source, span: Span): Excerpt {
  // At the end of the file there is nothing to show, so the caret goes after the last text.
  const start = span.start < source.text.length ? span.start : source.text.trimEnd().length;
  const line = source.lineAt(start);
  const text = source.lineText(line);
  const from = Math.min(start - source.lineStart(line), text.length);

  const isLong = text.length > KEPT_BEFORE + KEPT_AFTER;
  const left = isLong ? characterStart(text, Math.max(0, from - KEPT_BEFORE)) : 0;
  const right = isLong ? characterStart(text, Math.min(text.length, from + KEPT_AFTER)) : text.length;
  const to = Math.min(from + span.end - span.start, right);
  const before = (left > 0 ? "…" : "") + printable(text.slice(left, from));
  const marked = printable(text.slice(from, to));
  const after = printable(text.slice(to, right)) + (right < text.length ? "…" : "");
  return { line, text: before + marked + after, indent: cellWidth(before), width: Math.max(1, cellWidth(marked)) };
}

/** Steps back from the middle of a surrogate pair. */
function characterStart(text: string, offset: number): number {
  return (text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset - 1 : offset;
}

function printable(text: string): string {
  return text.replaceAll("\t", TAB).replace(new RegExp(UNPRINTABLE, "gu"), "\uFFFD");
}

function cellWidth(text: string): number {
  const [noWidth, doubleWidth] = [NO_WIDTH, DOUBLE_WIDTH].map((source) => new RegExp(source, "u"));
  let width = 0;
  for (const character of text) {
    if (!noWidth.test(character)) width += doubleWidth.test(character) ? 2 : 1;
  }
  return width;
}

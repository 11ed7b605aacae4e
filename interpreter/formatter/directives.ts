// The comments that speak to our tools.
import type { Source } from "../syntax/source.js";
import type { Comment, Span } from "../syntax/tree.js";
import type { ParsedFile } from "./tokens.js";

const FENCE = /^#\s*myst:\s*format\s+(off|on)\b/;
const ALLOWANCE = /#\s*myst:\s*allow\b/;

export function startsLine(source: Source, { start }: Span): boolean {
  return source.lineStart(source.lineAt(start)) + source.indentationAt(start) === start;
}

/** The lines on which a `# myst: allow` silences a warning. Breaking one would move code out of its reach. */
export function allowedLines(source: Source, comments: readonly Comment[]): Set<number> {
  const allowances = comments.filter(({ text }) => ALLOWANCE.test(text));
  return new Set(allowances.map((comment) => source.lineAt(comment.start) + (startsLine(source, comment) ? 1 : 0)));
}

/** The text between each `# myst: format off` and the next `on`, or else the end of the file. */
export function fencedSpans({ source, comments }: ParsedFile): Span[] {
  const spans: Span[] = [];
  let start: number | undefined;
  for (const comment of comments) {
    const state = FENCE.exec(comment.text)?.[1];
    if (state === "off") start ??= source.lineStart(source.lineAt(comment.start) + 1);
    if (state !== "on" || start === undefined) continue;
    const lineStart = source.lineStart(source.lineAt(comment.start));
    spans.push({ start, end: startsLine(source, comment) ? lineStart : comment.start });
    start = undefined;
  }
  return start === undefined ? spans : [...spans, { start, end: source.text.length }];
}

/**
 * Puts the fenced text of the original back into its formatted form. A comment stays between the same two tokens, so
 * this works wherever the fences stand.
 */
export function restoreFenced(original: ParsedFile, formatted: ParsedFile): string {
  const kept = fencedSpans(original);
  const { text } = formatted.source;
  let result = "";
  let copied = 0;
  for (const [index, { start, end }] of fencedSpans(formatted).entries()) {
    result += text.slice(copied, start) + original.source.text.slice(kept[index].start, kept[index].end);
    copied = end;
  }
  return result + text.slice(copied);
}

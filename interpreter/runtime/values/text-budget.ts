// Bounds the work of writing a value whose text will be cut anyway, as in an error message.
import { isLeadSurrogate } from "./strings.js";

/** Returns the text, or its start and `…` if it is longer than `limit`. */
export function cutText(text: string, limit: number): string {
  if (text.length <= limit) return text;
  return `${text.slice(0, isLeadSurrogate(text.charCodeAt(limit - 1)) ? limit - 1 : limit)}…`;
}

/** Cuts two texts that are shown side by side, so that their first difference stays in view. */
export function cutAtDifference(one: string, other: string, limit: number): [string, string] {
  if (one.length <= limit && other.length <= limit) return [one, other];
  let shared = 0;
  while (shared < one.length && one[shared] === other[shared]) shared++;
  const isInView = shared < limit / 2 || one === other;
  let start = isInView ? 0 : shared - Math.floor(limit / 4);
  if (isLeadSurrogate(one.charCodeAt(start - 1))) start--;
  const excerpt = (text: string): string => (start > 0 ? "…" : "") + cutText(text.slice(start), limit);
  return [excerpt(one), excerpt(other)];
}

/**
 * Counts what has been written, and leaves out all that comes after the limit. It never counts more than was written, so
 * the text is right up to the limit, and is longer than that if anything is missing.
 */
export class TextBudget {
  constructor(private remaining = Number.POSITIVE_INFINITY) {}

  /** Returns enough of a piece of text to pass the limit. */
  take(text: string): string {
    const piece = cutText(text, Math.max(this.remaining, 0) + 1);
    this.remaining -= piece.length;
    return piece;
  }

  /** Joins the texts of some items. It counts one more character, for the bracket that its caller puts before them. */
  join<T>(items: Iterable<T>, textOf: (item: T) => string, separator: string): string {
    const texts: string[] = [];
    this.remaining--;
    for (const item of items) {
      if (this.remaining < 0) break;
      if (texts.length > 0) this.remaining -= separator.length;
      texts.push(textOf(item));
    }
    return texts.join(separator);
  }
}

// Bounds the work of writing a value whose text will be cut anyway, as in an error message.
import { isLeadSurrogate } from "./strings.js";

/** Returns the text, or its start and `…` if it is longer than `limit`. */
export function cutText(text: string, limit: number): string {
  if (text.length <= limit) return text;
  return `${text.slice(0, isLeadSurrogate(text.charCodeAt(limit - 1)) ? limit - 1 : limit)}…`;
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

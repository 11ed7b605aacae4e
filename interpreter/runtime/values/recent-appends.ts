// V8 joins long strings without copying them, but copies all of the result when any of it is read. A program that looks
// at the end of a String between appends would take quadratic time, so the last few pieces are kept where they can be read.
import { concatStrings, sizeOf } from "./strings.js";
import type { MystString } from "./values.js";

/** Copying a shorter String costs too little to matter. */
const LONG_STRING = 1024;

/** Each keeps a long String alive, so there are few. */
const KEPT_APPENDS = 4;

interface Append {
  before: MystString;
  piece: MystString;
  after: MystString;
}

export class RecentAppends {
  /** A ring, in which `newest` is the last that was written. */
  private readonly appends: Append[] = Array.from({ length: KEPT_APPENDS }, () => ({
    before: "",
    piece: "",
    after: "",
  }));
  private newest = 0;

  /** Returns `before + piece`. */
  append(before: MystString, piece: MystString): MystString {
    const after = concatStrings(before, piece);
    if (sizeOf(before) >= LONG_STRING) this.remember(before, piece, after);
    return after;
  }

  /** Returns an end of the String with at least `size` characters, or else all of it. */
  endOf(whole: MystString, size: number): MystString {
    if (sizeOf(whole) < LONG_STRING) return whole;
    let end: MystString = "";
    let rest = whole;
    for (let age = 0; age < KEPT_APPENDS && sizeOf(end) < size; age++) {
      const { before, piece, after } = this.appends[(this.newest + KEPT_APPENDS - age) % KEPT_APPENDS];
      if (after !== rest) continue;
      end = concatStrings(piece, end);
      rest = before;
    }
    return sizeOf(end) < size ? whole : end;
  }

  private remember(before: MystString, piece: MystString, after: MystString): void {
    // Stray bytes that met have formed a character, so the result does not end with the piece.
    if (sizeOf(after) !== sizeOf(before) + sizeOf(piece)) return;
    this.newest = (this.newest + 1) % KEPT_APPENDS;
    const append = this.appends[this.newest];
    append.before = before;
    append.piece = piece;
    append.after = after;
  }
}

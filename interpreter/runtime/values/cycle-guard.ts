// Keeps the text of a value with cycles finite, and of a reasonable size.
import type { Value } from "./values.js";

/** In a web of objects the paths without a repeat are exponentially many, so past this length none is written again. */
const LENGTH_WITH_REPEATS = 100_000;

/** What has been written so far of the outermost value. */
interface Progress {
  length: number;
  /** The values that have been written since a cycle was met. A value without cycles needs no such record. */
  written: Set<Value> | undefined;
}

/** Follows the writing of one value at a time, with all that is nested in it. */
export class CycleGuard {
  private progress: Progress = { length: 0, written: undefined };

  /**
   * `open` holds the values that are being written, each inside the one before. If `outer` is writing a value too, our
   * text becomes part of that one's, and counts towards its length.
   */
  constructor(
    private readonly open = new Set<Value>(),
    private readonly outer?: CycleGuard,
  ) {}

  /** Returns what `write` does, or else `cycle` if the value is inside itself, or `repeat` if there is no more room. */
  text(value: Value, write: () => string, cycle: string, repeat = cycle): string {
    const { open, outer } = this;
    if (open.size === 0) this.progress = outer?.open.size ? outer.progress : { length: 0, written: undefined };
    const { progress } = this;
    if (open.has(value)) {
      progress.written ??= new Set();
      return cycle;
    }
    if (progress.length > LENGTH_WITH_REPEATS && progress.written?.has(value)) return repeat;
    const start = progress.length;
    open.add(value);
    try {
      const text = write();
      progress.length = start + text.length;
      progress.written?.add(value);
      return text;
    } finally {
      open.delete(value);
    }
  }
}

// The form in which values cross to another thread. It is flat, so neither a cycle nor any depth is a problem, and it is
// mostly typed arrays, which JavaScript copies far more quickly than it does many small objects.

/**
 * What a slot of a tape holds. An item is one slot. A node stands for an object, and is a slot followed by items. Those
 * that end in variables have their count, and then the key and the value of each.
 */
export const Tag = {
  nil: 0,
  false: 1,
  true: 2,
  number: 3,
  /** The index of a String among the extras. */
  string: 4,
  /** The index of a node. */
  reference: 5,
  /** A node, with its count of elements. Those and its variables follow. */
  list: 6,
  /** A node, with its count of entries. The keys and values in turn, and its variables, follow. */
  map: 7,
  /** A node, with the index of its natives' data among the extras, or -1. Its type and variables follow. */
  instance: 8,
  /** A node, with its value. */
  wholeFloat: 9,
  /** A node, with its nearest double. Its low bits follow. */
  wideInteger: 10,
  /** These nodes have the index of their text, name or path among the extras. */
  wideString: 11,
  symbol: 12,
  named: 13,
} as const;

export interface Tape {
  readonly tags: Uint8Array;
  readonly numbers: Float64Array;
  /** The slot at which each node starts. */
  readonly nodes: Uint32Array;
  readonly extras: unknown[];
}

export class TapeWriter {
  length = 0;
  readonly nodes: number[] = [];
  readonly extras: unknown[] = [];
  private tags = new Uint8Array(16);
  private numbers = new Float64Array(16);

  write(tag: number, number: number): void {
    if (this.length === this.tags.length) this.grow();
    this.tags[this.length] = tag;
    this.numbers[this.length++] = number;
  }

  /** Returns its index. */
  addExtra(extra: unknown): number {
    return this.extras.push(extra) - 1;
  }

  finish(): Tape {
    const { tags, numbers, length, nodes, extras } = this;
    return { tags: tags.slice(0, length), numbers: numbers.slice(0, length), nodes: new Uint32Array(nodes), extras };
  }

  private grow(): void {
    const { tags, numbers, length } = this;
    this.tags = new Uint8Array(2 * length);
    this.numbers = new Float64Array(2 * length);
    this.tags.set(tags);
    this.numbers.set(numbers);
  }
}

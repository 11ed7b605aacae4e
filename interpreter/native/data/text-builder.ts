const PIECES_PER_BATCH = 2048;

/** Joins pieces in batches, since a text held as millions of small Strings takes many times its size. */
export class TextBuilder {
  private joined = "";
  private pieces: string[] = [];

  add(piece: string): void {
    if (this.pieces.push(piece) < PIECES_PER_BATCH) return;
    this.joined += this.pieces.join("");
    this.pieces = [];
  }

  finish(): string {
    return this.joined + this.pieces.join("");
  }
}

/** The names that read as variables rather than calls, in one file, `def`, type, module or clause. */
export class DeclaredNames {
  private readonly names = new Set<string>();
  /** The names that half-typed code was about to declare. They are kept apart so that they cause no further errors. */
  private tentativeNames: Set<string> | undefined = undefined;
  private readonly history: string[] = [];

  has(name: string): boolean {
    return this.names.has(name);
  }

  hasTentative(name: string): boolean {
    return this.tentativeNames?.has(name) === true;
  }

  all(): Set<string> {
    return new Set([...this.names, ...(this.tentativeNames ?? [])]);
  }

  add(name: string): void {
    if (this.names.has(name)) return;
    this.names.add(name);
    this.history.push(name);
  }

  addTentative(name: string): void {
    if (this.has(name) || this.hasTentative(name)) return;
    this.tentativeNames ??= new Set();
    this.tentativeNames.add(name);
    this.history.push(name);
  }

  /** A block forgets its names by going back to a mark, which costs less than a copy of the set for each block. */
  mark(): number {
    return this.history.length;
  }

  forgetSince(mark: number): void {
    while (this.history.length > mark) {
      const name = this.history.pop() as string;
      // A name that is in both sets was tentative first, so it leaves that set last.
      if (!this.names.delete(name)) this.tentativeNames?.delete(name);
    }
  }
}

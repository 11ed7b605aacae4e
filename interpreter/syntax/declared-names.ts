import type { Name } from "./tree.js";

/** The names that read as variables rather than calls, in one file, `def`, type, module or clause. */
export class DeclaredNames {
  readonly names = new Set<string>();
  private readonly history: string[] = [];

  has(name: string): boolean {
    return this.names.has(name);
  }

  add(name: string): void {
    if (this.names.has(name)) return;
    this.names.add(name);
    this.history.push(name);
  }

  addAll(names: readonly Name[]): void {
    for (const { text } of names) this.add(text);
  }

  /** A block forgets its names by going back to a mark, which costs less than a copy of the set for each block. */
  mark(): number {
    return this.history.length;
  }

  forgetSince(mark: number): void {
    while (this.history.length > mark) this.names.delete(this.history.pop() as string);
  }
}

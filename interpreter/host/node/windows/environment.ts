/** Windows' variables: `Path` and `PATH` are one name, which keeps the spelling that it was first given. */
export class CaselessMap extends Map<string, string> {
  private readonly spellings = new Map<string, string>();

  constructor(entries: Iterable<readonly [string, string]>) {
    super();
    for (const [name, value] of entries) this.set(name, value);
  }

  override get(name: string): string | undefined {
    return super.get(this.spellingOf(name));
  }

  override has(name: string): boolean {
    return super.has(this.spellingOf(name));
  }

  override set(name: string, value: string): this {
    if (!this.has(name)) this.spellings.set(name.toUpperCase(), name);
    return super.set(this.spellingOf(name), value);
  }

  override delete(name: string): boolean {
    return super.delete(this.spellingOf(name));
  }

  private spellingOf(name: string): string {
    return this.spellings.get(name.toUpperCase()) ?? name;
  }
}

/** This is enough for the literals of a large program, and keeps texts made at run time from filling the memory. */
const MAX_ENTRIES = 2000;

/** Remembers what was made from a text, such as a compiled regex. */
export class BoundedCache<Made> {
  private readonly entries = new Map<string, Made>();

  constructor(private readonly make: (text: string) => Made) {}

  get(text: string): Made {
    let made = this.entries.get(text);
    if (made === undefined) {
      made = this.make(text);
      if (this.entries.size === MAX_ENTRIES) this.entries.clear();
      this.entries.set(text, made);
    }
    return made;
  }
}

// What a hint tells people to write. The code is kept apart from the words, with the release that it needs, so that a
// hint never offers what the running release lacks, and a test can run every piece of it.
import { isAlive, type Version } from "../../releases.js";

interface Way {
  readonly code: string;
  readonly since?: Version;
}

/** The ways to do one thing, from the newest to the oldest. */
export class Suggestion {
  constructor(
    private readonly purpose: string | undefined,
    private readonly ways: readonly Way[],
  ) {}

  /** Adds a way for the releases that lack those before it. */
  or(code: string, since?: Version): Suggestion {
    return new Suggestion(this.purpose, [...this.ways, { code, since }]);
  }

  codeFor(version: Version): string | undefined {
    return this.ways.find((way) => isAlive(way, version))?.code;
  }

  textFor(version: Version): string {
    const { purpose, ways } = this;
    const code = this.codeFor(version);
    if (code !== undefined) return purpose ? `To ${purpose}, write \`${code}\`.` : `Myst's way is \`${code}\`.`;
    const { code: later, since } = ways[ways.length - 1];
    const way = `you can write \`${later}\`${purpose ? ` to ${purpose}` : ""}`;
    return `From ${since} on, ${way}: run \`mtenv install v${since}\`.`;
  }
}

/** Sentences, which are true of every release, and suggestions. */
export type Advice = readonly (string | Suggestion)[];

/** A row of a table: what was written, and then the advice for it. */
export type Habit<Key> = readonly [Key, ...Advice];

export const write = (code: string, since?: Version): Suggestion => new Suggestion(undefined, [{ code, since }]);

/** `purpose` completes "To …, write". */
export const to = (purpose: string, code: string, since?: Version): Suggestion =>
  new Suggestion(purpose, [{ code, since }]);

export function adviceText(advice: Advice, version: Version): string {
  return advice.map((part) => (typeof part === "string" ? part : part.textFor(version))).join(" ");
}

/** Looks a name up in a table whose keys list names, with blanks between them. */
export function adviceForName(habits: readonly Habit<string>[], name: string, version: Version): string | undefined {
  const [, ...advice] = habits.find(([names]) => names.split(" ").includes(name)) ?? [];
  return advice.length > 0 ? adviceText(advice, version) : undefined;
}

/**
 * Gives the advice of the first pattern that matches a text. A named group stands for that word of the advice, so
 * `(?<item>\w+)` puts what was written in place of `item`.
 */
export function adviceForText(habits: readonly Habit<RegExp>[], text: string, version: Version): string | undefined {
  for (const [pattern, ...advice] of habits) {
    const found = pattern.exec(text);
    if (!found) continue;
    const written = new Map(Object.entries(found.groups ?? {}));
    return adviceText(advice, version).replace(/\w+/g, (word) => written.get(word) ?? word);
  }
  return undefined;
}

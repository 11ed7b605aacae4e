// What a hint tells people to write. The code is kept apart from the words, with the release that it needs, so that a
// hint never offers what the running release lacks, and a test can run every piece of it.
import { isAlive, type Lifetime, type Version } from "../../releases.js";

interface Way {
  readonly code: string;
  readonly since?: Version;
}

/** The ways to do one thing, from the newest to the oldest. */
export class Suggestion {
  constructor(
    private readonly purpose: string | undefined,
    private readonly ways: readonly Way[],
    private readonly namesNewest = false,
  ) {}

  /** Adds a way for the releases that lack those before it. */
  or(code: string, since?: Version): Suggestion {
    return new Suggestion(this.purpose, [...this.ways, { code, since }], this.namesNewest);
  }

  /** Like `or`, where the habit itself works in a later release, which the older ones then name too. */
  formerly(code: string, since?: Version): Suggestion {
    return new Suggestion(this.purpose, [...this.ways, { code, since }], true);
  }

  codeFor(version: Version): string | undefined {
    return this.ways.find((way) => isAlive(way, version))?.code;
  }

  textFor(version: Version): string {
    const { purpose, ways } = this;
    const code = this.codeFor(version);
    if (code === undefined) return offerOfLater(ways[this.namesNewest ? 0 : ways.length - 1], purpose);
    const text = purpose ? `To ${purpose}, write \`${code}\`.` : `Myst's way is \`${code}\`.`;
    return this.namesNewest && code !== ways[0].code ? `${text} ${offerOfLater(ways[0], undefined)}` : text;
  }
}

function offerOfLater({ code, since }: Way, purpose: string | undefined): string {
  return `From ${since} on, you can write \`${code}\`${purpose ? ` to ${purpose}` : ""}: run \`mtenv install v${since}\`.`;
}

/** Advice that is true of only some releases. The others leave it out. */
export class DatedAdvice {
  constructor(
    private readonly lifetime: Lifetime,
    readonly advice: Advice,
  ) {}

  textFor(version: Version): string {
    return isAlive(this.lifetime, version) ? adviceText(this.advice, version) : "";
  }
}

/** A plain sentence must be true of every release. */
export type Advice = readonly (string | Suggestion | DatedAdvice)[];

export const before = (until: Version, ...advice: Advice): DatedAdvice => new DatedAdvice({ until }, advice);

export const from = (since: Version, ...advice: Advice): DatedAdvice => new DatedAdvice({ since }, advice);

/** A row of a table: what was written, and then the advice for it. */
export type Habit<Key> = readonly [Key, ...Advice];

export const write = (code: string, since?: Version): Suggestion => new Suggestion(undefined, [{ code, since }]);

/** `purpose` completes "To …, write". */
export const to = (purpose: string, code: string, since?: Version): Suggestion =>
  new Suggestion(purpose, [{ code, since }]);

export function adviceText(advice: Advice, version: Version): string {
  const texts = advice.map((part) => (typeof part === "string" ? part : part.textFor(version)));
  return texts.filter((text) => text !== "").join(" ");
}

/** Looks a name up in a table whose keys list names, with blanks between them. */
export function adviceForName(habits: readonly Habit<string>[], name: string, version: Version): string | undefined {
  const [, ...advice] = habits.find(([names]) => names.split(" ").includes(name)) ?? [];
  return adviceText(advice, version) || undefined;
}

/**
 * Gives the advice of the first pattern that matches a text, and has any for the release. A named group stands for that
 * word of the advice, so `(?<item>\w+)` puts what was written in place of `item`.
 */
export function adviceForText(habits: readonly Habit<RegExp>[], text: string, version: Version): string | undefined {
  for (const [pattern, ...advice] of habits) {
    const found = pattern.exec(text);
    const hint = found && adviceText(advice, version);
    if (!hint) continue;
    const written = new Map(Object.entries(found.groups ?? {}));
    return hint.replace(/\w+/g, (word) => written.get(word) ?? word);
  }
  return undefined;
}

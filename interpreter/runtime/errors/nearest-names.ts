const MOST_SUGGESTIONS = 3;

/** Returns the edit distance between two texts. Swapping two neighbours counts as one edit. */
function distance(one: string, other: string): number {
  const rows = [Array.from({ length: other.length + 1 }, (_, index) => index)];
  for (let i = 1; i <= one.length; i++) {
    const row = [i];
    for (let j = 1; j <= other.length; j++) {
      const replaced = rows[i - 1][j - 1] + (one[i - 1] === other[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && one[i - 1] === other[j - 2] && one[i - 2] === other[j - 1];
      row[j] = Math.min(replaced, rows[i - 1][j] + 1, row[j - 1] + 1, isSwap ? rows[i - 2][j - 2] + 1 : replaced);
    }
    rows.push(row);
  }
  return rows[one.length][other.length];
}

/** Spellings that differ only in case, `_`, `@` or a suffix count as the same word. */
export const wordOf = (name: string): string => name.toLowerCase().replace(/[_@?!]/g, "");

/** Returns the candidates that are closest to a name, if any is close enough to be a typo. */
export function nearestNames(name: string, candidates: Iterable<string>): string[] {
  const word = wordOf(name);
  const limit = Math.min(3, Math.floor(word.length / 3));
  const near = [...new Set(candidates)]
    .filter((other) => other !== name && /^@?[A-Za-z]/.test(other) && other.endsWith("=") === name.endsWith("="))
    .filter((other) => Math.abs(wordOf(other).length - word.length) <= limit)
    .map((other) => ({ other, edits: distance(word, wordOf(other)) }))
    .filter(({ edits }) => edits <= limit);
  const least = near.reduce((best, { edits }) => Math.min(best, edits), limit);
  return near
    .filter(({ edits }) => edits === least)
    .map(({ other }) => other)
    .sort((one, other) => distance(name, one) - distance(name, other))
    .slice(0, MOST_SUGGESTIONS);
}

/** Short names are left out, since almost any two of them are one edit apart. */
export function isOneEditApart(name: string, other: string): boolean {
  return other.length > 4 && Math.abs(name.length - other.length) <= 1 && distance(name, other) === 1;
}

export function didYouMean(names: readonly string[]): string | undefined {
  return names.length > 0 ? `Did you mean ${names.map((name) => `\`${name}\``).join(" or ")}?` : undefined;
}

/** Ranks how well a name fits what was typed, from 0 for a prefix. Undefined if it lacks those letters, in order. */
function matchRank(typed: string, name: string): number | undefined {
  const [wanted, offered] = [typed.toLowerCase(), name.toLowerCase()];
  if (offered.startsWith(wanted)) return 0;
  if (offered.includes(wanted)) return 1;
  let matched = 0;
  for (const letter of offered) if (letter === wanted[matched]) matched++;
  return matched === wanted.length ? 2 : undefined;
}

/** The items whose names fit, the best first, and otherwise in their order. */
export function bestMatches<T>(typed: string, items: readonly T[], nameOf: (item: T) => string): T[] {
  const byRank: T[][] = [[], [], []];
  for (const item of items) {
    const rank = matchRank(typed, nameOf(item));
    if (rank !== undefined) byRank[rank].push(item);
  }
  return byRank.flat();
}

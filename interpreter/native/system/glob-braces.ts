// Expands the `{a,b}` of a glob. Unlike bash it has no ranges, and one choice needs no comma, so `{a}` is `a`.

/** Each pair of braces multiplies the patterns, so a short glob could stand for billions. */
export const MAX_EXPANSIONS = 100_000;

/** One pair of braces while it is read: its finished choices, and the texts that the current choice stands for so far. */
interface Group {
  readonly finished: string[];
  current: string[];
}

/** Returns the positions of the braces that pair up. Any other is plain text. */
function pairedBraces(tokens: readonly string[]): Set<number> {
  const paired = new Set<number>();
  const open: number[] = [];
  for (const [index, token] of tokens.entries()) {
    if (token === "{") open.push(index);
    else if (token === "}" && open.length > 0) paired.add(open.pop() as number).add(index);
  }
  return paired;
}

/** Returns the patterns without braces that a glob stands for, or undefined if they are too many. */
export function expandBraces(pattern: string): string[] | undefined {
  const tokens = pattern.match(/\\.?|[{,}]|[^\\{,}]+/gs) ?? [];
  const paired = pairedBraces(tokens);
  const outer: Group[] = [];
  let group: Group = { finished: [], current: [""] };
  for (const [index, token] of tokens.entries()) {
    if (token === "{" && paired.has(index)) {
      outer.push(group);
      group = { finished: [], current: [""] };
    } else if (token === "," && outer.length > 0) {
      for (const choice of group.current) group.finished.push(choice);
      if (group.finished.length > MAX_EXPANSIONS) return undefined;
      group.current = [""];
    } else {
      const endings = paired.has(index) ? [...new Set(group.finished.concat(group.current))] : [token];
      if (paired.has(index)) group = outer.pop() as Group;
      if (group.current.length * endings.length > MAX_EXPANSIONS) return undefined;
      group.current = group.current.flatMap((start) => endings.map((ending) => start + ending));
    }
  }
  return [...new Set(group.current)];
}

// Puts comments, line breaks and blanks between the tokens of a program, wherever it still parses with them.
import { parseWithTokens } from "../../interpreter/formatter/tokens.js";
import type { Level } from "../../interpreter/releases.js";
import { Source } from "../../interpreter/syntax/source.js";
import type { Random } from "./random.js";

// biome-ignore format: a list of texts
const FILLINGS = [
  " # N\n", " # N\n", "\n# N\n", "\n\n  # N\n\n", " # N\n# N\n", "#N\n", " #=> N\n", " #doc N\n", "\n#doc N\n#| N\n",
  " #| N\n", " # myst: allow N\n", "\n# myst: allow N\n", "\n", "\n\n\n", "  \t",
];

/** Makes one attempt for each of `count` gaps. Each comment has a number of its own. */
export function scatterComments(random: Random, program: string, level: Level, count: number): string {
  const read = (text: string) => parseWithTokens(new Source("", text), level);
  const { starts, ends } = read(program).tokens;
  const places = random.several(count, count, () => random.pick(random.oneIn(3) ? starts : ends));
  let text = program;
  let serial = 0;
  for (const place of places.sort((one, other) => other - one)) {
    const filling = random.pick(FILLINGS).replaceAll("N", () => `c${serial++}`);
    const changed = text.slice(0, place) + filling + text.slice(place);
    if (read(changed).diagnostics.length === 0) text = changed;
  }
  return text;
}

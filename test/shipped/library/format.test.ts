import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { fuzzSeeds, Random } from "../../support/random.js";
import { answersTo, digits } from "./data-support.js";

test("%f and %e round and pad as C's printf does, which awk calls", () => {
  const lines = [...fuzzSeeds(2000)].map((seed) => {
    const random = new Random(seed);
    const directive = `%${random.pick(["", "+", "0", "-"])}${1 + random.below(12)}.${random.below(random.pick([5, 25]))}`;
    const tie = `${(1 + random.below(4000)) / 16}`;
    const nearTie = `${digits(random, 1, 3)}.${digits(random, 0, 3)}5`;
    const any = `1${digits(random, 0, 16)}e${random.below(60) - 40}`;
    return `${directive}${random.pick(["f", "f", "e"])} ${random.pick(["", "-"])}${random.pick([tie, nearTie, any])}`;
  });
  const options = { input: lines.join("\n"), encoding: "utf8", env: { ...process.env, LC_ALL: "C" } } as const;
  const expected = execFileSync("awk", ['{ printf($1 "\\n", $2) }'], options).split("\n").slice(0, -1);
  const definitions = "def answer(line); [template, number] = line.split; format(template, number.to_f); end";
  expect(answersTo(definitions, lines)).toEqual(expected);
});

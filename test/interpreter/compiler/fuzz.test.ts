// Whatever parses must compile to JavaScript that parses. test/shipped/fuzz.test.ts runs generated programs.
import { expect, it } from "vitest";
import { compile } from "../../../interpreter/compiler/compile.js";
import { levelOf } from "../../../interpreter/releases.js";
import { parse } from "../../../interpreter/syntax/parse.js";
import { Source } from "../../../interpreter/syntax/source.js";
import { readCases } from "../../support/cases.js";
import { mutate } from "../../support/mutate.js";
import { fuzzSeeds, leastCount, Random } from "../../support/random.js";
import { pickVersion } from "../../support/versions.js";

it("compiles every mutated program that still parses", { timeout: 3_600_000 }, () => {
  const programs = readCases(["test/conformance"]).map(({ files }) => files["main.mt"]);
  const seeds = [...fuzzSeeds(3000)];
  let compiled = 0;
  for (const seed of seeds) {
    const random = new Random(seed);
    const level = levelOf(pickVersion(random));
    const original = random.pick(programs);
    const source = new Source("/main.mt", mutate(random, original));
    const { tree, diagnostics } = parse(source, level);
    if (diagnostics.length > 0) continue;
    for (const fastPaths of [false, true]) {
      const translate = () =>
        new Function(compile(tree, source, { level, key: "main", isLibrary: false, fastPaths }).text);
      expect(translate, `FUZZ_SEED=${seed}, fastPaths: ${fastPaths}\n${source.text}`).not.toThrow();
    }
    if (source.text !== original && tree.statements.length > 0) compiled++;
  }
  // About one in eight does.
  expect(compiled).toBeGreaterThanOrEqual(leastCount(0.1, seeds.length));
});

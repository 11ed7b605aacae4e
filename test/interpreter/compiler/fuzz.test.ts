// Whatever parses must compile to JavaScript that parses, and run without an error of the host's.
import { expect, it } from "vitest";
import { compile } from "../../../interpreter/compiler/compile.js";
import { levelOf, RELEASES } from "../../../interpreter/releases.js";
import { parse } from "../../../interpreter/syntax/parse.js";
import { Source } from "../../../interpreter/syntax/source.js";
import { readCases } from "../../support/cases.js";
import { generateProgram } from "../../support/generate-program.js";
import { mutate } from "../../support/mutate.js";
import { runMyst, WITHOUT_FAST_PATHS } from "../../support/myst.js";
import { fuzzSeeds, Random } from "../../support/random.js";

const LONG = { timeout: 3_600_000 };

it("compiles every mutated program that still parses", LONG, () => {
  const programs = readCases(["test/conformance"]).map(({ files }) => files["main.mt"]);
  let compiled = 0;
  for (const seed of fuzzSeeds(1500)) {
    const random = new Random(seed);
    const level = levelOf(random.pick(["0.6.2", "0.7.0", random.pick(RELEASES).version] as const));
    const source = new Source("/main.mt", mutate(random, random.pick(programs)));
    const { tree, diagnostics } = parse(source, level);
    if (diagnostics.length > 0) continue;
    const translate = () =>
      new Function(compile(tree, source, { level, key: "main", isLibrary: false, fastPaths: true }).text);
    expect(translate, `seed ${seed}\n${source.text}`).not.toThrow();
    compiled++;
  }
  expect(compiled).toBeGreaterThan(0);
});

it("runs generated programs to a Myst outcome, the same with the fast paths on and off", LONG, () => {
  for (const seed of fuzzSeeds(60)) {
    const random = new Random(seed);
    const release = random.pick(["0.6.2", "0.7.0", random.pick(RELEASES).version] as const);
    const program = generateProgram(random, levelOf(release));
    const firstLines = [true, false].map((fastPaths) => {
      let stderr = "";
      expect(
        () => ({ stderr } = runMyst(program, { release, optimisations: fastPaths ? {} : WITHOUT_FAST_PATHS })),
        `seed ${seed}\n${program}`,
      ).not.toThrow();
      return stderr.match(/^Uncaught.*/m)?.[0];
    });
    if (!firstLines.join().includes("Stack overflow"))
      expect(firstLines[0], `seed ${seed}\n${program}`).toBe(firstLines[1]);
  }
});

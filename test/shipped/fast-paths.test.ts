// Every fast path must give exactly what the general path gives.

import { describe, expect, it } from "vitest";
import type { Library } from "../../interpreter/loader/library.js";
import { levelOf } from "../../interpreter/releases.js";
import { generateWorkload } from "../support/generate-workload.js";
import { agreedOutcome } from "../support/optimisations.js";
import { fuzzSeeds, leastCount, Random } from "../support/random.js";
import { buildOf, type RunOptions, runMyst } from "../support/shipped.js";
import { MAIN_VERSIONS } from "../support/versions.js";

/** The library with `from` replaced in one file. */
function edited(library: Library, file: string, from: RegExp, to: string): Library {
  const text = Buffer.from(library.read(file)).toString();
  expect(text).toMatch(from);
  return {
    ...library,
    read: (name) => (name === file ? Buffer.from(text.replace(from, to)) : library.read(name)),
    precompiled: (name) => (name === file ? undefined : library.precompiled(name)),
  };
}

function compare(seed: number, options: RunOptions) {
  const program = `# FUZZ_SEED=${seed}\n${generateWorkload(new Random(seed), levelOf(options.release))}`;
  const { status, stdout, stderr } = agreedOutcome(program, options);
  // Some operands spring a trap, as in `[1] * 2`.
  const errors = stderr.replace(/^WARNING: .*\n( {2}.*\n)*/gm, "");
  expect({ status, errors }, program).toEqual({ status: 0, errors: "" });
  return stdout;
}

describe.each(MAIN_VERSIONS)("on %s", (release) => {
  it("generated programs print the same with each optimisation", { timeout: 3_600_000 }, () => {
    const outputs = Array.from(fuzzSeeds(15), (seed) => compare(seed, { release }));
    // Each line that is a List holds the results of the program's expressions for one pair of operands.
    const varied = outputs.filter((output) => new Set(output.match(/^\[.*/gm)).size >= 20);
    expect(varied.length).toBeGreaterThanOrEqual(leastCount(0.8, outputs.length));
  });

  it("a splat as an operand is one List, on every path", () => {
    const { stdout } = agreedOutcome("a = [1]; a += *[2, 3]; STDOUT.puts(a + *[4])", { release });
    expect(stdout).toBe("[1,2,3,4]\n");
  });

  it("an edit to the stdlib reaches the fast paths too", () => {
    const library = edited(buildOf(release).library, "range.mt", /current\.successor/, "current.successor.successor");
    const program = "150.times{ STDOUT.puts(%Range{1, 5}.map{ |n| n }) }";
    expect(runMyst(program, { release, library }).stdout).toBe("[1,3,5]\n".repeat(150));
    for (const seed of [101, 102, 103]) compare(seed, { release, library });
  });
});

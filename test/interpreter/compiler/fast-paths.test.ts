// Every fast path must give exactly what the general path gives.
import { describe, expect, it } from "vitest";
import type { Library } from "../../../interpreter/loader/library.js";
import { generateWorkload } from "../../support/generate-workload.js";
import { buildOf, runMyst, WITHOUT_FAST_PATHS } from "../../support/myst.js";
import { fuzzSeeds, Random } from "../../support/random.js";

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

function compare(seed: number, options: Parameters<typeof runMyst>[1]) {
  const program = generateWorkload(new Random(seed));
  const general = runMyst(program, { ...options, optimisations: WITHOUT_FAST_PATHS });
  const fast = runMyst(program, options);
  expect({ seed, program, status: general.status, stderr: general.stderr }).toEqual({
    seed,
    program,
    status: 0,
    stderr: "",
  });
  expect(fast.stdout.split("\n"), `seed ${seed}\n${program}`).toEqual(general.stdout.split("\n"));
  return fast.stdout;
}

describe.each(["0.6.2", "0.7.0"] as const)("on %s", (release) => {
  it("generated programs print the same with the fast paths on and off", { timeout: 3_600_000 }, () => {
    for (const seed of fuzzSeeds(15)) compare(seed, { release });
  });

  it("an edit to the stdlib reaches the fast paths too", () => {
    const library = edited(buildOf(release).library, "range.mt", /current\.successor/, "current.successor.successor");
    const program = "150.times{ STDOUT.puts(%Range{1, 5}.map{ |n| n }) }";
    expect(runMyst(program, { release, library }).stdout).toBe("[1,3,5]\n".repeat(150));
    for (const seed of [101, 102, 103]) compare(seed, { release, library });
  });
});

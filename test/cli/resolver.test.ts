import fc from "fast-check";
import satisfies from "semver/functions/satisfies.js";
import { expect, test } from "vitest";
import { type Candidate, type Need, resolve } from "../../cli/projects/resolver.js";

type Asks = Record<string, { range: string; url: string }>;
/** By name, newest first. A version without `asks` does not run on the project's Myst. */
type Graph = Record<string, { version: string; asks: Asks | null }[]>;

const needsOf = (asks: Asks): Need[] =>
  Object.entries(asks).map(([name, { range, url }]) => ({ name, range, source: { kind: "git", url } }));

async function solve(root: Asks, graph: Graph, locked: Record<string, string> = {}) {
  let inspections = 0;
  const offers = new Map<string, Candidate[]>();
  const offered = ({ name, source }: Need) => {
    const key = JSON.stringify([name, source]);
    const inspect = (asks: Asks | null) => async () => {
      inspections++;
      return asks ? { needs: needsOf(asks) } : { needsMyst: ">=9" };
    };
    if (!offers.has(key))
      offers.set(
        key,
        graph[name].map(({ version, asks }) => ({ name, version, inspect: inspect(asks) })),
      );
    return offers.get(key) as Candidate[];
  };
  const resolution = await resolve(needsOf(root), {
    preferred: (need) => offered(need).find(({ version }) => version === locked[need.name]),
    all: async (need) => offered(need),
  });
  if ("clashes" in resolution) expect(resolution.clashes).not.toEqual([]);
  const versions =
    "chosen" in resolution ? [...resolution.chosen].map(([name, { version }]) => [name, version]) : undefined;
  return { versions: versions && Object.fromEntries(versions), inspections };
}

/** Tries every assignment of a version to each name. Of the valid ones, the best is first by rank, in settling order. */
function bruteForce(root: Asks, graph: Graph, locked: Record<string, string>) {
  let assignments: Record<string, number>[] = [{}];
  for (const [name, versions] of Object.entries(graph))
    assignments = assignments.flatMap((partial) => versions.map((_, index) => ({ ...partial, [name]: index })));
  const solutions = assignments.flatMap((assignment) => {
    const pick = (name: string) => graph[name][assignment[name]];
    const urls = new Map<string, string>();
    const order: string[] = [];
    for (let level: (Asks | null)[] = [root]; level.length > 0; ) {
      if (level.includes(null)) return [];
      const asked = level.flatMap((asks) => Object.entries(asks as Asks));
      for (const [name, { range, url }] of asked) {
        if (!satisfies(pick(name).version, range) || (urls.get(name) ?? url) !== url) return [];
        urls.set(name, url);
      }
      const names = [...new Set(asked.map(([name]) => name))].filter((name) => !order.includes(name)).sort();
      order.push(...names);
      level = names.map((name) => pick(name).asks);
    }
    const rank = order.map((name) => (pick(name).version === locked[name] ? 0 : assignment[name] + 1)).join("");
    return [{ rank, versions: Object.fromEntries(order.map((name) => [name, pick(name).version])) }];
  });
  return solutions.sort((one, other) => one.rank.localeCompare(other.rank))[0]?.versions;
}

test("the resolver finds what a brute-force search finds", async () => {
  const names = ["a", "b", "c", "d", "e"];
  const versions = ["3.0.0-beta.1", "2.0.0", "1.1.0", "1.0.0"];
  const ask = fc.record({
    range: fc.constantFrom("*", "*", "^1", "^1", "^2", "~1.0", ">=1.1", ">=1.0.0 || 3.0.0-beta.1"),
    url: fc.nat(19).map((number) => (number === 7 ? "host:fork" : "host:origin")),
  });
  const asks = (minKeys: number) => fc.dictionary(fc.constantFrom(...names), ask, { minKeys, maxKeys: 3 });
  const library = fc
    .subarray(versions, { minLength: 2 })
    .chain((own) =>
      fc.tuple(
        ...own.map((version) => fc.record({ version: fc.constant(version), asks: fc.option(asks(0), { freq: 12 }) })),
      ),
    );
  const graphs = fc.record(Object.fromEntries(names.map((name) => [name, library])));
  const locks = fc.dictionary(fc.constantFrom(...names), fc.constantFrom(...versions), { maxKeys: 2 });
  const outcomes = { solved: 0, refused: 0 };
  const property = fc.asyncProperty(asks(1), graphs, locks, async (root, graph, locked) => {
    const expected = bruteForce(root, graph, locked);
    outcomes[expected ? "solved" : "refused"]++;
    expect((await solve(root, graph, locked)).versions).toEqual(expected);
  });
  await fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 200),
  });
  expect(Math.min(outcomes.solved, outcomes.refused)).toBeGreaterThan(40);
});

test("a conflict at the end of a long chain, or after many unrelated names, takes no exponential search", async () => {
  const names = Array.from({ length: 30 }, (_, index) => `n${index + 10}`);
  const any = { range: "*", url: "host:origin" };
  const versionsWith = (asks: Asks) =>
    Array.from({ length: 10 }, (_, index) => ({ version: `1.${9 - index}.0`, asks }));
  const impossible = { last: { ...any, range: "^2" } };
  const chain = names.map((name, index) => [name, versionsWith(index < 29 ? { [names[index + 1]]: any } : impossible)]);
  const flat = names.map((name, index) => [name, versionsWith(index < 29 ? {} : impossible)]);
  for (const [root, libraries] of [
    [{ n10: any }, chain],
    [Object.fromEntries(names.map((name) => [name, any])), flat],
  ]) {
    const { versions, inspections } = await solve(root, { ...Object.fromEntries(libraries), last: versionsWith({}) });
    expect(versions).toBeUndefined();
    expect(inspections).toBeLessThan(30 * 10 * 10);
  }
});

/** A small seeded source of choices (mulberry32), so that a failing run can be repeated. */
export class Random {
  constructor(private state: number) {}

  /** A whole number from 0 up to, but not including, `limit`. */
  below(limit: number): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) % limit;
  }

  oneIn(times: number): boolean {
    return this.below(times) === 0;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  several<Item>(least: number, most: number, make: () => Item): Item[] {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }
}

/** The seeds of a fuzz test. FUZZ_RUNS sets how many, and FUZZ_SEED the first, so `FUZZ_SEED=N FUZZ_RUNS=1` repeats one. */
export function* fuzzSeeds(usualRuns: number): Generator<number> {
  const first = Number(process.env.FUZZ_SEED ?? 1);
  const runs = Number(process.env.FUZZ_RUNS ?? usualRuns);
  if (!Number.isInteger(first) || !Number.isInteger(runs) || runs < 1) {
    throw new Error("FUZZ_SEED and FUZZ_RUNS must be whole numbers, and FUZZ_RUNS at least 1.");
  }
  for (let run = 0; run < runs; run++) yield first + run;
}

/** The count that so many runs must reach at this rate for each. The few runs that repeat a seed are not judged. */
export const leastCount = (rate: number, runs: number) => (runs < 15 ? 0 : Math.floor(rate * runs));

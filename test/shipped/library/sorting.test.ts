// JavaScript's sort is stable, so a result that equals its result is both ordered and stable.
import { expect, test } from "vitest";
import { fuzzSeeds, Random } from "../../support/random.js";
import { runMyst } from "../../support/shipped.js";

/** `source` is also the debug form. Values are ordered by `rank`, element by element. */
interface Sample {
  source: string;
  rank: number[];
}

const integer = (value: number): Sample => ({ source: `${value}`, rank: [value] });

function text(random: Random, alphabet: string): Sample {
  const characters = random.several(0, 3, () => random.pick([...alphabet]));
  return { source: `"${characters.join("")}"`, rank: characters.map((one) => one.codePointAt(0) as number) };
}

function integerOrFloat(random: Random): Sample {
  const value = random.below(6);
  return { source: random.oneIn(2) ? `${value}` : `${value}.0`, rank: [value] };
}

const KINDS: Record<string, (random: Random) => Sample> = {
  "small Integers": (random) => integer(random.below(100) - 50),
  "Integers past 32 bits": (random) => integer((random.below(100) - 50) * 2 ** 30),
  "Integers around the largest that sort_by packs": (random) =>
    integer((Math.floor(2 ** 53 / 200) - 2 - random.below(9)) * random.pick([-1, 1])),
  "fractions among Integers": (random) => integer(random.below(40) / 4),
  "equal Integers and Floats": integerOrFloat,
  Strings: (random) => text(random, "aBé～"),
  "Strings with astral characters": (random) => text(random, "a～😀𝒳"),
  "Strings that often repeat": (random) => text(random, "a"),
  "Lists of a number, a String and a number": (random) => {
    const elements = [integerOrFloat(random), text(random, random.pick(["a", "ab"])), integer(random.below(9) / 2)];
    // The -1 ends the String, and is below every character.
    return { source: listOf(elements), rank: elements.flatMap(({ rank }) => [...rank, -1]) };
  },
  "Lists of a String and a large Integer": (random) => {
    const elements = [text(random, "a"), integer(random.below(9) * 2 ** 49)];
    return { source: listOf(elements), rank: elements.flatMap(({ rank }) => [...rank, -1]) };
  },
  Lists: (random) => {
    const elements = random.several(0, 3, () => integerOrFloat(random));
    return { source: listOf(elements), rank: elements.flatMap(({ rank }) => rank) };
  },
};

const listOf = (samples: { source: string }[]) => `[${samples.map(({ source }) => source).join(", ")}]`;

function byRank({ rank: left }: Sample, { rank: right }: Sample) {
  const index = left.findIndex((part, at) => at < right.length && part !== right[at]);
  return index === -1 ? left.length - right.length : left[index] - right[index];
}

/** Lengths on both sides of each change of algorithm. */
const listsOf = (random: Random, make: (random: Random) => Sample) =>
  [0, 1, 2, 3, 8, 9, 17, 40, 41, 200].map((length) => Array.from({ length }, () => make(random)));

const positionsInOrder = (samples: Sample[]) =>
  samples.map((_, index) => index).sort((left, right) => byRank(samples[left], samples[right]));

test.each(Object.entries(KINDS))("sort, sort_by, min and max of %s", (_, make) => {
  for (const seed of fuzzSeeds(2)) {
    const lists = listsOf(new Random(seed), make);
    const program = `[${lists.map(listOf)}].each do |list|
      puts(list.sort.inspect, %Range{0, list.size - 1}.sort_by { |index| list[index] })
      puts([list.min, list.min_by { |value| value }, list.max, list.max_by { |value| value }].inspect)
    end`;
    const expected = lists.map((list) => {
      const [least = { source: "nil" }] = list.toSorted(byRank);
      const [greatest = { source: "nil" }] = list.toSorted((left, right) => byRank(right, left));
      return `${listOf(list.toSorted(byRank))}\n[${positionsInOrder(list)}]\n${listOf([least, least, greatest, greatest])}\n`;
    });
    expect(runMyst(program), `seed ${seed}`).toEqual({ status: 0, stderr: "", stdout: expected.join("") });
  }
});

test.each([">", "<="])("sort of instances that have only %s keeps the earlier one on the left", (operator) => {
  for (const seed of fuzzSeeds(2)) {
    const lists = listsOf(new Random(seed), integerOrFloat);
    const program = `
      deftype Card
        def initialize(@rank, @place); end
        def rank; @rank; end
        def place; @place; end
        def ${operator}(other)
          @place < other.place || raise "the later card is on the left"
          @rank ${operator} other.rank
        end
      end
      [${lists.map(listOf)}].each do |ranks|
        place = -1
        STDOUT.puts(ranks.map { |rank| %Card{rank, place += 1} }.sort.map { |card| card.place })
      end`;
    const stdout = lists.map((list) => `[${positionsInOrder(list)}]\n`).join("");
    expect(runMyst(program, { release: "0.6.2" }), `seed ${seed}`).toEqual({ status: 0, stderr: "", stdout });
  }
});

test("sort_by asks a program's own String#> about the Strings in its keys", () => {
  const program = `
    deftype String; def >(other); self.size < other.size; end; end
    puts(["a", "ccc", "bb"].sort_by { |word| [0, word] })`;
  expect(runMyst(program)).toEqual({ status: 0, stderr: "", stdout: "[ccc,bb,a]\n" });
});

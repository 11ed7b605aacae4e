import { expect, test } from "vitest";
import { fuzzSeeds, Random } from "../../support/random.js";
import { answersTo, digits } from "./data-support.js";

const PLACES = 3;
const SCALE = 10n ** BigInt(PLACES);
const ROUNDINGS = ["half_even", "half_up", "down", "up", "floor", "ceiling"];

/** Picks between the two whole numbers around a fraction, straight from each mode's definition. */
function rounded(numerator: bigint, denominator: bigint, rounding: string): bigint {
  if (denominator < 0n) return rounded(-numerator, -denominator, rounding);
  const excess = ((numerator % denominator) + denominator) % denominator;
  const floor = (numerator - excess) / denominator;
  if (excess === 0n) return floor;
  const ceiling = floor + 1n;
  const [down, up] = numerator < 0n ? [ceiling, floor] : [floor, ceiling];
  const nearest = excess * 2n === denominator ? undefined : excess * 2n < denominator ? floor : ceiling;
  const even = floor % 2n === 0n ? floor : ceiling;
  return { floor, ceiling, down, up, half_up: nearest ?? up, half_even: nearest ?? even }[rounding] as bigint;
}

const textOf = (units: bigint) =>
  `${units}`.replace(/\d+/, (all) => all.padStart(PLACES + 1, "0").replace(/\d{3}$/, ".$&"));

function randomUnits(random: Random) {
  // Halves make ties likely.
  const size = random.oneIn(3)
    ? BigInt(500 * (1 + random.below(8)))
    : 1n + BigInt(digits(random, 1, random.pick([4, 30])));
  return random.oneIn(2) ? size : -size;
}

test.each(ROUNDINGS)("arithmetic that rounds %s agrees with BigInt", (rounding) => {
  const definitions = `
    deftype Amount : Decimal
      defstatic places; ${PLACES}; end
      defstatic rounding; :${rounding}; end
    end
    def answer(text)
      [a, b] = text.split.map{ |digits| %Amount{digits} }
      [a + b, a - b, a * b, a / b, -a, a / 16, a * 0.25, a < b, a == b].join(" ")
    end`;
  const pairs = [...fuzzSeeds(300)]
    .map((seed) => new Random(seed))
    .map((random) => [randomUnits(random), randomUnits(random)]);
  const expected = pairs.map(([a, b]) => {
    const quotients = [rounded(a * b, SCALE, rounding), rounded(a * SCALE, b, rounding)];
    const withNumbers = [rounded(a, 16n, rounding), rounded(a, 4n, rounding)];
    return [...[a + b, a - b, ...quotients, -a, ...withNumbers].map(textOf), a < b, a === b].join(" ");
  });
  const texts = pairs.map((pair) => pair.map(textOf).join(" "));
  expect(answersTo(definitions, texts)).toEqual(expected);
});

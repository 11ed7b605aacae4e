import type { Runtime } from "../../runtime/runtime.js";
import { fromBigInt, toBigInt } from "../../runtime/values/integers.js";
import { isInteger, isNumeric, numberText, toFloat, toNumber } from "../../runtime/values/numbers.js";
import { isRange, type Range } from "../../runtime/values/ranges.js";
import { type Integer, type Value, WideInteger } from "../../runtime/values/values.js";
import { checkedSize, newBytes } from "../bytes/value.js";
import { nativeModule } from "../declaration.js";
import { anything, count, integer, optional } from "../parameters.js";

const WORD = 2 ** 32;
const DOUBLE_STEPS = 2 ** 53;

const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

/** Blackman and Vigna's xoshiro128**. It is fast and uniform, but not cryptographically secure. */
class Generator {
  private readonly state: Int32Array;

  constructor(randomSeed: () => number) {
    this.state = Int32Array.from({ length: 4 }, randomSeed);
  }

  /** Spreads the seed over the state with SplitMix64, so that near seeds give unrelated numbers. */
  seed(seed: bigint): void {
    for (const half of [0, 1]) {
      let mixed = BigInt.asUintN(64, seed + BigInt(half + 1) * 0x9e3779b97f4a7c15n);
      mixed = BigInt.asUintN(64, (mixed ^ (mixed >> 30n)) * 0xbf58476d1ce4e5b9n);
      mixed = BigInt.asUintN(64, (mixed ^ (mixed >> 27n)) * 0x94d049bb133111ebn);
      mixed ^= mixed >> 31n;
      this.state.set([Number(mixed >> 32n), Number(mixed & 0xffffffffn)], half * 2);
    }
  }

  word(): number {
    const { state } = this;
    const result = Math.imul(rotate(Math.imul(state[1], 5), 7), 9) >>> 0;
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotate(state[3], 11);
    return result;
  }

  /** A whole number below 2^53. */
  step(): number {
    return (this.word() >>> 11) * WORD + this.word();
  }

  /** Draws again when a draw falls in the last, partial run of `bound`, which would favour small results. */
  below(bound: number): number {
    const range = bound <= WORD ? WORD : DOUBLE_STEPS;
    for (;;) {
      const draw = range === WORD ? this.word() : this.step();
      const result = draw % bound;
      if (draw - result <= range - bound) return result;
    }
  }

  /** `bound` is above 2^53. */
  belowWide(bound: bigint): bigint {
    const bits = bound.toString(2).length;
    for (;;) {
      const draw = BigInt.asUintN(bits, (BigInt(this.word()) << 32n) | BigInt(this.word()));
      if (draw < bound) return draw;
    }
  }

  /** Draws again if rounding carries the product up to the bound itself. */
  fractionOf(bound: number): number {
    for (;;) {
      const draw = (this.step() / DOUBLE_STEPS) * bound;
      if (draw < bound) return draw;
    }
  }
}

const createGenerator = ({ host }: Runtime): Generator => new Generator(() => host.platform.randomSeed());

/** Returns a whole number from 0 to `bound - 1`, for a positive whole `bound`. `Random.seed` makes it repeatable. */
export function randomBelow(runtime: Runtime, bound: number): number {
  return runtime.state(createGenerator).below(bound);
}

function rand(runtime: Runtime, _: Value, max: Value): Value {
  const generator = runtime.state(createGenerator);
  if (!isNumeric(max)) return toFloat(generator.fractionOf(1));
  const bound = toNumber(max);
  if (!(bound > 0 && Number.isFinite(bound))) {
    throw runtime.error("ArgumentError", `Invalid bound for rand: ${numberText(max)}`);
  }
  if (max instanceof WideInteger) return fromBigInt(generator.belowWide(toBigInt(max)));
  return isInteger(max) ? generator.below(bound) : toFloat(generator.fractionOf(bound));
}

function randWithin(runtime: Runtime, range: Range): Value {
  const generator = runtime.state(createGenerator);
  const { i_first: first, i_last: last, isExclusive } = range;
  if (isInteger(first) && isInteger(last)) {
    const lowest = toBigInt(first as Integer);
    const size = toBigInt(last as Integer) - lowest + (isExclusive ? 0n : 1n);
    if (size > DOUBLE_STEPS) return fromBigInt(lowest + generator.belowWide(size));
    if (size > 0n) return fromBigInt(lowest + BigInt(generator.below(Number(size))));
  } else if (isNumeric(first) && isNumeric(last)) {
    const [low, high] = [toNumber(first), toNumber(last)];
    if (low === high && !isExclusive) return toFloat(low);
    // Rounding may carry the sum up to the end, which is then drawn again.
    while (low < high && Number.isFinite(high - low)) {
      const draw = low + generator.fractionOf(high - low);
      if (draw < high) return toFloat(draw);
    }
  }
  const given = runtime.stringifier.briefInspect(range);
  throw runtime.error("ArgumentError", `Invalid Range for rand: ${given} (expected numbers, and at least one value)`);
}

const random = nativeModule("Random", {
  since: "0.4.0",
  doc: "Random numbers, for games and samples. Only `bytes` and `uuid`, which came with 0.8.0, are fit for secrets.\n\n    Random.rand(6) < 6 #=> true",
});

const RAND_MEANING = "A number from 0 up to, but without, `max`, and of its type. By default a Float below 1.";

random.method(
  "rand",
  [optional(anything("max"))],
  { until: "0.8.0", doc: `${RAND_MEANING}\n\n    Random.rand(1) #=> 0` },
  rand,
);

random.method(
  "rand",
  [optional(anything("max"))],
  {
    since: "0.8.0",
    doc: `${RAND_MEANING} Given a Range of numbers, one within it.\n\n    Random.rand(1) #=> 0\n    Random.rand(1..6).between?(1, 6) #=> true`,
  },
  (runtime, self, max) => (isRange(max) ? randWithin(runtime, max) : rand(runtime, self, max)),
);

random.method(
  "bytes",
  [count("count")],
  {
    since: "0.8.0",
    doc: "Bytes that are fit for secrets. `seed` does not affect them.\n\n    Random.bytes(16).size #=> 16",
  },
  (runtime, _, size) => newBytes(runtime, runtime.host.codecs.randomBytes(checkedSize(runtime, size))),
);

random.method(
  "uuid",
  [],
  { since: "0.8.0", doc: "A UUID of version 4, which cannot be guessed.\n\n    Random.uuid.size #=> 36" },
  ({ host }) => host.codecs.randomUuid(),
);

random.method(
  "seed",
  [integer("seed")],
  {
    since: "0.7.0",
    doc: "Makes `rand`, `shuffle` and `sample` repeatable.\n\n    Random.seed(7)\n    first = Random.rand\n    Random.seed(7)\n    Random.rand == first #=> true",
  },
  (runtime, _, seed) => void runtime.state(createGenerator).seed(toBigInt(seed)),
);

export const randomNatives = [random];

import { describe, expect, test } from "vitest";
import {
  addIntegers,
  compareIntegers,
  divideIntegers,
  fromBigInt,
  integerToNumber,
  moduloIntegers,
  multiplyIntegers,
  subtractIntegers,
  toBigInt,
} from "../../../interpreter/runtime/values/integers.js";
import { type Integer, WideInteger } from "../../../interpreter/runtime/values/values.js";
import { runMyst } from "../../support/myst.js";
import { fuzzSeeds, Random } from "../../support/random.js";

const wrap = (value: bigint) => BigInt.asIntN(64, value);

/** Where the representation or the algorithm changes. */
const EDGES = [0, 13, 30, 31, 32, 51, 52, 53, 54, 62, 63];

function randomBits(random: Random, bits: number) {
  return BigInt.asUintN(bits, (BigInt(random.below(2 ** 32)) << 32n) | BigInt(random.below(2 ** 32)));
}

/** Close to a power of two, or of any size with equal odds. */
function operand(random: Random) {
  const power = 1n << BigInt(random.oneIn(4) ? random.below(64) : random.pick(EDGES));
  const size = random.oneIn(2) ? power + BigInt(random.below(5) - 2) : randomBits(random, 1 + random.below(64));
  return wrap(random.oneIn(2) ? size : -size);
}

/** A quarter are close to a multiple of the divisor, where an estimated quotient goes wrong first. */
function pair(random: Random) {
  const [left, right] = [operand(random), operand(random)];
  if (right === 0n || !random.oneIn(4)) return [left, right];
  return [wrap(left - (left % right) + BigInt(random.below(3) - 1)), right];
}

const modulo = (left: bigint, right: bigint) => ((left % right) + right) % right;

const ARITHMETIC = {
  "+": [addIntegers, (left: bigint, right: bigint) => wrap(left + right)],
  "-": [subtractIntegers, (left: bigint, right: bigint) => wrap(left - right)],
  "*": [multiplyIntegers, (left: bigint, right: bigint) => wrap(left * right)],
  "/": [divideIntegers, (left: bigint, right: bigint) => wrap((left - modulo(left, right)) / right)],
  "%": [moduloIntegers, modulo],
} as const;

/** Each Integer has one form: a safe `number` that is not -0, or else a WideInteger. */
function isExactly(actual: Integer, expected: bigint) {
  if (Number.isSafeInteger(Number(expected))) return Object.is(actual, Number(expected));
  return actual instanceof WideInteger && toBigInt(actual) === expected && actual.low === (actual.low | 0);
}

describe("64-bit arithmetic agrees with BigInt", () => {
  test.each(Object.entries(ARITHMETIC))("%s", (operator, [compute, reference]) => {
    for (const seed of fuzzSeeds(3)) {
      const random = new Random(seed);
      const wrong = Array.from({ length: 10_000 }, () => pair(random))
        .filter(([, right]) => right !== 0n || !"/%".includes(operator))
        .filter(([left, right]) => !isExactly(compute(fromBigInt(left), fromBigInt(right)), reference(left, right)));
      expect(wrong.slice(0, 5), `seed ${seed}`).toEqual([]);
    }
  });

  test("comparison and conversion", () => {
    for (const seed of fuzzSeeds(3)) {
      const random = new Random(seed);
      const wrong = Array.from({ length: 10_000 }, () => pair(random)).filter(
        ([left, right]) =>
          Math.sign(compareIntegers(fromBigInt(left), fromBigInt(right))) !== Math.sign(Number(left - right)) ||
          integerToNumber(fromBigInt(left)) !== Number(left) ||
          !isExactly(fromBigInt(left), left),
      );
      expect(wrong.slice(0, 5), `seed ${seed}`).toEqual([]);
    }
  });
});

/** The least Integer has no literal. */
const literal = (value: bigint) => (value >= 0n ? `${value}` : `(-${-value - 1n} - 1)`);

const EXPRESSIONS: Record<string, (a: bigint, b: bigint) => bigint | boolean> = {
  "a + b": ARITHMETIC["+"][1],
  "a - b": ARITHMETIC["-"][1],
  "a * b": ARITHMETIC["*"][1],
  "a / b": ARITHMETIC["/"][1],
  "a % b": modulo,
  "(a * b + 1) % 1000003": (a, b) => modulo(wrap(a * b + 1n), 1000003n),
  "(a * b + 7) % 4294967296": (a, b) => modulo(wrap(a * b + 7n), 4294967296n),
  "(a + b) % 4294967291": (a, b) => modulo(wrap(a + b), 4294967291n),
  "a * b - a * 3 + b / 2": (a, b) => wrap(a * b - a * 3n + (b - modulo(b, 2n)) / 2n),
  "a / 10": (a) => (a - modulo(a, 10n)) / 10n,
  "-a": (a) => wrap(-a),
  "a < b": (a, b) => a < b,
  "a >= b": (a, b) => a >= b,
  "a == b": (a, b) => a === b,
  "a.abs": (a) => wrap(a < 0n ? -a : a),
  "a.pow(b % 70)": (a, b) => wrap(a ** modulo(b, 70n)),
  "a.pow(2)": (a) => wrap(a * a),
  "a.bit_and(b)": (a, b) => a & b,
  "a.bit_or(b)": (a, b) => a | b,
  "a.bit_xor(b)": (a, b) => a ^ b,
  "a.shift_left(b % 70)": (a, b) => wrap(a << modulo(b, 70n)),
  "a.shift_right(b % 70)": (a, b) => a >> modulo(b, 70n),
  "a.to_s.to_i": (a) => a,
  "a.odd?": (a) => a % 2n !== 0n,
};

test.each([
  { fastPaths: true, preamble: "" },
  // A Float anywhere in the file changes how its arithmetic is compiled.
  { fastPaths: true, preamble: "HALF = 0.5" },
  { fastPaths: false, preamble: "" },
])("Integers in programs agree with BigInt: %j", ({ fastPaths, preamble }) => {
  for (const seed of fuzzSeeds(2)) {
    const random = new Random(seed);
    const pairs = Array.from({ length: 1000 }, () => pair(random)).filter(([, right]) => right !== 0n);
    const program = `${preamble}
      def show(a, b); puts([a, b, ${Object.keys(EXPRESSIONS).join(", ")}]); end
      [${pairs.map((operands) => `[${operands.map(literal)}]`)}].each { |[a, b]| show(a, b) }`;
    const { stdout, stderr } = runMyst(program, { optimisations: { fastPaths } });
    const expected = pairs.map(([a, b]) => `[${[a, b, ...Object.values(EXPRESSIONS).map((value) => value(a, b))]}]`);
    expect(stderr).toBe("");
    expect(stdout.trimEnd().split("\n"), `seed ${seed}`).toEqual(expected);
  }
});

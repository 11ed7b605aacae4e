import { expect, test } from "vitest";
import { modulo, pair, quotient, wrap } from "../../support/integers.js";
import { fuzzSeeds, Random } from "../../support/random.js";
import { runMyst } from "../../support/shipped.js";

/** The least Integer has no literal. */
const literal = (value: bigint) => (value >= 0n ? `${value}` : `(-${-value - 1n} - 1)`);

const EXPRESSIONS: Record<string, (a: bigint, b: bigint) => bigint | boolean> = {
  "a + b": (a, b) => wrap(a + b),
  "a - b": (a, b) => wrap(a - b),
  "a * b": (a, b) => wrap(a * b),
  "a / b": quotient,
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

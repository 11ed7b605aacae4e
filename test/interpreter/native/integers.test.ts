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
import { modulo, pair, quotient, wrap } from "../../support/integers.js";
import { fuzzSeeds, Random } from "../../support/random.js";

const ARITHMETIC = {
  "+": [addIntegers, (left: bigint, right: bigint) => wrap(left + right)],
  "-": [subtractIntegers, (left: bigint, right: bigint) => wrap(left - right)],
  "*": [multiplyIntegers, (left: bigint, right: bigint) => wrap(left * right)],
  "/": [divideIntegers, quotient],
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

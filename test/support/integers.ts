// Operands for the tests of 64-bit arithmetic, and what BigInt makes of them.
import type { Random } from "./random.js";

export const wrap = (value: bigint) => BigInt.asIntN(64, value);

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
export function pair(random: Random) {
  const [left, right] = [operand(random), operand(random)];
  if (right === 0n || !random.oneIn(4)) return [left, right];
  return [wrap(left - (left % right) + BigInt(random.below(3) - 1)), right];
}

export const modulo = (left: bigint, right: bigint) => ((left % right) + right) % right;

export const quotient = (left: bigint, right: bigint) => wrap((left - modulo(left, right)) / right);

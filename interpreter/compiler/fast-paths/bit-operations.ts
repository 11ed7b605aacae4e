// `bit_and`, `shift_right` and the like on Integers of 32 bits without a sign, as checksums and hashes have them.
// JavaScript's own operators then give Myst's result. A program may replace these natives, so each use tests for that.

import { ONE_ARGUMENT, slotKey } from "../../runtime/abi.js";
import type { Emitter } from "../emit/emitter.js";
import { isInt, isNumber } from "./number-paths.js";

/** Collects the tests under which some JavaScript for an Integer is right. */
export class Bits {
  private readonly tests = new Set<string>();

  constructor(protected readonly emitter: Emitter) {}

  get condition(): string {
    const key = slotKey("nativeTest", BIT_METHODS, ONE_ARGUMENT, this.emitter.options.dependency);
    return [...this.tests, `(integers.${key}??missNativeTest(0,"${key}"))===true`].join("&&");
  }

  /** Requires an Integer that is a JavaScript number, and returns its code. */
  plain(code: string): string {
    if (!WHOLE_LITERAL.test(code)) this.tests.add(isInt(code));
    return code;
  }

  /** Requires an Integer from 0 up to `limit`, which is left out, and returns its code. */
  below(limit: number, code: string): string {
    const literal = WHOLE_LITERAL.exec(code)?.[1];
    if (literal !== undefined && Number(literal) < limit) return code;
    this.tests.add(`${isNumber(code)}&&${code}>>>0===${code}`);
    if (limit < TWO_32) this.tests.add(`${code}<${limit}`);
    return code;
  }

  unsigned(code: string): string {
    return this.below(TWO_32, code);
  }
}

const TWO_32 = 2 ** 32;
const WHOLE_LITERAL = /^\((\d+)\)$/;

/** An unsigned Integer that is shifted left by less than this is still exact as a double. */
const EXACT_LEFT_SHIFTS = 22;

type BitOperation = (bits: Bits, left: string, right: string) => string;

const OPERATIONS = new Map<string, BitOperation>([
  ["bit_and", (bits, left, right) => `(${bits.plain(left)}&${bits.unsigned(right)})>>>0`],
  ["bit_or", (bits, left, right) => `(${bits.unsigned(left)}|${bits.unsigned(right)})>>>0`],
  ["bit_xor", (bits, left, right) => `(${bits.unsigned(left)}^${bits.unsigned(right)})>>>0`],
  ["shift_right", (bits, left, right) => `${bits.unsigned(left)}>>>${bits.below(32, right)}`],
  ["shift_left", (bits, left, right) => `${bits.unsigned(left)}*(1<<${bits.below(EXACT_LEFT_SHIFTS, right)})`],
]);

const BIT_METHODS = [...OPERATIONS.keys()].join();

/** Returns JavaScript of the form `test?result:` to put before the general call, or nothing if this is no such call. */
export function bitOperationPath(emitter: Emitter, name: string, receiver: string, args: readonly string[]): string {
  const operation = OPERATIONS.get(name);
  if (operation === undefined || args.length !== 1) return "";
  const bits = new Bits(emitter);
  const result = operation(bits, receiver, args[0]);
  return `${bits.condition}?${result}:`;
}

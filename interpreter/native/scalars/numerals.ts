// Reads numbers from text. Each function returns `undefined` for text that is not a number of its kind.
import { fromBigInt } from "../../runtime/values/integers.js";
import type { Integer } from "../../runtime/values/values.js";
import { strip } from "./characters.js";

const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const PREFIXES: Readonly<Record<number, string | undefined>> = { 2: "0b", 16: "0x" };

/** Most Integers look like this, and a double holds them exactly. */
const SHORT_DECIMAL = /^-?[1-9]\d{0,14}$/;
const DECIMAL_FLOAT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const HEXADECIMAL_FLOAT = /^0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?$/i;

export const isValidBase = (base: number): boolean => (base >= 2 && base <= 36) || base === 62;

const withoutSign = (text: string): string => (text[0] === "-" || text[0] === "+" ? text.slice(1) : text);

function impliedBase(digits: string): number {
  if (digits[0] !== "0") return 10;
  if (digits[1] === "x") return 16;
  return digits[1] === "b" ? 2 : 8;
}

function readDigits(digits: string, base: number, limit: bigint): bigint | undefined {
  if (!/^[\da-z]\w*$/i.test(digits) || digits.includes("__")) return undefined;
  let value = 0n;
  for (const character of base === 62 ? digits : digits.toLowerCase()) {
    if (character === "_") continue;
    const digit = DIGITS.indexOf(character);
    value = value * BigInt(base) + BigInt(digit);
    if (digit >= base || value > limit) return undefined;
  }
  return value;
}

/** If no base is given, the text's prefix decides it. */
export function readInteger(text: string, statedBase: number | undefined): Integer | undefined {
  if ((statedBase ?? 10) === 10 && SHORT_DECIMAL.test(text)) return Number(text);
  const signed = strip(text);
  const isNegative = signed[0] === "-";
  const unsigned = withoutSign(signed);
  const base = statedBase ?? impliedBase(unsigned);
  const prefix = PREFIXES[base];
  const digits = prefix && unsigned.startsWith(prefix) ? unsigned.slice(prefix.length) : unsigned;
  const size = readDigits(digits, base, isNegative ? 2n ** 63n : 2n ** 63n - 1n);
  return size === undefined ? undefined : fromBigInt(isNegative ? -size : size);
}

export function readDecimalFloat(text: string): number | undefined {
  const signed = strip(text);
  return DECIMAL_FLOAT.test(signed) ? Number(signed) : undefined;
}

const DOUBLE_BITS = 53;
const LEAST_EXPONENT = -1074;

/** The double nearest to mantissa × 2^exponent, rounded once, with ties to even. */
function scaledDouble(mantissa: bigint, exponent: number): number {
  const bits = mantissa.toString(2).length;
  const dropped = Math.max(bits - DOUBLE_BITS, LEAST_EXPONENT - exponent, 0);
  if (mantissa === 0n || dropped > bits) return 0;
  const unit = 1n << BigInt(dropped);
  const kept = mantissa / unit;
  const twiceRest = (mantissa % unit) * 2n;
  const roundsUp = twiceRest > unit || (twiceRest === unit && kept % 2n === 1n);
  return Number(roundsUp ? kept + 1n : kept) * 2 ** (exponent + dropped);
}

function readUnusualFloat(unsigned: string): number | undefined {
  if (/^inf(?:inity)?$/i.test(unsigned)) return Number.POSITIVE_INFINITY;
  if (/^nan$/i.test(unsigned)) return Number.NaN;
  const parts = HEXADECIMAL_FLOAT.exec(unsigned);
  if (!parts) return undefined;
  const [, whole, fraction = "", exponent = "0"] = parts;
  return scaledDouble(BigInt(`0x${whole}${fraction}`), Number(exponent) - 4 * fraction.length);
}

/** Accepts the same text as C's `strtod`. */
export function readFloat(text: string): number | undefined {
  const decimal = readDecimalFloat(text);
  if (decimal !== undefined) return decimal;
  const signed = strip(text);
  const size = readUnusualFloat(withoutSign(signed));
  return size !== undefined && signed[0] === "-" ? -size : size;
}

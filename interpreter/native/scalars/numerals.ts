// Reads numbers from text. Each function returns `undefined` for text that is not a number of its kind.
import { fromBigInt } from "../../runtime/values/integers.js";
import type { Integer } from "../../runtime/values/values.js";
import { POWERS_OF_TEN } from "../data/format-numbers.js";
import { strip } from "./characters.js";

const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const PREFIXES: Readonly<Record<number, string | undefined>> = { 2: "0b", 16: "0x" };

const POINT = 46;
const ZERO = 48;
const NINE = 57;
const LOWER_A = 97;
const LOWER_CASE_BIT = 32;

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

/** Returns the value of a digit up to base 36, and for any other character a value that no such base has. */
function digitValue(unit: number): number {
  if (unit >= ZERO && unit <= NINE) return unit - ZERO;
  const letter = (unit | LOWER_CASE_BIT) - LOWER_A;
  return letter >= 0 && letter < 26 ? letter + 10 : 36;
}

/** Reads what most Integers look like: perhaps a minus, and then only digits, which a double holds exactly. */
export function readShortInteger(text: string, statedBase: number | undefined): number | undefined {
  const start = text[0] === "-" ? 1 : 0;
  const base = statedBase ?? 10;
  const mayBeOctal = statedBase === undefined && text.length > start + 1 && text.charCodeAt(start) === ZERO;
  if (text.length === start || base > 36 || mayBeOctal) return undefined;
  let value = 0;
  for (let offset = start; offset < text.length; offset++) {
    const digit = digitValue(text.charCodeAt(offset));
    if (digit >= base) return undefined;
    value = value * base + digit;
  }
  if (value > Number.MAX_SAFE_INTEGER) return undefined;
  return start === 1 ? 0 - value : value;
}

/** If no base is given, the text's prefix decides it. */
export function readInteger(text: string, statedBase: number | undefined): Integer | undefined {
  const short = readShortInteger(text, statedBase);
  if (short !== undefined) return short;
  const signed = strip(text);
  const isNegative = signed[0] === "-";
  const unsigned = withoutSign(signed);
  const base = statedBase ?? impliedBase(unsigned);
  const prefix = PREFIXES[base];
  const digits = prefix && unsigned.startsWith(prefix) ? unsigned.slice(prefix.length) : unsigned;
  const size = readDigits(digits, base, isNegative ? 2n ** 63n : 2n ** 63n - 1n);
  return size === undefined ? undefined : fromBigInt(isNegative ? -size : size);
}

/** Reads a few digits with perhaps a minus and a point. Both sides of the division are exact, so it rounds only once. */
function readShortFloat(text: string): number | undefined {
  const start = text[0] === "-" ? 1 : 0;
  if (text.length === start || text.length >= POWERS_OF_TEN.length) return undefined;
  let units = 0;
  let places = 0;
  for (let offset = start; offset < text.length; offset++) {
    const unit = text.charCodeAt(offset);
    if (unit >= ZERO && unit <= NINE) units = units * 10 + (unit - ZERO);
    else if (unit === POINT && places === 0 && offset < text.length - 1) places = text.length - 1 - offset;
    else return undefined;
  }
  return (start === 1 ? -units : units) / POWERS_OF_TEN[places];
}

export function readDecimalFloat(text: string): number | undefined {
  const short = readShortFloat(text);
  if (short !== undefined) return short;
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

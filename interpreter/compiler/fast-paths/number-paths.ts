// Operators on plain numbers, written out at each use. V8 keeps type feedback for each function, so a shared helper
// would see every type. No program can replace a native such as `Integer#+`, so this is always right.
import type { BinaryOperator } from "../../syntax/tree.js";
import { type NumberLiteral, rawNumber } from "../literals.js";

/** An operand that has been evaluated. `literal` is given if the source has a number there. */
export interface Term {
  readonly code: string;
  readonly literal?: NumberLiteral | undefined;
}

/** Returns the term as a JavaScript number. That differs from `code` for a literal such as `2.0`, which is an object. */
export const rawValue = ({ code, literal }: Term): string => (literal ? rawNumber(literal.value) : code);

export const eitherIsFloatLiteral = (left: Term, right: Term): boolean =>
  Boolean(left.literal?.isFloat || right.literal?.isFloat);

/** Returns `test(code)&&` for each term that is not a literal. */
export function testEach(left: Term, right: Term, test: (code: string) => string): string {
  return (
    (left.literal ? "" : `${test(left.code)}&&`) +
    (right.literal || right.code === left.code ? "" : `${test(right.code)}&&`)
  );
}

export const isNumber = (code: string): string => `typeof ${code}==="number"`;
export const isInt = (code: string): string => `isInt(${code})`;

/** Unlike `isInt`, this test costs nothing where V8 has seen only small Integers. */
export const isInt32 = (code: string): string => `(${code}|0)===${code}`;

export const comparisonSign = (operator: string): string =>
  operator === "==" || operator === "!=" ? `${operator}=` : operator;

/** Returns JavaScript for a sum, difference or product. Adding 0 turns the -0 of `0 * -1` into 0. */
export const rawResult = (operator: string, left: Term, right: Term): string =>
  `${rawValue(left)}${operator}${rawValue(right)}${operator === "*" ? "+0" : ""}`;

/** Returns JavaScript that is true if a number is a 32-bit Integer of at least `least`, or undefined if it never is. */
function testInt32({ code, literal }: Term, least?: number): string | undefined {
  if (!literal) return least === undefined ? isInt32(code) : `${isInt32(code)}&&${code}>=${least}`;
  const { value, isFloat } = literal;
  return !isFloat && (value | 0) === value && value >= (least ?? value) ? "true" : undefined;
}

/**
 * Returns JavaScript that is true if both numbers are 32-bit Integers, the divisor positive and the dividend not
 * negative. JavaScript then divides as Myst does. Returns undefined if a literal rules that out.
 */
export function smallDivision(left: Term, right: Term): string | undefined {
  const tests = [testInt32(left, 0), testInt32(right, 1)];
  return tests.includes(undefined) ? undefined : tests.join("&&");
}

/** Returns JavaScript that divides into `target`, and is true if the result is a Float that is not whole. */
function floatDivision(left: Term, right: Term, target: string): string {
  const notIntegers = eitherIsFloatLiteral(left, right) ? "" : `!(${testEach(left, right, isInt)}true)&&`;
  return `${notIntegers}${rawValue(right)}!==0&&!isInt(${target}=${rawValue(left)}/${rawValue(right)})`;
}

/** Returns JavaScript that applies `+`, `-` or `*` into `target`, and is true if that is Myst's result as it stands. */
function plainResult(operator: string, left: Term, right: Term, target: string): string {
  const result = `${target}=${rawResult(operator, left, right)}`;
  if (eitherIsFloatLiteral(left, right)) return `!isInt(${result})`;
  const hasLargeLiteral = [left, right].some(({ literal }) => literal && Math.abs(literal.value) >= 2 ** 31);
  const fits = operator === "*" || hasLargeLiteral ? `${isInt32(target)}&&` : "";
  return `(${result},${fits}${testEach(left, right, isInt32)}true||isPlainResult(${rawValue(left)},${rawValue(right)},${target}))`;
}

/**
 * Returns JavaScript of the form `test?result:` to put before the general call, or nothing if there is no fast path.
 */
export function numberPath(operator: BinaryOperator, left: Term, right: Term, target: string): string {
  const numbers = testEach(left, right, isNumber);
  const [first, second] = [rawValue(left), rawValue(right)];
  switch (operator) {
    case "+":
    case "-":
    case "*":
      return `${numbers}${plainResult(operator, left, right, target)}?${target}:`;
    case "/": {
      const small = smallDivision(left, right);
      const float = floatDivision(left, right, target);
      return `${numbers}(${small ? `${small}?(${target}=${first}/${second}|0)>=0:` : ""}${float})?${target}:`;
    }
    case "%": {
      const tests = [testInt32(left), testInt32(right, 1)];
      if (tests.includes(undefined)) return "";
      // A negative remainder gains the divisor. A branch would make V8 deoptimise the function when it is first taken.
      return `${numbers}${tests.join("&&")}?(${target}=(${first}|0)%${second}|0)+(${target}>>31&${second}):`;
    }
    default:
      return `${numbers}true?${first}${comparisonSign(operator)}${second}:`;
  }
}

// Operators on plain numbers, written out at each use: V8 keeps type feedback per function, so a shared helper would
// see every type. They are always right, because a native such as `Integer#+` cannot be replaced.
import type { BinaryOperator } from "../../syntax/tree.js";
import { type NumberLiteral, rawNumber } from "../literals.js";

/** An operand: its value, and what the source says of it. */
export interface Term {
  readonly code: string;
  readonly literal?: NumberLiteral | undefined;
}

export const raw = ({ code, literal }: Term): string => (literal ? rawNumber(literal.value) : code);

export const hasFloatLiteral = (left: Term, right: Term): boolean =>
  Boolean(left.literal?.isFloat || right.literal?.isFloat);

/** `test(code)&&` for each term that is no literal. */
export function requireEach(left: Term, right: Term, test: (code: string) => string): string {
  return (
    (left.literal ? "" : `${test(left.code)}&&`) +
    (right.literal || right.code === left.code ? "" : `${test(right.code)}&&`)
  );
}

export const isNumber = (code: string): string => `typeof ${code}==="number"`;
export const isInt = (code: string): string => `isInt(${code})`;

/** Unlike `isInt`, this costs nothing where V8 has only seen small Integers. */
export const isSmall = (code: string): string => `(${code}|0)===${code}`;

export const comparisonSign = (operator: string): string =>
  operator === "==" || operator === "!=" ? `${operator}=` : operator;

/** A sum, difference or product. Adding 0 turns the -0 of `0 * -1` into 0. */
export const rawResult = (operator: string, left: Term, right: Term): string =>
  `${raw(left)}${operator}${raw(right)}${operator === "*" ? "+0" : ""}`;

/** The test that two numbers are small Integers that JavaScript divides as Myst does, if they can be. */
export function smallDivision(left: Term, right: Term): string | undefined {
  const tests: string[] = [];
  for (const [{ code, literal }, least] of [
    [left, 0],
    [right, 1],
  ] as const) {
    if (!literal) tests.push(`${isSmall(code)}&&${code}>=${least}`);
    else if (literal.isFloat || literal.value < least || literal.value >= 2 ** 31) return undefined;
  }
  return tests.join("&&") || "true";
}

/** The test that a division gives a Float that is not whole, which it leaves in `target`. */
function floatDivision(left: Term, right: Term, target: string): string {
  const notIntegers = hasFloatLiteral(left, right) ? "" : `!(${requireEach(left, right, isInt)}true)&&`;
  return `${notIntegers}${raw(right)}!==0&&!isInt(${target}=${raw(left)}/${raw(right)})`;
}

/** The test that the raw result of `+`, `-` or `*`, which it leaves in `target`, is the right one. */
function plainResult(operator: string, left: Term, right: Term, target: string): string {
  const result = `${target}=${rawResult(operator, left, right)}`;
  if (hasFloatLiteral(left, right)) return `!isInt(${result})`;
  const hasLargeLiteral = [left, right].some(({ literal }) => literal && Math.abs(literal.value) >= 2 ** 31);
  const fits = operator === "*" || hasLargeLiteral ? `${isSmall(target)}&&` : "";
  return `(${result},${fits}${requireEach(left, right, isSmall)}true||isPlainResult(${raw(left)},${raw(right)},${target}))`;
}

/** Code of the form `test?result:`, to be followed by the general way. */
export function numberPath(operator: BinaryOperator, left: Term, right: Term, target: string): string {
  const numbers = requireEach(left, right, isNumber);
  const [first, second] = [raw(left), raw(right)];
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
      const small = smallDivision(left, right);
      return small ? `${numbers}${small}?${first}%${second}:` : "";
    }
    default:
      return `${numbers}true?${first}${comparisonSign(operator)}${second}:`;
  }
}

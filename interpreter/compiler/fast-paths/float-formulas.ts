// Arithmetic in a file that has Floats. A whole Float such as `2.0` is an object. The fast paths for plain numbers
// would pass it to a helper and box the result of each operator, and V8 would deoptimise the function each time that an
// operator met its first whole Float. Here each operand is unboxed to a double. In a formula such as `a.x * b.x + 1.0`
// each operator is a "step", and only the last step boxes its result.
// chains.ts calls `beginStep` and `finishStep` for each. The step `x * y` in the middle of a formula is, in outline:
//   both are Integers ? (t0 = t1 = x * y, it is exact) : (t1 = doubleOf(x) * doubleOf(y), t0 = undefined, t1 is not NaN)
// If that is false, it calls the general `*`, and sets t1 to NaN so that the next step looks at t0.

import type { BinaryOperator } from "../../syntax/tree.js";
import type { Emitter, Operand } from "../emit/emitter.js";
import { checkOperatorExists, type FastOperator, generalOperator, mayBePlainNumber } from "../operators.js";
import { isIntegerType } from "./expected-types.js";
import {
  comparisonSign,
  eitherIsFloatLiteral,
  isInt,
  rawResult,
  rawValue,
  smallDivision,
  type Term,
  testEach,
} from "./number-paths.js";

export interface Operation {
  readonly operator: BinaryOperator;
  readonly left: Operand;
  readonly right: Operand;
  readonly start: number;
}

/** An operand that may be the result of an earlier step. */
export interface FormulaTerm extends Term {
  /** A temporary with the operand's value as a double. It holds NaN if the operand is no plain number or Float. */
  readonly double?: string | undefined;
  /** True if the operand may be a Float that has not been boxed. At run time `code` then holds `undefined`. */
  readonly mayBeUnboxed?: boolean;
}

/** Guesses whether the operands are often Floats. Only speed depends on the guess. */
const expectsFloats = ({ file, options }: Emitter): boolean => !options.isLibrary && file.hasFloatLiteral();

export const isArithmetic = (operator: string): boolean => operator.length === 1 && "+-*/".includes(operator);

/**
 * True if the operation should be compiled as a step. Where no operand is expected to be a Float, one that is expected
 * to be an Integer suggests that both are, except in a product or quotient. `==` is used on any type.
 */
export function isFormulaStep(emitter: Emitter, { operator, left, right }: Operation): boolean {
  if (!emitter.usesFastPaths || operator === "%" || operator === "**" || !expectsFloats(emitter)) return false;
  if (!mayBePlainNumber(left) || !mayBePlainNumber(right)) return false;
  const types = [emitter.expectedTypes.of(left), emitter.expectedTypes.of(right)];
  if (types.includes("Float"))
    return isArithmetic(operator) || operator === "==" || operator === "!=" || emitter.level.numberOrdering;
  if (types.every(isIntegerType)) return false;
  if (operator === "*" || operator === "/") return true;
  if (operator === "==" || operator === "!=" || types.some(isIntegerType)) return false;
  return isArithmetic(operator) || emitter.level.numberOrdering;
}

const unboxedCode = (term: FormulaTerm): string =>
  term.double ?? (term.literal ? rawValue(term) : `doubleOf(${term.code})`);
const boxedCode = ({ code, double, mayBeUnboxed }: FormulaTerm): string =>
  mayBeUnboxed ? `boxed(${code},${double})` : code;

/**
 * Returns JavaScript that applies the operator to two Integers, stores the result with the prefix `assign`, and is true
 * if that result is exact.
 */
function integerStep(operator: BinaryOperator, left: Term, right: Term, assign: string): string {
  if (operator !== "/") return `isSafe(${assign}${rawResult(operator, left, right)})`;
  return `(${assign}${rawValue(left)}/${rawValue(right)}|0,${smallDivision(left, right) ?? "false"})`;
}

/** Returns JavaScript that runs `forIntegers` if both terms are plain Integers, and `forOthers` if not. */
function byNumberKind(left: Term, right: Term, forIntegers: string, forOthers: string): string {
  if (eitherIsFloatLiteral(left, right)) return `(${forOthers})`;
  return `(${testEach(left, right, isInt)}true?${forIntegers}:${forOthers})`;
}

/**
 * Unboxes the left operand and checks that it has the operator, if the right operand may have effects. The error for a
 * missing operator must come before those.
 */
export function beginStep(emitter: Emitter, { operator, right, start }: Operation, left: FormulaTerm): FormulaTerm {
  if (left.literal || emitter.isPure(right)) return left;
  const double = left.double ?? emitter.temporary();
  if (left.double === undefined) emitter.write(`${double}=${unboxedCode(left)};`);
  checkOperatorExists(emitter, operator, left, right, start, `${double}!==${double}`);
  return { ...left, double };
}

/**
 * Applies the operator, and leaves the result in `target`. If the temporary `double` is given, a Float result is left
 * unboxed there for the next step, as FormulaTerm describes.
 */
export function finishStep(
  emitter: Emitter,
  { operator, start }: Operation,
  left: FormulaTerm,
  right: FormulaTerm,
  target: string,
  double: string | undefined,
): void {
  const site = { offset: start, name: operator };
  const general = `${generalOperator(emitter, operator as FastOperator, left)}(${boxedCode(left)},${boxedCode(right)})`;
  const result = double ?? emitter.temporary();
  // A NaN means that an operand was no number. That, and the infinity from dividing by zero, go to the general path.
  const hasSucceeded = operator === "/" ? `${result}-${result}===0` : `${result}===${result}`;
  if (!isArithmetic(operator)) {
    const sign = comparisonSign(operator);
    const forIntegers = `${rawValue(left)}${sign}${rawValue(right)}`;
    const forOthers = `(${result}=${unboxedCode(left)}-${unboxedCode(right)},${hasSucceeded})?${result}${sign}0:${general}`;
    emitter.writeCall(target, byNumberKind(left, right, forIntegers, forOthers), site);
    return;
  }
  const compute = `${result}=${unboxedCode(left)}${operator}${unboxedCode(right)}`;
  const integers = integerStep(operator, left, right, double ? `${double}=${target}=` : `${target}=`);
  if (double) {
    const test = byNumberKind(left, right, integers, `(${compute},${target}=undefined,${hasSucceeded})`);
    emitter.writeCall(target, `${test}?${target}:(${result}=0/0,${general})`, site);
  } else {
    const test = byNumberKind(
      left,
      right,
      integers,
      `(${target}=isInt(${compute})?float(${result}):${result},${hasSucceeded})`,
    );
    emitter.writeCall(target, `${test}?${target}:${general}`, site);
  }
}

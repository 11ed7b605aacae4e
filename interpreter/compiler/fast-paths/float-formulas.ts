// Arithmetic in a file that has Floats. A whole Float is an object, so the paths for plain numbers would leave it to a
// helper, box every step, and make V8 compile the function anew for each operator that meets its first one. Here each
// operand is turned into a raw double, and only the last step of a formula such as `a.x * b.x + 1.0` is boxed.
import type { Source } from "../../syntax/source.js";
import type { BinaryOperator } from "../../syntax/tree.js";
import type { Emitter, Operand } from "../emit/emitter.js";
import { numberLiteral } from "../literals.js";
import { expectOperatorOf, generalOperator, mayBePlainNumber } from "../operators.js";
import {
  comparisonSign,
  hasFloatLiteral,
  isInt,
  raw,
  rawResult,
  requireEach,
  smallDivision,
  type Term,
} from "./number-paths.js";

export interface Operation {
  readonly operator: BinaryOperator;
  readonly left: Operand;
  readonly right: Operand;
  readonly start: number;
}

/** An operand that may be the result of an earlier step. */
export interface FormulaTerm extends Term {
  /** Holds its value as a double, or NaN if that is not known. */
  readonly double?: string | undefined;
  /** Whether it may be a Float that only `double` holds. `code` is then `undefined`. */
  readonly mayBeRaw?: boolean;
}

const floatSources = new WeakMap<Source, boolean>();

/** Only speed depends on this guess. */
function hasFloats({ source, options }: Emitter): boolean {
  if (!floatSources.has(source)) floatSources.set(source, !options.isLibrary && /\d\.\d/.test(source.text));
  return floatSources.get(source) === true;
}

export const isArithmetic = (operator: string): boolean => operator.length === 1 && "+-*/".includes(operator);

/** Whether to compile it here. `n + 1` and `n < 2` are nearly always for Integers, and `==` for anything. */
export function isFormulaStep(emitter: Emitter, { operator, left, right }: Operation): boolean {
  if (!emitter.wantsSpeed || operator === "%" || !hasFloats(emitter)) return false;
  if (!mayBePlainNumber(left) || !mayBePlainNumber(right)) return false;
  if (operator === "*" || operator === "/") return true;
  const literal = numberLiteral(emitter, left) ?? numberLiteral(emitter, right);
  if (operator === "==" || operator === "!=") return literal?.isFloat === true;
  return literal?.isFloat !== false && (isArithmetic(operator) || emitter.level.numberOrdering);
}

const doubleOf = (term: FormulaTerm): string => term.double ?? (term.literal ? raw(term) : `doubleOf(${term.code})`);
const boxed = ({ code, double, mayBeRaw }: FormulaTerm): string => (mayBeRaw ? `boxed(${code},${double})` : code);

/** The test that the step on two Integers gives a plain one, which it assigns in any case. */
function integerStep(operator: BinaryOperator, left: Term, right: Term, assign: string): string {
  if (operator !== "/") return `isSafe(${assign}${rawResult(operator, left, right)})`;
  return `(${assign}${raw(left)}/${raw(right)}|0,${smallDivision(left, right) ?? "false"})`;
}

/** Code that picks one of two tests, by whether both terms are plain Integers. If not, and both are numbers, one is a Float. */
function byKind(left: Term, right: Term, forIntegers: string, forOthers: string): string {
  if (hasFloatLiteral(left, right)) return `(${forOthers})`;
  return `(${requireEach(left, right, isInt)}true?${forIntegers}:${forOthers})`;
}

/** A missing operator is an error before its right operand is evaluated. */
export function beginStep(emitter: Emitter, { operator, right, start }: Operation, left: FormulaTerm): FormulaTerm {
  if (left.literal || emitter.isInert(right)) return left;
  const double = left.double ?? emitter.temporary();
  if (left.double === undefined) emitter.write(`${double}=${doubleOf(left)};`);
  expectOperatorOf(emitter, operator, left, right, start, `${double}!==${double}`);
  return { ...left, double };
}

/** Leaves the result in `target`, or if `double` is named, in the two as a FormulaTerm. */
export function finishStep(
  emitter: Emitter,
  { operator, start }: Operation,
  left: FormulaTerm,
  right: FormulaTerm,
  target: string,
  double: string | undefined,
): void {
  const site = { offset: start, name: operator };
  const general = `${generalOperator(operator, left)}(${boxed(left)},${boxed(right)})`;
  const result = double ?? emitter.temporary();
  // Dividing by zero is an error, which is left to the general way along with whatever else is not finite.
  const isKnown = operator === "/" ? `${result}-${result}===0` : `${result}===${result}`;
  if (!isArithmetic(operator)) {
    const sign = comparisonSign(operator);
    const forIntegers = `${raw(left)}${sign}${raw(right)}`;
    const forOthers = `(${result}=${doubleOf(left)}-${doubleOf(right)},${isKnown})?${result}${sign}0:${general}`;
    emitter.call(target, byKind(left, right, forIntegers, forOthers), site);
    return;
  }
  const compute = `${result}=${doubleOf(left)}${operator}${doubleOf(right)}`;
  const integers = integerStep(operator, left, right, double ? `${double}=${target}=` : `${target}=`);
  if (double) {
    const test = byKind(left, right, integers, `(${compute},${target}=undefined,${isKnown})`);
    emitter.call(target, `${test}?${target}:(${result}=0/0,${general})`, site);
  } else {
    const test = byKind(left, right, integers, `(${target}=isInt(${compute})?float(${result}):${result},${isKnown})`);
    emitter.call(target, `${test}?${target}:${general}`, site);
  }
}

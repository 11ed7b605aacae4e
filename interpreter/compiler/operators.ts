// Operators. The paths for plain numbers are written out at each use: V8 keeps type feedback per function, so a
// shared helper would see every type. They are always right, because a native such as `Integer#+` cannot be replaced.

import { type HelperName, shapeOf, slotKey } from "../runtime/contract.js";
import type { BinaryOperator, Unary } from "../syntax/tree.js";
import { send } from "./calls.js";
import { type Emitter, falsy, type Operand } from "./emitter.js";
import { type NumberLiteral, numberLiteral, rawNumber } from "./literals.js";
import { quote, type Site } from "./output.js";
import { probed } from "./probes.js";

const HELPERS: Readonly<Record<BinaryOperator, HelperName>> = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  "/": "divide",
  "%": "modulo",
  "<": "less",
  "<=": "lessOrEqual",
  ">": "greater",
  ">=": "greaterOrEqual",
  "==": "equal",
  "!=": "unequal",
};

const KEYS = Object.fromEntries(Object.keys(HELPERS).map((name) => [name, slotKey("method", name, shapeOf(1, false))]));
const NEGATE_KEY = slotKey("method", "negate", shapeOf(0, false));

/** Literals that no number's fast path can take. */
const NEVER_PLAIN_NUMBERS = new Set(["Nil", "Boolean", "String", "InterpolatedString", "Symbol", "List", "Map"]);

/** An operand: its value, and what the source says of it. */
export interface Term {
  readonly code: string;
  readonly literal?: NumberLiteral | undefined;
}

const raw = ({ code, literal }: Term): string => (literal ? rawNumber(literal.value) : code);

/** `test(code)&&` for each term that is no literal. */
function requireEach(left: Term, right: Term, test: (code: string) => string): string {
  return (
    (left.literal ? "" : `${test(left.code)}&&`) +
    (right.literal || right.code === left.code ? "" : `${test(right.code)}&&`)
  );
}

const isNumber = (code: string): string => `typeof ${code}==="number"`;
const isInt = (code: string): string => `isInt(${code})`;

/** The test that both are small Integers that JavaScript divides as Myst does, if they can be. */
function smallDivision(left: Term, right: Term): string | undefined {
  const tests: string[] = [];
  for (const [{ code, literal }, least] of [
    [left, 0],
    [right, 1],
  ] as const) {
    if (!literal) tests.push(`(${code}|0)===${code}&&${code}>=${least}`);
    else if (literal.isFloat || literal.value < least || literal.value >= 2 ** 31) return undefined;
  }
  return tests.join("&&") || "true";
}

/** The test that a division gives a Float that is not whole, which it leaves in `target`. */
function floatDivision(left: Term, right: Term, target: string): string {
  const hasFloat = left.literal?.isFloat || right.literal?.isFloat;
  const notIntegers = hasFloat ? "" : `!(${requireEach(left, right, isInt)}true)&&`;
  return `${notIntegers}${raw(right)}!==0&&!isInt(${target}=${raw(left)}/${raw(right)})`;
}

/** Code of the form `test?result:`, to be followed by the general way. */
function numberPath(operator: BinaryOperator, left: Term, right: Term, target: string): string {
  const numbers = requireEach(left, right, isNumber);
  const [first, second] = [raw(left), raw(right)];
  switch (operator) {
    case "+":
    case "-":
    case "*": {
      // Adding 0 turns the -0 of `0 * -1` into 0.
      const result = `${target}=${first}${operator}${second}${operator === "*" ? "+0" : ""}`;
      if (left.literal?.isFloat || right.literal?.isFloat) return `${numbers}!isInt(${result})?${target}:`;
      return `${numbers}(!isInt(${result})||${requireEach(left, right, isInt)}isSafe(${target}))?${target}:`;
    }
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
      return `${numbers}true?${first}${operator === "==" || operator === "!=" ? `${operator}=` : operator}${second}:`;
  }
}

/** Against `nil`, a Symbol or a String, whatever is no object compares by identity. */
function identityPath(operator: BinaryOperator, left: Term, right: Term): string {
  if (operator !== "==" && operator !== "!=") return "";
  return `typeof ${left.code}!=="object"||${left.code}===${right.code}?${left.code}${operator}=${right.code}:`;
}

/** A missing operator is an error before its right operand is evaluated. */
export function expectOperatorOf(
  emitter: Emitter,
  operator: BinaryOperator,
  left: Term,
  right: Operand,
  offset: number,
): void {
  const isAlwaysFound = left.literal || (emitter.level.rootType && (operator === "==" || operator === "!="));
  if (isAlwaysFound || emitter.isInert(right)) return;
  const mayLack = emitter.runsOnce
    ? ""
    : `typeof ${left.code}!=="number"&&${probed(left.code)}.${KEYS[operator]}===undefined&&`;
  emitter.failWith(
    "null",
    { offset, name: operator },
    `if(${mayLack}!expectOperator(${left.code},${quote(operator)}))`,
  );
}

/** `left operator right`. `left` holds whatever the right operand does, and is not `target`. */
export function applyOperator(
  emitter: Emitter,
  operator: BinaryOperator,
  left: Term,
  rightNode: Operand,
  target: string,
  offset: number,
): void {
  const { level, options } = emitter;
  const site: Site = { offset, name: operator };
  if (!options.fastPaths || (!level.numberOrdering && /[<>]/.test(operator))) {
    send(emitter, left.code, { args: [rightNode] }, target, site);
    return;
  }
  const key = KEYS[operator];
  expectOperatorOf(emitter, operator, left, rightNode, offset);
  const right = { code: emitter.value(rightNode), literal: numberLiteral(emitter, rightNode) };
  if (emitter.runsOnce) {
    emitter.call(target, `${HELPERS[operator]}(${left.code},${right.code})`, site);
    return;
  }
  const fast = NEVER_PLAIN_NUMBERS.has(rightNode.kind)
    ? identityPath(operator, left, right)
    : numberPath(operator, left, right, target);
  const general = left.literal ? HELPERS[operator] : `(${probed(left.code)}.${key}??${HELPERS[operator]})`;
  emitter.call(target, `${fast}${general}(${left.code},${right.code})`, site);
}

export function compileUnary(emitter: Emitter, node: Unary, target: string): void {
  const value = emitter.value(node.value);
  if (node.operator === "!") {
    emitter.call(target, `overrides.not?not(${value}):${falsy(value)}`, { offset: node.start, name: "!" });
    return;
  }
  const site = { offset: node.start, name: "negate" };
  if (emitter.options.fastPaths)
    emitter.call(target, `${isNumber(value)}?0-${value}:(${probed(value)}.${NEGATE_KEY}??negate)(${value})`, site);
  else send(emitter, value, { args: [] }, target, site);
}

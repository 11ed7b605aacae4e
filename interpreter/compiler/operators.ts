// Operators: a path for the usual operands, then a call of the method or of a helper that stands for it.
import { type HelperName, shapeOf, slotKey } from "../runtime/contract.js";
import type { BinaryOperator, Unary } from "../syntax/tree.js";
import { send } from "./calls.js";
import { type Emitter, falsy, type Operand } from "./emit/emitter.js";
import { quote, type Site } from "./emit/output.js";
import { probed } from "./emit/probes.js";
import { isNumber, numberPath, type Term } from "./fast-paths/number-paths.js";
import { numberLiteral } from "./literals.js";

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

export const mayBePlainNumber = (node: Operand): boolean => !NEVER_PLAIN_NUMBERS.has(node.kind);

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
  isNoNumber = `typeof ${left.code}!=="number"`,
): void {
  const isAlwaysFound = left.literal || (emitter.level.rootType && (operator === "==" || operator === "!="));
  if (isAlwaysFound || emitter.isInert(right)) return;
  const mayLack = emitter.runsOnce ? "" : `${isNoNumber}&&${probed(left.code)}.${KEYS[operator]}===undefined&&`;
  emitter.failWith(
    "null",
    { offset, name: operator },
    `if(${mayLack}!expectOperator(${left.code},${quote(operator)}))`,
  );
}

/** The function that applies an operator to any operands. */
export const generalOperator = (operator: BinaryOperator, left: Term): string =>
  left.literal ? HELPERS[operator] : `(${probed(left.code)}.${KEYS[operator]}??${HELPERS[operator]})`;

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
  expectOperatorOf(emitter, operator, left, rightNode, offset);
  const right = { code: emitter.value(rightNode), literal: numberLiteral(emitter, rightNode) };
  if (emitter.runsOnce) {
    emitter.call(target, `${HELPERS[operator]}(${left.code},${right.code})`, site);
    return;
  }
  const fast = mayBePlainNumber(rightNode)
    ? numberPath(operator, left, right, target)
    : identityPath(operator, left, right);
  emitter.call(target, `${fast}${generalOperator(operator, left)}(${left.code},${right.code})`, site);
}

export function compileUnary(emitter: Emitter, node: Unary, target: string): void {
  const value = emitter.value(node.value);
  if (node.operator === "!") {
    emitter.call(target, `overrides.not===true?not(${value}):${falsy(value)}`, { offset: node.start, name: "!" });
    return;
  }
  const site = { offset: node.start, name: "negate" };
  if (emitter.options.fastPaths)
    emitter.call(target, `${isNumber(value)}?0-${value}:(${probed(value)}.${NEGATE_KEY}??negate)(${value})`, site);
  else send(emitter, value, { args: [] }, target, site);
}

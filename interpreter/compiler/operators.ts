// Operators. The emitted code first tries a fast path for the usual operands. Failing that, it calls the operator's
// method, or a helper that does what the method would.
import { type HelperName, shapeOf, slotKey } from "../runtime/abi.js";
import type { BinaryOperator, Unary } from "../syntax/tree.js";
import { asOneArgument, callMethod } from "./calls.js";
import type { Emitter, Operand } from "./emit/emitter.js";
import { quote, type TraceSite } from "./emit/output.js";
import { falsy, nilSafe } from "./emit/snippets.js";
import { isNumber, numberPath, type Term } from "./fast-paths/number-paths.js";
import { numberLiteral } from "./literals.js";

/** The operators that have a fast path. `**` has none, because a program may define it for numbers. */
export type FastOperator = Exclude<BinaryOperator, "**">;

const HELPERS: Readonly<Record<FastOperator, HelperName>> = {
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

export const hasFastPath = (name: string): name is FastOperator => Object.hasOwn(HELPERS, name);

const KEYS = Object.fromEntries(Object.keys(HELPERS).map((name) => [name, slotKey("method", name, shapeOf(1, false))]));

const keyOf = ({ options: { dependency } }: Emitter, operator: string): string =>
  dependency === undefined ? KEYS[operator] : slotKey("method", operator, shapeOf(1, false), dependency);

const NON_NUMBER_LITERALS = new Set(["Nil", "Boolean", "String", "InterpolatedString", "Symbol", "List", "Map"]);

export const mayBePlainNumber = (node: Operand): boolean => !NON_NUMBER_LITERALS.has(node.kind);

/**
 * The fast path of `==` and `!=` with a literal that is no number. A left operand that is no JavaScript object is then
 * equal only if it is identical. Returns `test?result:`, or nothing for another operator.
 */
function identityPath(operator: BinaryOperator, left: Term, right: Term): string {
  if (operator !== "==" && operator !== "!=") return "";
  return `typeof ${left.code}!=="object"||${left.code}===${right.code}?${left.code}${operator}=${right.code}:`;
}

/**
 * Writes a check that the left operand has the operator, if the right operand may have effects. The error for a missing
 * operator must come before those.
 */
export function checkOperatorExists(
  emitter: Emitter,
  operator: BinaryOperator,
  left: Term,
  right: Operand,
  offset: number,
  isNoNumber = `typeof ${left.code}!=="number"`,
): void {
  const isAlwaysFound = left.literal || (emitter.level.rootType && (operator === "==" || operator === "!="));
  if (isAlwaysFound || emitter.isPure(right)) return;
  const mayLack = emitter.runsOnce
    ? ""
    : `${isNoNumber}&&${nilSafe(left.code)}.${keyOf(emitter, operator)}===undefined&&`;
  emitter.writeRaise(
    "null",
    { offset, name: operator },
    `if(${mayLack}!expectOperator(${left.code},${quote(operator)}))`,
  );
}

/** Returns JavaScript for a function that applies the operator to any operands. */
export const generalOperator = (emitter: Emitter, operator: FastOperator, left: Term): string =>
  left.literal ? HELPERS[operator] : `(${nilSafe(left.code)}.${keyOf(emitter, operator)}??${HELPERS[operator]})`;

/**
 * Compiles `left operator right`. `left` is an atom other than `target`, which evaluating `rightNode` cannot change.
 */
export function applyOperator(
  emitter: Emitter,
  operator: BinaryOperator,
  left: Term,
  rightNode: Operand,
  target: string,
  offset: number,
): void {
  const { level, options } = emitter;
  const site: TraceSite = { offset, name: operator };
  if (!options.fastPaths || operator === "**" || (!level.numberOrdering && /[<>]/.test(operator))) {
    callMethod(emitter, left.code, { args: [asOneArgument(rightNode)] }, target, site);
    return;
  }
  checkOperatorExists(emitter, operator, left, rightNode, offset);
  const right = { code: emitter.evaluate(rightNode), literal: numberLiteral(emitter, rightNode) };
  if (emitter.runsOnce) {
    emitter.writeCall(target, `${HELPERS[operator]}(${left.code},${right.code})`, site);
    return;
  }
  const fast = mayBePlainNumber(rightNode)
    ? numberPath(operator, left, right, target)
    : identityPath(operator, left, right);
  emitter.writeCall(target, `${fast}${generalOperator(emitter, operator, left)}(${left.code},${right.code})`, site);
}

export function compileUnary(emitter: Emitter, node: Unary, target: string): void {
  const value = emitter.evaluate(node.value);
  if (node.operator === "!") {
    emitter.writeCall(target, `overrides.not===true?not(${value}):${falsy(value)}`, { offset: node.start, name: "!" });
    return;
  }
  const site = { offset: node.start, name: "negate" };
  const key = slotKey("method", site.name, shapeOf(0, false), emitter.options.dependency);
  if (emitter.options.fastPaths)
    emitter.writeCall(target, `${isNumber(value)}?0-${value}:(${nilSafe(value)}.${key}??negate)(${value})`, site);
  else callMethod(emitter, value, { args: [] }, target, site);
}

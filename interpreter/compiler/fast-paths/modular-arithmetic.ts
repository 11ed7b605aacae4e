// `a * b % m`, `(a * b + c) % m` and `(a + b) % m`, as hashes and random generators have them. The dividend often
// passes 2^53 while the result does not, so one helper computes the result without making a WideInteger.
import type { Binary, Expression } from "../../syntax/tree.js";
import { withoutParentheses } from "../../syntax/walk.js";
import { type Emitter, evaluated, type Operand } from "../emit/emitter.js";
import { numberLiteral } from "../literals.js";
import { applyOperator, checkOperatorExists } from "../operators.js";
import { tryPureRead } from "../variables.js";
import type { Term } from "./number-paths.js";

function operation(node: Expression, operator: Binary["operator"]): Binary | undefined {
  const inner = withoutParentheses(node);
  return inner.kind === "Binary" && inner.operator === operator ? inner : undefined;
}

/** Evaluates both operands, but does not apply the operator yet. */
function operandsOf(emitter: Emitter, { operator, left, right, start }: Binary): [Term, Operand] {
  const first = { code: emitter.evaluateAndKeep(left), literal: numberLiteral(emitter, left) };
  checkOperatorExists(emitter, operator, first, right, start);
  return [first, emitter.tryAtom(right) === undefined ? evaluated(emitter.evaluate(right)) : right];
}

/** If the node has one of these forms, this compiles it and returns true. */
export function compileModularArithmetic(emitter: Emitter, node: Binary, target: string): boolean {
  if (node.operator !== "%" || !emitter.usesFastPaths) return false;
  const sum = operation(node.left, "+");
  const product = operation(sum?.left ?? node.left, "*");
  const addend = sum && product ? tryPureRead(emitter, sum.right) : "0";
  // The operation that is evaluated first.
  const first = product && addend !== undefined ? product : sum;
  const modulus = tryPureRead(emitter, node.right);
  // A long chain of `%` is left to chains.ts, which does not recurse.
  if (first === undefined || modulus === undefined || operation(first.left, "%")) return false;

  const [left, right] = operandsOf(emitter, first);
  const [a, b] = [left.code, emitter.evaluate(right)];
  // Both helpers return -1 for operands that they do not handle, and then the operators are applied one by one.
  const shortcut =
    first === product
      ? `typeof ${a}==="number"&&typeof ${b}==="number"&&${a}*${b}>2147483647&&(${target}=productModulo(${a},${b},${addend},${modulus}))>=0`
      : `typeof ${a}==="object"&&(${target}=sumModulo(${a},${b},${modulus}))>=0`;
  emitter.write(`if(!(${shortcut})){`);
  const dividend = emitter.temporary();
  const hasBoth = sum !== undefined && first === product;
  applyOperator(emitter, first.operator, left, right, hasBoth ? target : dividend, first.start);
  if (hasBoth) applyOperator(emitter, "+", { code: target }, sum.right, dividend, sum.start);
  applyOperator(emitter, "%", { code: dividend }, node.right, target, node.start);
  emitter.write("}");
  return true;
}

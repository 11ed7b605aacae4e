// `a * b % m`, `(a * b + c) % m` and `(a + b) % m`, the stuff of hashes and random generators. What is divided often
// passes 2^53 while the result does not, so one helper works the result out without making the wide Integer.
import type { Binary, Expression } from "../../syntax/tree.js";
import { withoutParentheses } from "../../syntax/walk.js";
import { type Emitter, evaluated, type Operand } from "../emit/emitter.js";
import { numberLiteral } from "../literals.js";
import { applyOperator, expectOperatorOf } from "../operators.js";
import { glimpse } from "../variables.js";
import type { Term } from "./number-paths.js";

function operation(node: Expression, operator: Binary["operator"]): Binary | undefined {
  const inner = withoutParentheses(node);
  return inner.kind === "Binary" && inner.operator === operator ? inner : undefined;
}

/** Evaluates both operands, but does not apply the operator yet. */
function operandsOf(emitter: Emitter, { operator, left, right, start }: Binary): [Term, Operand] {
  const first = { code: emitter.stableValue(left), literal: numberLiteral(emitter, left) };
  expectOperatorOf(emitter, operator, first, right, start);
  return [first, emitter.atom(right) === undefined ? evaluated(emitter.value(right)) : right];
}

/** Compiles a `%` if it has one of these forms, and gives whether it had. */
export function compileModularArithmetic(emitter: Emitter, node: Binary, target: string): boolean {
  if (node.operator !== "%" || !emitter.wantsSpeed) return false;
  const sum = operation(node.left, "+");
  const product = operation(sum?.left ?? node.left, "*");
  const addend = sum && product ? glimpse(emitter, sum.right) : "0";
  const first = product && addend !== undefined ? product : sum;
  const modulus = glimpse(emitter, node.right);
  // A long chain must be left to the loop that compiles chains.
  if (first === undefined || modulus === undefined || operation(first.left, "%")) return false;

  const [left, right] = operandsOf(emitter, first);
  const [a, b] = [left.code, emitter.value(right)];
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

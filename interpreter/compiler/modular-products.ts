// `a * b % m` and `(a * b + c) % m`, the stuff of hashes and random generators. The product often passes 2^53 while
// the result does not, so one helper works it out without ever making the wide Integer.
import type { Binary, Expression } from "../syntax/tree.js";
import { withoutParentheses } from "../syntax/walk.js";
import { type Emitter, evaluated } from "./emitter.js";
import { numberLiteral } from "./literals.js";
import { applyOperator, expectOperatorOf, type Term } from "./operators.js";
import { glimpse } from "./variables.js";

interface ModularProduct {
  readonly product: Binary;
  readonly sum: Binary | undefined;
}

function operation(node: Expression, operator: Binary["operator"]): Binary | undefined {
  const inner = withoutParentheses(node);
  return inner.kind === "Binary" && inner.operator === operator ? inner : undefined;
}

function partsOf(node: Binary): ModularProduct | undefined {
  if (node.operator !== "%") return undefined;
  const sum = operation(node.left, "+");
  const product = operation(sum?.left ?? node.left, "*");
  // A product of such forms is left to the loop over chains.
  return product && product.left.kind !== "Binary" ? { product, sum } : undefined;
}

/** Compiles the node if it has this form, and gives whether it had. */
export function compileModularProduct(emitter: Emitter, node: Binary, target: string): boolean {
  const parts = emitter.wantsSpeed ? partsOf(node) : undefined;
  if (parts === undefined) return false;
  const { product, sum } = parts;
  const addend = sum ? glimpse(emitter, sum.right) : "0";
  const modulus = glimpse(emitter, node.right);
  if (addend === undefined || modulus === undefined) return false;

  const left: Term = { code: emitter.stableValue(product.left), literal: numberLiteral(emitter, product.left) };
  expectOperatorOf(emitter, "*", left, product.right, product.start);
  const right = emitter.atom(product.right) === undefined ? evaluated(emitter.value(product.right)) : product.right;
  const factors = [left.code, emitter.value(right)];
  const isLarge = `${factors.map((factor) => `typeof ${factor}==="number"&&`).join("")}${factors.join("*")}>2147483647`;
  emitter.write(`if(!(${isLarge}&&(${target}=productModulo(${factors},${addend},${modulus}))>=0)){`);
  const dividend = emitter.temporary();
  applyOperator(emitter, "*", left, right, sum ? target : dividend, product.start);
  if (sum) applyOperator(emitter, "+", { code: target }, sum.right, dividend, sum.start);
  applyOperator(emitter, "%", { code: dividend }, node.right, target, node.start);
  emitter.write("}");
  return true;
}

// `(hash * 16777619 + x).bit_and(MASK)`, where the mask has 32 bits at most. The operand may pass 2^53, but only its
// low 32 bits count, and those follow from the low 32 bits of its parts. So no WideInteger need be made.

import type { Binary, Call, Expression } from "../../syntax/tree.js";
import { withoutParentheses } from "../../syntax/walk.js";
import { callMethod, siteOfCall } from "../calls.js";
import { leftOf } from "../chains.js";
import type { Emitter } from "../emit/emitter.js";
import { applyOperator } from "../operators.js";
import { tryPureRead } from "../variables.js";
import { Bits } from "./bit-operations.js";

/** This bounds the emitted code, and the recursion here. */
const MAX_DEPTH = 8;

/** The operations whose low bits depend only on the low bits of their operands, and their JavaScript operators. */
const LOW_BIT_OPERATORS = new Map([
  ["+", "+"],
  ["-", "-"],
  ["*", "*"],
  ["bit_and", "&"],
  ["bit_or", "|"],
  ["bit_xor", "^"],
  ["shift_left", "<<"],
]);

interface Operation {
  readonly link: Binary | Call;
  readonly name: string;
  readonly left: Expression;
  readonly right: Expression;
}

function operationOf(node: Expression): Operation | undefined {
  const link = withoutParentheses(node);
  if (link.kind === "Binary") return { link, name: link.operator, left: link.left, right: link.right };
  if (link.kind !== "Call" || !link.receiver || link.isSafe || link.block || link.args.length !== 1) return undefined;
  return { link, name: link.name.text, left: link.receiver, right: link.args[0] };
}

const isReadable = (emitter: Emitter, node: Expression): boolean =>
  tryPureRead(emitter, withoutParentheses(node)) !== undefined;

/** Returns the sum or difference that a shift's distance is, as in a rotation's `32 - by`, if its parts are readable. */
function distanceFormula(emitter: Emitter, node: Expression): Operation | undefined {
  const formula = operationOf(node);
  if (formula?.name !== "+" && formula?.name !== "-") return undefined;
  return isReadable(emitter, formula.left) && isReadable(emitter, formula.right) ? formula : undefined;
}

const isDistance = (emitter: Emitter, node: Expression): boolean =>
  isReadable(emitter, node) || distanceFormula(emitter, node) !== undefined;

/** True if the low bits of the node can be had without running any Myst code. */
function hasLowBits(emitter: Emitter, node: Expression, depth: number): boolean {
  const operation = operationOf(node);
  if (operation === undefined) return isReadable(emitter, node);
  // The bits that a right shift brings down must be known, so its operand must be a whole value.
  if (operation.name === "shift_right")
    return isReadable(emitter, operation.left) && isDistance(emitter, operation.right);
  return (
    depth < MAX_DEPTH && keepsLowBits(emitter, operation, depth + 1) && hasLowBits(emitter, operation.left, depth + 1)
  );
}

function keepsLowBits(emitter: Emitter, { name, right }: Operation, depth: number): boolean {
  if (name === "shift_left") return isDistance(emitter, right);
  return LOW_BIT_OPERATORS.has(name) && hasLowBits(emitter, right, depth);
}

/** Returns the operations that end in a mask, in their order. Only the first one's left operand may run Myst code. */
export function maskedOperations(emitter: Emitter, node: Expression): Operation[] | undefined {
  const mask = node.kind === "Call" && node.name.text === "bit_and" && emitter.usesFastPaths && operationOf(node);
  if (!mask || !isReadable(emitter, mask.right) || isLongChain(node)) return undefined;
  const operations = [mask];
  for (let inner = operationOf(mask.left); inner && keepsLowBits(emitter, inner, 0); inner = operationOf(inner.left)) {
    if (operations.unshift(inner) === MAX_DEPTH) break;
  }
  return operations.length > 1 ? operations : undefined;
}

/** A long chain is left to chains.ts, which does not recurse. */
function isLongChain(last: Expression): boolean {
  let length = 0;
  for (let link = leftOf(last); link && length <= MAX_DEPTH; link = leftOf(link)) length++;
  return length > MAX_DEPTH;
}

/** Builds the JavaScript for the low bits of one masked expression. */
class LowBits extends Bits {
  /** Returns the operation applied to `left`, which is JavaScript for low bits. */
  apply({ name, right }: Operation, left: string): string {
    const operand = name === "shift_left" ? this.distance(right) : this.of(right);
    return name === "*" ? `imul(${left},${operand})` : `(${left}${LOW_BIT_OPERATORS.get(name)}${operand}|0)`;
  }

  ofAtom(atom: string): string {
    return `(${this.plain(atom)}|0)`;
  }

  /** Returns an atom for a node that `isReadable`. */
  read(node: Expression): string {
    const code = tryPureRead(this.emitter, withoutParentheses(node)) as string;
    if (code === this.emitter.tryAtom(node)) return code;
    const temporary = this.emitter.temporary();
    this.emitter.write(`${temporary}=${code};`);
    return temporary;
  }

  /** Returns JavaScript for a node that `isDistance`. */
  private distance(node: Expression): string {
    const formula = distanceFormula(this.emitter, node);
    if (formula === undefined) return this.below(32, this.read(node));
    const [left, right] = [this.plain(this.read(formula.left)), this.plain(this.read(formula.right))];
    return this.below(32, `(${left}${formula.name}${right})`);
  }

  private of(node: Expression): string {
    const operation = operationOf(node);
    if (operation === undefined) return this.ofAtom(this.read(node));
    if (operation.name !== "shift_right") return this.apply(operation, this.of(operation.left));
    return `(${this.unsigned(this.read(operation.left))}>>>${this.distance(operation.right)})`;
  }
}

export function compileMasked(emitter: Emitter, operations: readonly Operation[], target: string): void {
  const first = emitter.evaluateAndKeep(operations[0].left);
  const bits = new LowBits(emitter);
  const low = operations.slice(0, -1).reduce((left, operation) => bits.apply(operation, left), bits.ofAtom(first));
  const mask = bits.unsigned(bits.read(operations[operations.length - 1].right));
  emitter.write(`if(${bits.condition})${target}=(${low}&${mask})>>>0;else{`);
  operations.reduce((left, { link }, index) => {
    const result = index === operations.length - 1 ? target : emitter.temporary();
    // What has come this way would fail the tests of a written-out call too.
    if (link.kind === "Call") callMethod(emitter, left, link, result, siteOfCall(link), () => "");
    else applyOperator(emitter, link.operator, { code: left }, link.right, result, link.start);
    return result;
  }, first);
  emitter.write("}");
}

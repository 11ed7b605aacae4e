// Chains such as `a.b(1)[2] + c`, in which each link is an operator or call on the value to its left. A chain may have
// thousands of links, so it is compiled in a loop and not by recursion.

import type { Binary, Call, Expression, Index, ValueCall } from "../syntax/tree.js";
import { withoutParentheses } from "../syntax/walk.js";
import { callMethod, callValue, hasPureArguments, siteOfCall } from "./calls.js";
import type { Emitter, Operand } from "./emit/emitter.js";
import { callWithBlock } from "./fast-paths/block-calls.js";
import {
  beginStep,
  type FormulaTerm,
  finishStep,
  isArithmetic,
  isFormulaStep,
  type Operation,
} from "./fast-paths/float-formulas.js";
import { listAccessPath, readDouble } from "./fast-paths/list-access.js";
import { maskedOperations } from "./fast-paths/masked-arithmetic.js";
import type { Term } from "./fast-paths/number-paths.js";
import { numberLiteral } from "./literals.js";
import { applyOperator } from "./operators.js";
import { readUnboxed } from "./variables.js";

export type ChainLink = Binary | Index | ValueCall | Call;

export function leftOf(node: Expression): Expression | undefined {
  if (node.kind === "Binary") return node.left;
  if (node.kind === "ValueCall") return node.callee;
  return node.kind === "Index" || node.kind === "Call" ? node.receiver : undefined;
}

function compileLink(emitter: Emitter, link: ChainLink, left: Term, target: string): void {
  if (link.kind === "Binary") applyOperator(emitter, link.operator, left, link.right, target, link.start);
  else if (link.kind === "Index") callMethod(emitter, left.code, link, target, { offset: link.start, name: "[]" });
  else if (link.kind === "ValueCall")
    callValue(
      emitter,
      left.code,
      link,
      target,
      { offset: link.start, name: "anonymous function" },
      emitter.level.records,
    );
  else {
    if (link.isSafe) emitter.write(`if(${left.code}===undefined)${target}=undefined;else{`);
    if (link.block?.kind === "Block")
      callWithBlock(emitter, left.code, link.args, link.block, target, siteOfCall(link));
    else callMethod(emitter, left.code, link, target, siteOfCall(link));
    if (link.isSafe) emitter.write("}");
  }
}

/** True if the link has finished with its left operand before any other Myst code runs. */
function readsLeftBeforeEffects(emitter: Emitter, link: ChainLink): boolean {
  if (link.kind === "Binary") return emitter.isPure(link.right);
  return hasPureArguments(emitter, link) && (link.kind === "Index" || link.block === undefined);
}

const isStep = (emitter: Emitter, link: ChainLink | undefined): link is Binary =>
  link?.kind === "Binary" && isFormulaStep(emitter, link);

/** True if the link can hand a Float to a step of a formula without boxing it. */
const mayLeaveUnboxed = (emitter: Emitter, link: ChainLink): boolean =>
  link.kind === "Index" ? link.args.length === 1 : isStep(emitter, link) && isArithmetic(link.operator);

/** Compiles `receiver[index]` as an operand of a step. From a List that holds doubles, it takes one as it is. */
function compileElementTerm(emitter: Emitter, link: Index, receiver: string, target: string, double: string): void {
  emitter.write(`${double}=0/0;`);
  const writeOut = ([index]: readonly string[]): string =>
    `${readDouble(receiver, index, double)}?undefined:${listAccessPath("[]", receiver, [index])}`;
  callMethod(emitter, receiver, link, target, { offset: link.start, name: "[]" }, writeOut);
  emitter.write(`if(${double}!==${double})${double}=doubleOf(${target});`);
}

/** Evaluates an operand. `mustKeep` says that it is still needed after other Myst code has run. */
function plainTerm(emitter: Emitter, node: Operand, mustKeep: boolean): Term {
  return {
    code: mustKeep ? emitter.evaluateAndKeep(node) : emitter.evaluate(node),
    literal: numberLiteral(emitter, node),
  };
}

/** Evaluates an operand of a step of a Float formula. A Float from another step or from a List is left unboxed. */
export function formulaTerm(emitter: Emitter, node: Operand, mustKeep: boolean): FormulaTerm {
  const inner = node.kind === "Parenthesized" ? withoutParentheses(node) : node;
  if ((inner.kind === "Binary" || inner.kind === "Index") && mayLeaveUnboxed(emitter, inner)) {
    const term = { code: emitter.temporary(), double: emitter.temporary(), mayBeUnboxed: true };
    const used = emitter.temporaries.used;
    compileChain(emitter, inner, term.code, term.double);
    emitter.temporaries.used = used;
    return term;
  }
  return (inner.kind === "Variable" && readUnboxed(emitter, inner)) || plainTerm(emitter, node, mustKeep);
}

/** Compiles a step of a Float formula, whose left operand has been evaluated. For `double`, see `finishStep`. */
export function compileStep(
  emitter: Emitter,
  step: Operation,
  left: FormulaTerm,
  target: string,
  double?: string,
): void {
  const first = beginStep(emitter, step, left);
  finishStep(emitter, step, first, formulaTerm(emitter, step.right, false), target, double);
}

/**
 * Compiles the chain that ends in `last`. `double` is given only if `last` may leave a Float unboxed; see `finishStep`.
 */
export function compileChain(emitter: Emitter, last: ChainLink, target: string, double?: string): void {
  const links: ChainLink[] = [];
  let start: Expression = last;
  for (let left = leftOf(start); left; left = leftOf(start)) {
    links.push(start as ChainLink);
    start = left;
    if (maskedOperations(emitter, start)) break;
  }
  const first = links[links.length - 1];
  const mustKeep = !readsLeftBeforeEffects(emitter, first);
  let left: FormulaTerm = isStep(emitter, first)
    ? formulaTerm(emitter, start, mustKeep)
    : plainTerm(emitter, start, mustKeep);
  // Results alternate between two temporaries, so that no link overwrites its own operand.
  const spare = links.length > 1 ? emitter.temporary() : target;
  const feedsStep = (index: number): boolean =>
    isStep(emitter, links[index - 1]) && mayLeaveUnboxed(emitter, links[index]);
  const doubles = links.some((_, index) => feedsStep(index)) ? [emitter.temporary(), emitter.temporary()] : [];
  const used = emitter.temporaries.used;
  for (let index = links.length - 1; index >= 0; index--) {
    const link = links[index];
    const result = index % 2 === 0 ? target : spare;
    const resultDouble = feedsStep(index) ? doubles[index % 2] : index === 0 ? double : undefined;
    if (isStep(emitter, link)) compileStep(emitter, link, left, result, resultDouble);
    else if (link.kind === "Index" && resultDouble) compileElementTerm(emitter, link, left.code, result, resultDouble);
    else compileLink(emitter, link, left, result);
    left = { code: result, double: resultDouble, mayBeUnboxed: resultDouble !== undefined };
    emitter.temporaries.used = used;
  }
}

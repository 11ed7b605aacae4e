// Operators and calls that follow a left operand. A chain of them may be thousands long, so it is a loop.
import type { Binary, Call, Expression, Index, ValueCall } from "../syntax/tree.js";
import { withoutParentheses } from "../syntax/walk.js";
import { areInert } from "./arguments.js";
import { callValue, send, siteOfCall } from "./calls.js";
import type { Emitter, Operand } from "./emit/emitter.js";
import { sendWithBlock } from "./fast-paths/block-calls.js";
import {
  beginStep,
  type FormulaTerm,
  finishStep,
  isArithmetic,
  isFormulaStep,
  type Operation,
} from "./fast-paths/float-formulas.js";
import type { Term } from "./fast-paths/number-paths.js";
import { numberLiteral } from "./literals.js";
import { applyOperator } from "./operators.js";

export type Link = Binary | Index | ValueCall | Call;

function leftOf(node: Expression): Expression | undefined {
  if (node.kind === "Binary") return node.left;
  if (node.kind === "ValueCall") return node.callee;
  return node.kind === "Index" || node.kind === "Call" ? node.receiver : undefined;
}

function compileLink(emitter: Emitter, link: Link, left: Term, target: string): void {
  if (link.kind === "Binary") applyOperator(emitter, link.operator, left, link.right, target, link.start);
  else if (link.kind === "Index") send(emitter, left.code, link, target, { offset: link.start, name: "[]" });
  else if (link.kind === "ValueCall")
    callValue(emitter, left.code, link, target, { offset: link.start, name: "anonymous function" });
  else if (link.block?.kind === "Block")
    sendWithBlock(emitter, left.code, link.args, link.block, target, siteOfCall(link));
  else send(emitter, left.code, link, target, siteOfCall(link));
}

/** Whether the left operand is no longer needed by the time other Myst code runs. */
function usesLeftAtOnce(emitter: Emitter, link: Link): boolean {
  if (link.kind === "Binary") return emitter.isInert(link.right);
  return areInert(emitter, link) && (link.kind === "Index" || link.block === undefined);
}

const isStep = (emitter: Emitter, link: Link | undefined): link is Binary =>
  link?.kind === "Binary" && isFormulaStep(emitter, link);

/** Evaluates an operand. `mustHold` is for one that is still needed after other Myst code has run. */
function plainTerm(emitter: Emitter, node: Operand, mustHold: boolean): Term {
  return { code: mustHold ? emitter.stableValue(node) : emitter.value(node), literal: numberLiteral(emitter, node) };
}

/** Evaluates an operand of a formula's step, and leaves it raw if it is such a step itself. */
function formulaTerm(emitter: Emitter, node: Operand, mustHold: boolean): FormulaTerm {
  const inner = node.kind === "Parenthesized" ? withoutParentheses(node) : node;
  if (inner.kind === "Binary" && isArithmetic(inner.operator) && isFormulaStep(emitter, inner)) {
    const term = { code: emitter.temporary(), double: emitter.temporary(), mayBeRaw: true };
    const used = emitter.temporaries.used;
    compileChain(emitter, inner, term.code, term.double);
    emitter.temporaries.used = used;
    return term;
  }
  return plainTerm(emitter, node, mustHold);
}

/** A step whose left operand has been evaluated. */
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

/** If `double` is named, `last` is a step of a formula, and its result is left as a FormulaTerm. */
export function compileChain(emitter: Emitter, last: Link, target: string, double?: string): void {
  const links: Link[] = [];
  let start: Expression = last;
  for (let left = leftOf(start); left; left = leftOf(start)) {
    links.push(start as Link);
    start = left;
  }
  const first = links[links.length - 1];
  const mustHold = !usesLeftAtOnce(emitter, first);
  let left: FormulaTerm = isStep(emitter, first)
    ? formulaTerm(emitter, start, mustHold)
    : plainTerm(emitter, start, mustHold);
  // Results alternate between two temporaries, so that no link overwrites its own operand.
  const spare = links.length > 1 ? emitter.temporary() : target;
  const hasRawSteps = links.some((link, index) => index > 0 && isStep(emitter, link));
  const doubles = hasRawSteps ? [emitter.temporary(), emitter.temporary()] : [];
  const used = emitter.temporaries.used;
  for (let index = links.length - 1; index >= 0; index--) {
    const link = links[index];
    const result = index % 2 === 0 ? target : spare;
    if (isStep(emitter, link)) {
      const staysRaw = isArithmetic(link.operator) && isStep(emitter, links[index - 1]);
      const resultDouble = staysRaw ? doubles[index % 2] : index === 0 ? double : undefined;
      compileStep(emitter, link, left, result, resultDouble);
      left = { code: result, double: resultDouble, mayBeRaw: staysRaw };
    } else {
      compileLink(emitter, link, left, result);
      left = { code: result };
    }
    emitter.temporaries.used = used;
  }
}

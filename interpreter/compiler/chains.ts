// Operators and calls that follow a left operand. A chain of them may be thousands long, so it is a loop.
import type { Binary, Call, Expression, Index, ValueCall } from "../syntax/tree.js";
import { areInert } from "./arguments.js";
import { sendWithBlock } from "./block-calls.js";
import { callValue, send, siteOfCall } from "./calls.js";
import type { Emitter } from "./emitter.js";
import { numberLiteral } from "./literals.js";
import { applyOperator, type Term } from "./operators.js";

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

export function compileChain(emitter: Emitter, last: Link, target: string): void {
  const links: Link[] = [];
  let start: Expression = last;
  for (let left = leftOf(start); left; left = leftOf(start)) {
    links.push(start as Link);
    start = left;
  }
  const code = usesLeftAtOnce(emitter, links[links.length - 1]) ? emitter.value(start) : emitter.stableValue(start);
  let left: Term = { code, literal: numberLiteral(emitter, start) };
  // Results alternate between two temporaries, so that no link overwrites its own operand.
  const spare = links.length > 1 ? emitter.temporary() : target;
  const used = emitter.temporaries.used;
  for (let index = links.length - 1; index >= 0; index--) {
    const result = index % 2 === 0 ? target : spare;
    compileLink(emitter, links[index], left, result);
    emitter.temporaries.used = used;
    left = { code: result };
  }
}

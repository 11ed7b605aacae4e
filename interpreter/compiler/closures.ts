// Blocks, `fn`s and `match`es. A closure becomes one JavaScript function, which takes the caller's `self`, the call's
// shape and its payload, and tries its clauses in turn.
import { arityOf } from "../analysis/arity.js";
import { ARRANGED, type Arity, arrangedShape, shapeOf } from "../runtime/abi.js";
import type { Block, Match } from "../syntax/tree.js";
import type { Activation, Emitter } from "./emit/emitter.js";
import type { Receiver } from "./emit/scopes.js";
import { openFrame, selfParameter } from "./emit/scopes.js";
import { arrayOf, isSplat } from "./literals.js";
import { arityCode, type IncomingArguments, labelsCode, matchParameters, needsArray } from "./parameters.js";
import { compileBodyWithRescues } from "./rescues.js";

type ClosureName = "block" | "anonymous function";

/** Returns JavaScript for the ClosureTemplate (runtime/values/functors.ts) that describes these clauses. */
export function closureTemplate(emitter: Emitter, name: ClosureName, clauses: readonly Block[]): string {
  const heads = clauses.map(
    (clause) =>
      `{${arityCode(arityOf(clause))},labels:${labelsCode(emitter, clause)},place:{unit,offset:${clause.start}}}`,
  );
  return emitter.pool.unique(`{name:"${name}",clauses:[${heads}]}`);
}

/**
 * Writes an attempt at one clause, under the JavaScript `condition`. If the parameters match, the clause's body runs
 * and ends the activation. If not, the code after the attempt runs.
 */
export function tryClause(
  emitter: Emitter,
  clause: Block,
  condition: string,
  incoming: IncomingArguments,
  activation: Activation,
  self: Receiver,
): void {
  const failed = emitter.label();
  emitter.write(`if(${condition})${failed}:{`);
  emitter.within(activation, openFrame(emitter, clause, self), () => {
    matchParameters(emitter, clause, incoming, `break ${failed};`);
    compileBodyWithRescues(emitter, clause);
  });
  emitter.write("}");
}

function countTest(count: string, { min, max }: Arity): string {
  return `${count}>=${min}&&${count}<=${Math.min(max, ARRANGED - 1)}`;
}

/** Returns JavaScript that tests the call's `shape`, whose lowest bit is the block and whose other bits are the count. */
function shapeTest(arity: Arity): string {
  if (arity.min === arity.max) return `shape===${shapeOf(arity.min, arity.block === true)}`;
  return `(shape&1)===${arity.block ? 1 : 0}&&${countTest("(shape>>1)", arity)}`;
}

/** Writes `before`, then the closure's JavaScript function, then `after`. */
export function writeClosureFunction(
  emitter: Emitter,
  before: string,
  clauses: readonly Block[],
  template: string,
  after: string,
): void {
  const arities = clauses.map(arityOf);
  const payloadLength = arities.reduce(
    (widest, arity, index) =>
      Math.max(widest, (needsArray(arity) ? 0 : clauses[index].parameters.length) + (arity.block ? 1 : 0)),
    0,
  );
  const payload = Array.from({ length: payloadLength }, (_, index) => `,p${index}`).join("");
  const keepsSelf = emitter.level.closuresKeepSelf;
  emitter.writeFunction(before, `${keepsSelf ? "caller" : "self"},shape${payload}`, after, () => {
    const self = keepsSelf ? emitter.scope.receiver : selfParameter(emitter);
    if (arities.some(needsArray)) emitter.write("const args=unpack(arguments);");
    clauses.forEach((clause, index) => {
      const first = arities[index].block ? 1 : 0;
      const isArranged = emitter.level.namedArguments ? `shape===${arrangedShape(index, first === 1)}` : undefined;
      const incoming = {
        isArranged,
        count: "(shape>>1)",
        block: "p0",
        array: "args",
        argument: (position: number) => `p${first + position}`,
      };
      const condition = shapeTest(arities[index]) + (isArranged ? `||${isArranged}` : "");
      tryClause(emitter, clause, condition, incoming, { kind: "closure" }, self);
    });
    emitter.write(`return rejectArguments(${template},arguments);`);
  });
}

export function compileClosure(emitter: Emitter, name: ClosureName, clauses: readonly Block[], target: string): void {
  const template = closureTemplate(emitter, name, clauses);
  writeClosureFunction(emitter, `${target}=new Closure(`, clauses, template, `,${template});`);
}

/** A `match` behaves like a call of a `fn`, but its clauses are written in place, so that no closure is made. */
export function compileMatch(emitter: Emitter, { subjects, clauses, start }: Match, target: string): void {
  const isSpread = subjects.some(isSplat);
  const values = isSpread ? [] : subjects.map((subject) => emitter.evaluateAndKeep(subject));
  const array = isSpread ? emitter.temporary() : `[${values}]`;
  if (isSpread) emitter.write(`${array}=${arrayOf(emitter, subjects)};`);
  const count = isSpread ? `${array}.length` : String(values.length);
  const argument = (position: number): string =>
    isSpread ? `${array}[${position}]` : (values[position] ?? "undefined");
  const incoming = { count, block: "undefined", array, argument };

  const exit = { label: emitter.label(), result: target };
  emitter.write(`${exit.label}:{`);
  for (const clause of clauses) {
    const arity = arityOf(clause);
    if (arity.block) continue;
    tryClause(emitter, clause, countTest(count, arity), incoming, { kind: "closure", exit }, emitter.scope.receiver);
  }
  emitter.write(`${target}=failNoClause(${closureTemplate(emitter, "anonymous function", clauses)},${array})}`);
  emitter.write(`if(${target}===null)${emitter.signalHandler(target)}`, { offset: start, name: "match" });
}

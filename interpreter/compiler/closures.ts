// Blocks, `fn`s and `match`es. A closure is one function of the caller's `self`, the call's shape and its payload.
import { arityOf } from "../analysis/arity.js";
import { type Arity, shapeOf } from "../runtime/contract.js";
import type { Block, Match } from "../syntax/tree.js";
import type { Activation, Emitter } from "./emit/emitter.js";
import { openClosureFrame, selfParameter } from "./emit/frames.js";
import type { Receiver } from "./emit/scope.js";
import { compileGuarded } from "./guarded.js";
import { arrayOf, isSplat } from "./literals.js";
import { arityCode, type Incoming, matchParameters, needsArray } from "./parameters.js";

type ClosureName = "block" | "anonymous function";

/** What a function value can tell of itself. */
export function closureTemplate(emitter: Emitter, name: ClosureName, clauses: readonly Block[]): string {
  const heads = clauses.map((clause) => `{${arityCode(arityOf(clause))},place:{unit,offset:${clause.start}}}`);
  return emitter.pool.unique(`{name:"${name}",clauses:[${heads}]}`);
}

/** Tries one clause, if `condition` holds. If it matches, it ends the activation. */
function tryClause(
  emitter: Emitter,
  clause: Block,
  condition: string,
  incoming: Incoming,
  activation: Activation,
  self: Receiver,
): void {
  const failed = emitter.label();
  emitter.write(`if(${condition})${failed}:{`);
  emitter.within(activation, openClosureFrame(emitter, clause, self), () => {
    matchParameters(emitter, clause, incoming, `break ${failed};`);
    compileGuarded(emitter, clause);
  });
  emitter.write("}");
}

function countTest(count: string, { min, max }: Arity): string {
  return max === Number.POSITIVE_INFINITY ? `${count}>=${min}` : `${count}>=${min}&&${count}<=${max}`;
}

function shapeTest(arity: Arity): string {
  if (arity.min === arity.max) return `shape===${shapeOf(arity.min, arity.block === true)}`;
  return `(shape&1)===${arity.block ? 1 : 0}&&${countTest("(shape>>1)", arity)}`;
}

/** Writes `before`, the JavaScript function, then `after`. */
export function writeClosureFunction(
  emitter: Emitter,
  before: string,
  clauses: readonly Block[],
  template: string,
  after: string,
): void {
  const arities = clauses.map(arityOf);
  const width = arities.reduce(
    (widest, arity) => Math.max(widest, (needsArray(arity) ? 0 : arity.max) + (arity.block ? 1 : 0)),
    0,
  );
  const payload = Array.from({ length: width }, (_, index) => `,p${index}`).join("");
  const keepsSelf = emitter.level.closuresKeepSelf;
  emitter.writeFunction(before, `${keepsSelf ? "caller" : "self"},shape${payload}`, after, () => {
    const self = keepsSelf ? emitter.scope.options.self : selfParameter(emitter);
    if (arities.some(needsArray)) emitter.write("const args=unpack(arguments);");
    clauses.forEach((clause, index) => {
      const first = arities[index].block ? 1 : 0;
      const incoming = {
        count: "(shape>>1)",
        block: "p0",
        array: "args",
        argument: (position: number) => `p${first + position}`,
      };
      tryClause(emitter, clause, shapeTest(arities[index]), incoming, { kind: "closure" }, self);
    });
    emitter.write(`return refuseArguments(${template},unpack(arguments));`);
  });
}

export function compileClosure(emitter: Emitter, name: ClosureName, clauses: readonly Block[], target: string): void {
  const template = closureTemplate(emitter, name, clauses);
  writeClosureFunction(emitter, `${target}=new Closure(`, clauses, template, `,${template});`);
}

/** The block of `__each`. It leaves a `break` in the variable `stop`, and from then on runs no more. */
export function writeIterationFunction(
  emitter: Emitter,
  before: string,
  clause: Block,
  template: string,
  stop: string,
): void {
  emitter.writeFunction(before, "caller,shape,p0", ";", () => {
    const exit = { label: emitter.label(), result: emitter.temporary() };
    const element = emitter.temporary();
    emitter.write(`if(${stop}!==undefined)return breakWith(undefined);`);
    emitter.write(`${element}=shape===${shapeOf(1, false)}?p0:new List(unpack(arguments));${exit.label}:{`);
    const incoming = { count: "1", block: "undefined", array: `[${element}]`, argument: () => element };
    tryClause(emitter, clause, "true", incoming, { kind: "iteration", exit }, emitter.scope.options.self);
    emitter.write(`return refuseArguments(${template},[${element}])}`);
    emitter.write(`if(${exit.result}===null&&!signals.isFailing)${stop}=signals.pending;return ${exit.result};`);
  });
}

/** A `match` acts as a call of a `fn`, but its clauses are written in place. */
export function compileMatch(emitter: Emitter, { subjects, clauses, start }: Match, target: string): void {
  const isSpread = subjects.some(isSplat);
  const values = isSpread ? [] : subjects.map((subject) => emitter.stableValue(subject));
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
    tryClause(
      emitter,
      clause,
      countTest(count, arity),
      incoming,
      { kind: "closure", exit },
      emitter.scope.options.self,
    );
  }
  emitter.write(`${target}=refuseArguments(${closureTemplate(emitter, "anonymous function", clauses)},${array})}`);
  emitter.write(`if(${target}===null)${emitter.onSignal(target)}`, { offset: start, name: "match" });
}

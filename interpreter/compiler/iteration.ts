// The library's `__each(collection) { |element| … }`, on which the methods of Enumerable are built. It differs from
// `collection.each` in two ways. If `each` yields several values, the block gets them as one List. And a `break` in the
// block, or in a block that is called from there, ends the library's method, even if that `each` would carry on.
import { ONE_ARGUMENT, TWO_ARGUMENTS } from "../runtime/abi.js";
import type { Block, Call } from "../syntax/tree.js";
import { tryClause } from "./closures.js";
import type { Emitter } from "./emit/emitter.js";
import { callEach } from "./fast-paths/block-calls.js";

export const isIteration = (emitter: Emitter, node: Call): boolean =>
  emitter.options.isLibrary && node.name.text === "__each" && node.args.length === 1 && node.block?.kind === "Block";

/**
 * Writes the block's JavaScript function. It stores a Break in the variable `stop`, and after that refuses to run.
 */
function writeIterationFunction(emitter: Emitter, before: string, clause: Block, template: string, stop: string): void {
  emitter.writeFunction(before, "caller,shape,p0,p1", ";", () => {
    const exit = { label: emitter.label(), result: emitter.temporary() };
    const element = emitter.temporary();
    emitter.write(`if(${stop}!==undefined)return breakWith(undefined);`);
    const several = `new List(shape===${TWO_ARGUMENTS}?[p0,p1]:unpack(arguments))`;
    emitter.write(`${element}=shape===${ONE_ARGUMENT}?p0:${several};${exit.label}:{`);
    const incoming = { count: "1", block: "undefined", array: `[${element}]`, argument: () => element };
    tryClause(emitter, clause, "true", incoming, { kind: "iteration", exit }, emitter.scope.receiver);
    emitter.write(`return failNoClause(${template},[${element}])}`);
    emitter.write(`if(${exit.result}===null&&!signals.isFailing)${stop}=signals.pending;return ${exit.result};`);
  });
}

export function compileIteration(emitter: Emitter, node: Call, target: string): void {
  const collection = emitter.evaluateAndKeep(node.args[0]);
  const stop = emitter.output.freshName("stop");
  const code = emitter.temporary();
  const template = emitter.pool.shared('{name:"block",clauses:[{min:0,max:Infinity,block:false}]}');
  emitter.write(`{let ${stop};`);
  writeIterationFunction(emitter, `${code}=`, node.block as Block, template, stop);
  callEach(emitter, collection, code, template, target, { offset: node.start, name: "each" });
  emitter.write(`if(${stop}!==undefined)${emitter.exitActivation(`${stop}.value`)}}`);
}

// Calls with a literal block, written so that V8 can inline the block into the loop that runs it.

import { ONE_ARGUMENT, SPREAD } from "../../runtime/contract.js";
import type { Block, Call } from "../../syntax/tree.js";
import { areInert, keyOfCall, passing, payloadOf, shapeOfCall } from "../arguments.js";
import { methodLookup, send } from "../calls.js";
import { closureTemplate, writeClosureFunction, writeIterationFunction } from "../closures.js";
import { type Emitter, type Evaluated, evaluated, type Operand } from "../emit/emitter.js";
import type { Site } from "../emit/output.js";
import { dispatchCode, probed } from "../emit/probes.js";

/** A hot site gets its own copy of the method (runtime/copies.ts), which then sees only this block. */
function sendThroughSite(
  emitter: Emitter,
  receiver: string,
  args: readonly Operand[],
  block: Block | Evaluated,
  target: string,
  site: Site,
): void {
  const call = { args, block };
  if (!emitter.wantsSpeed || !areInert(emitter, call) || shapeOfCall(call) === SPREAD) {
    send(emitter, receiver, call, target, site);
    return;
  }
  const key = keyOfCall("method", site.name, call);
  const cache = emitter.pool.unique(`blockSite(scope,"${key}")`);
  const passed = passing(receiver, payloadOf(emitter, call));
  const isCopied = `(${dispatchCode(receiver)})===${cache}.dispatch`;
  emitter.call(
    target,
    `${isCopied}?${cache}.entry${passed}:(${cache}.count(${receiver}),${methodLookup(emitter, receiver, key)})${passed}`,
    site,
  );
}

/** `receiver.each`, with the block's code in `code`. A List's own `each` is native, so nothing can replace it. */
function sendEach(
  emitter: Emitter,
  receiver: string,
  code: string,
  template: string,
  target: string,
  site: Site,
): void {
  const hasLoop = emitter.options.fastPaths;
  if (hasLoop) {
    const index = emitter.temporary();
    const element = `${receiver}.items[${receiver}.head+${index}]`;
    emitter.write(`if(${probed(receiver)}.isList){${target}=${receiver};`);
    emitter.write(`for(${index}=0;${index}<${receiver}.items.length-${receiver}.head;${index}++)`);
    const onSignal = `{if((${target}=unwind(${emitter.output.nextLine}))===null)${emitter.leaveLoop("null")}break}`;
    emitter.write(`if(${code}(${receiver},${ONE_ARGUMENT},${element})===null)${onSignal}`, site);
    emitter.write("}else{");
  }
  const closure = emitter.temporary();
  emitter.write(`${closure}=new Closure(${code},${template});`);
  sendThroughSite(emitter, receiver, [], evaluated(closure), target, site);
  if (hasLoop) emitter.write("}");
}

export function sendWithBlock(
  emitter: Emitter,
  receiver: string,
  args: readonly Operand[],
  block: Block,
  target: string,
  site: Site,
): void {
  if (site.name !== "each" || args.length > 0) {
    sendThroughSite(emitter, receiver, args, block, target, site);
    return;
  }
  const code = emitter.temporary();
  const template = closureTemplate(emitter, "block", [block]);
  writeClosureFunction(emitter, `${code}=`, [block], template, ";");
  sendEach(emitter, receiver, code, template, target, site);
}

export const isIteration = (emitter: Emitter, node: Call): boolean =>
  emitter.options.isLibrary && node.name.text === "__each" && node.args.length === 1 && node.block?.kind === "Block";

/**
 * The library's `__each(collection) { |element| … }`. It calls `each`, and makes several values one List. A `break` in
 * its block, or in a block called from there, ends the surrounding method, even if that `each` would carry on.
 */
export function compileIteration(emitter: Emitter, node: Call, target: string): void {
  const collection = emitter.stableValue(node.args[0]);
  const stop = emitter.output.freshName("stop");
  const code = emitter.temporary();
  const template = emitter.pool.shared('{name:"block",clauses:[{min:0,max:Infinity,block:false}]}');
  emitter.write(`{let ${stop};`);
  writeIterationFunction(emitter, `${code}=`, node.block as Block, template, stop);
  sendEach(emitter, collection, code, template, target, { offset: node.start, name: "each" });
  emitter.write(`if(${stop}!==undefined)${emitter.leave(`${stop}.value`)}}`);
}

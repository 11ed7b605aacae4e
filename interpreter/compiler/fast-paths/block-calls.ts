// Calls with a literal block, written so that V8 can inline the block into the loop that runs it.

import { ONE_ARGUMENT, SPREAD } from "../../runtime/abi.js";
import type { Block } from "../../syntax/tree.js";
import {
  argumentList,
  callMethod,
  evaluatePayload,
  hasNames,
  hasPureArguments,
  keyOfMethodCall,
  methodLookup,
  shapeOfCall,
} from "../calls.js";
import { closureTemplate, writeClosureFunction } from "../closures.js";
import { type Emitter, type Evaluated, evaluated, type Operand } from "../emit/emitter.js";
import type { TraceSite } from "../emit/output.js";
import { dispatchOf, nilSafe } from "../emit/snippets.js";
import { elementAt, sizeOfList } from "./list-access.js";

/**
 * Calls a method with a block. Once the call site is hot, it gets its own copy of the method's code
 * (runtime/dispatch/copies.ts). That copy only ever sees this block, so V8 can inline it.
 */
function callThroughBlockSite(
  emitter: Emitter,
  receiver: string,
  args: readonly Operand[],
  block: Block | Evaluated,
  target: string,
  site: TraceSite,
): void {
  const call = { args, block };
  if (!emitter.usesFastPaths || !hasPureArguments(emitter, call) || shapeOfCall(call) === SPREAD || hasNames(call)) {
    callMethod(emitter, receiver, call, target, site);
    return;
  }
  const key = keyOfMethodCall(emitter, receiver, site.name, call);
  const cache = emitter.pool.unique(`blockSite(scope,"${key}")`);
  const passed = argumentList(receiver, evaluatePayload(emitter, call));
  const isCopied = `(${dispatchOf(receiver)})===${cache}.dispatch`;
  emitter.writeCall(
    target,
    `${isCopied}?${cache}.entry${passed}:(${cache}.count(${receiver}),${methodLookup(emitter, receiver, key)})${passed}`,
    site,
  );
}

/**
 * Calls `receiver.each`, where `code` holds the block's JavaScript function. For a List it writes out the loop. That is
 * always right, because `List#each` is a native, and no program can replace one.
 */
export function callEach(
  emitter: Emitter,
  receiver: string,
  code: string,
  template: string,
  target: string,
  site: TraceSite,
): void {
  const hasLoop = emitter.options.fastPaths;
  if (hasLoop) {
    const index = emitter.temporary();
    const element = elementAt(receiver, index);
    emitter.write(`if(${nilSafe(receiver)}.isList){${target}=${receiver};`);
    emitter.write(`for(${index}=0;${index}<${sizeOfList(receiver)};${index}++)`);
    const onSignal = `{if((${target}=unwind(${emitter.output.nextLine}))===null)${emitter.exitInnermost("null")}break}`;
    emitter.write(`if(${code}(${receiver},${ONE_ARGUMENT},${element})===null)${onSignal}`, site);
    emitter.write("}else{");
  }
  const closure = emitter.temporary();
  emitter.write(`${closure}=new Closure(${code},${template});`);
  callThroughBlockSite(emitter, receiver, [], evaluated(closure), target, site);
  if (hasLoop) emitter.write("}");
}

export function callWithBlock(
  emitter: Emitter,
  receiver: string,
  args: readonly Operand[],
  block: Block,
  target: string,
  site: TraceSite,
): void {
  if (site.name !== "each" || args.length > 0) {
    callThroughBlockSite(emitter, receiver, args, block, target, site);
    return;
  }
  const code = emitter.temporary();
  const template = closureTemplate(emitter, "block", [block]);
  writeClosureFunction(emitter, `${code}=`, [block], template, ";");
  callEach(emitter, receiver, code, template, target, site);
}

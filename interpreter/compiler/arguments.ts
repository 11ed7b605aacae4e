// The arguments and block of a call, and the step from a finished lookup to the call itself.

import { MAX_DIRECT_ARGUMENTS, type Shape, type SlotKind, SPREAD, shapeOf, slotKey } from "../runtime/contract.js";
import type { Block, Capture } from "../syntax/tree.js";
import { compileClosure } from "./closures.js";
import type { Emitter, Evaluated, Operand } from "./emit/emitter.js";
import type { Site } from "./emit/output.js";
import { cachedCode } from "./emit/probes.js";
import { listAccessPath } from "./fast-paths/list-access.js";
import { arrayOf, isSplat } from "./literals.js";

export interface CallArguments {
  readonly args: readonly Operand[];
  readonly block?: Block | Capture | Evaluated | undefined;
}

export function shapeOfCall({ args, block }: CallArguments): Shape {
  return args.length > MAX_DIRECT_ARGUMENTS || args.some(isSplat) ? SPREAD : shapeOf(args.length, block !== undefined);
}

export const keyOfCall = (kind: SlotKind, name: string, call: CallArguments): string =>
  slotKey(kind, name, shapeOfCall(call));

/** Whether nobody could tell if the arguments were evaluated before the lookup, or although they are not needed. */
export function areInert(emitter: Emitter, { args, block }: CallArguments): boolean {
  return block?.kind !== "Capture" && args.every((argument) => emitter.isInert(argument));
}

/** Evaluates the arguments, then the block. */
export function payloadOf(emitter: Emitter, call: CallArguments): string[] {
  const { args, block } = call;
  const blockValue = (): string => {
    if (block?.kind !== "Block") return block ? emitter.value(block) : "undefined";
    const closure = emitter.temporary();
    compileClosure(emitter, "block", [block], closure);
    return closure;
  };
  if (shapeOfCall(call) === SPREAD) {
    const array = emitter.temporary();
    emitter.write(`${array}=${arrayOf(emitter, args)};`);
    return [array, blockValue()];
  }
  const values =
    block?.kind === "Capture" ? args.map((argument) => emitter.stableValue(argument)) : emitter.values(args);
  if (block) values.unshift(blockValue());
  return values;
}

/** The JavaScript argument list of a call of an entry. */
export const passing = (self: string, payload: readonly string[]): string => `(${[self, ...payload]})`;

/** The cached entry under `key`, or else the code `onMiss`. */
export function lookupCode(emitter: Emitter, receiver: string, key: string, onMiss: string): string {
  return emitter.runsOnce ? onMiss : `${cachedCode(receiver, key)}??${onMiss}`;
}

/** Calls the entry that `lookup` gives. The lookup comes first, and may make the arguments needless. */
export function invoke(
  emitter: Emitter,
  lookup: string,
  receiver: string,
  call: CallArguments,
  target: string,
  site: Site,
): void {
  const callCode = (entry: string): string => {
    const payload = payloadOf(emitter, call);
    const isPlain = emitter.wantsSpeed && !call.block && shapeOfCall(call) !== SPREAD;
    return `${isPlain ? listAccessPath(site.name, receiver, payload) : ""}${entry}${passing(receiver, payload)}`;
  };
  if (areInert(emitter, call)) {
    emitter.call(target, callCode(`(${lookup})`), site);
    return;
  }
  callUnlessHeld(emitter, lookup, callCode, target, site);
}

/** Runs `lookup`, and only if that does not already know the outcome, what `callCode` writes for its entry. */
export function callUnlessHeld(
  emitter: Emitter,
  lookup: string,
  callCode: (entry: string) => string,
  target: string,
  site: Site,
): void {
  const entry = emitter.temporary();
  emitter.write(`if((${entry}=${lookup})===held)${target}=held();else{`, site);
  emitter.conditionally(() => emitter.write(`${target}=${callCode(entry)}}`, site));
  emitter.write(`if(${target}===null)${emitter.onSignal(target)}`, site);
}

/** The call of a function that is a value. */
export function runCode(emitter: Emitter, functor: string, call: CallArguments, payload: readonly string[]): string {
  const shape = shapeOfCall(call);
  const { self } = emitter.scope;
  return shape === SPREAD
    ? `${functor}.spread${passing(self, payload)}`
    : `${functor}.run${passing(`${self},${shape}`, payload)}`;
}

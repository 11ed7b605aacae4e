// Matching a clause's parameters against its arguments.

import { arityOf } from "../analysis/arity.js";
import { inMatchingOrder } from "../analysis/matching-order.js";
import { type Arity, MAX_DIRECT_ARGUMENTS } from "../runtime/abi.js";
import { nameOf } from "../syntax/pattern-variables.js";
import type { InstanceVariable, Parameter, Signature, Types } from "../syntax/tree.js";
import type { Emitter } from "./emit/emitter.js";
import { type MatchContext, match, matchesCode } from "./patterns.js";
import { assignIvar, assignVariable } from "./variables.js";

/** JavaScript for what a clause was given. */
export interface IncomingArguments {
  readonly count: string;
  readonly block: string;
  /** The array of all arguments. It exists only for a clause that `needsArray`. */
  readonly array: string;
  argument(index: number): string;
}

export const arityCode = ({ min, max, block }: Arity): string => `min:${min},max:${max},block:${block}`;

export const needsArray = ({ max }: Arity): boolean => max > MAX_DIRECT_ARGUMENTS;

export function parameterContext(emitter: Emitter, fail: string, isLenient: boolean): MatchContext {
  return {
    fail: () => fail,
    isLenient,
    bind: (name, value) => assignVariable(emitter, name, value),
    assign: (target, value) => assignIvar(emitter, target as InstanceVariable, value),
  };
}

function checkRestriction(emitter: Emitter, types: Types, value: string, context: MatchContext): void {
  const { paths, start } = types;
  const { isLenient } = context;
  const fail = context.fail(types, value);
  const site = { offset: start, name: "=:" };
  if (paths.length === 1) {
    emitter.write(`if(!${matchesCode(emitter, paths[0], value, isLenient)})${fail}`, site);
    return;
  }
  const label = emitter.label();
  emitter.write(`${label}:{`);
  for (const path of paths) emitter.write(`if(${matchesCode(emitter, path, value, true)})break ${label};`, site);
  emitter.write(`${fail}}`);
}

export function matchParameter(emitter: Emitter, parameter: Parameter, value: string, context: MatchContext): void {
  if (parameter.pattern) match(emitter, parameter.pattern, value, context);
  if (parameter.variable) context.bind(nameOf(parameter.variable), value);
  if (parameter.restriction) checkRestriction(emitter, parameter.restriction, value, context);
}

/**
 * Writes the matching of all parameters, with the statement `fail` for a mismatch. The caller has already checked the
 * number of arguments, and that there is a block exactly if the clause takes one.
 */
export function matchParameters(
  emitter: Emitter,
  signature: Signature,
  incoming: IncomingArguments,
  fail: string,
): void {
  const { parameters, blockParameter } = signature;
  const { count, array } = incoming;
  const context = parameterContext(emitter, fail, true);
  if (blockParameter?.shape) emitter.write(`if(!${incoming.block}.takes(${blockParameter.shape.length}))${fail}`);
  if (blockParameter) context.bind(nameOf(blockParameter.variable), incoming.block);

  const isDirect = !needsArray(arityOf(signature));
  const splat = parameters.findIndex(({ isSplat }) => isSplat);
  inMatchingOrder(parameters.length, splat, (position, fromEnd) => {
    const used = emitter.temporaries.used;
    const parameter = parameters[position];
    const { defaultValue, isSplat } = parameter;
    let given = isDirect ? incoming.argument(position) : `${array}[${fromEnd ? `${count}-${fromEnd}` : position}]`;
    if (isSplat) given = `new List(${array}.slice(${splat},${count}-${parameters.length - splat - 1}))`;
    const value = isDirect && !defaultValue ? given : emitter.temporary();
    if (value !== given) emitter.write(`${value}=${given};`);
    if (defaultValue) {
      emitter.write(`if(${count}<=${position}){`);
      emitter.compileInto(defaultValue, value);
      emitter.write("}");
    }
    matchParameter(emitter, parameter, value, context);
    emitter.temporaries.used = used;
  });
}

// Matching a clause's parameters against its arguments.

import { arityOf, labelsOf, positionalCount } from "../analysis/arity.js";
import { inParameterOrder } from "../analysis/matching-order.js";
import { type Arity, MAX_DIRECT_ARGUMENTS } from "../runtime/abi.js";
import { nameOf } from "../syntax/pattern-variables.js";
import type { Callable, Guard, InstanceVariable, Parameter, Signature, Types } from "../syntax/tree.js";
import { testOf } from "./control.js";
import type { Emitter } from "./emit/emitter.js";
import { quote } from "./emit/output.js";
import { type MatchContext, match, matchesCode } from "./patterns.js";
import { assignIvar, assignVariable } from "./variables.js";

/** JavaScript for what a clause was given. */
export interface IncomingArguments {
  readonly count: string;
  readonly block: string;
  /** The array of all arguments. It exists only for a clause that `needsArray`. */
  readonly array: string;
  argument(index: number): string;
  /** A test of whether the arguments are arranged (runtime/abi.ts). It is left out where they never are. */
  readonly isArranged?: string | undefined;
}

export const arityCode = ({ min, max, block }: Arity): string => `min:${min},max:${max},block:${block}`;

/** Returns the labels of a clause as JavaScript, if the release has named arguments. */
export const labelsCode = ({ level }: Emitter, clause: Signature): string =>
  level.namedArguments ? quote(labelsOf(clause)) : "undefined";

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

export function checkGuard(emitter: Emitter, guard: Guard | undefined, fail: string): void {
  if (guard === undefined) return;
  const used = emitter.temporaries.used;
  emitter.write(`if(${testOf(emitter, guard.condition, guard.keyword === "unless", emitter.temporary())})${fail}`);
  emitter.temporaries.used = used;
}

/** Returns JavaScript for the value that a parameter is given. Where its default is due, that may be anything. */
function givenValue(
  clause: Signature,
  position: number,
  fromEnd: number | undefined,
  incoming: IncomingArguments,
): string {
  const { parameters } = clause;
  const { count, array, isArranged } = incoming;
  const { isSplat, isDoubleSplat } = parameters[position];
  const positional = positionalCount(parameters);
  const inPlace = needsArray(arityOf(clause)) ? `${array}[${position}]` : incoming.argument(position);
  let usual = inPlace;
  if (position >= positional) usual = isDoubleSplat ? "newMap()" : "null";
  else if (isSplat) usual = `new List(${array}.slice(${position},${count}-${positional - position - 1}))`;
  else if (fromEnd) usual = `${array}[${count}-${fromEnd}]`;
  return isArranged && usual !== inPlace ? `${isArranged}?${inPlace}:${usual}` : usual;
}

/**
 * Writes the matching of all parameters and the guard, with the statement `fail` for a mismatch. The caller has already checked the
 * number of arguments, and that there is a block exactly if the clause takes one.
 */
export function matchParameters(emitter: Emitter, clause: Callable, incoming: IncomingArguments, fail: string): void {
  const { parameters, blockParameter } = clause;
  const context = parameterContext(emitter, fail, true);
  if (blockParameter?.shape) emitter.write(`if(!${incoming.block}.takes(${blockParameter.shape.length}))${fail}`);
  if (blockParameter) context.bind(nameOf(blockParameter.variable), incoming.block);

  const isDirect = !needsArray(arityOf(clause));
  inParameterOrder(parameters, (position, fromEnd) => {
    const used = emitter.temporaries.used;
    const parameter = parameters[position];
    const { defaultValue, isDoubleSplat } = parameter;
    const given = givenValue(clause, position, fromEnd, incoming);
    const value = isDirect && !defaultValue && !isDoubleSplat ? given : emitter.temporary();
    if (value !== given) emitter.write(`${value}=${given};`);
    if (defaultValue) {
      emitter.write(`if(${incoming.count}<=${position}${emitter.level.namedArguments ? `||${value}===null` : ""}){`);
      emitter.compileInto(defaultValue, value);
      emitter.write("}");
    }
    matchParameter(emitter, parameter, value, context);
    emitter.temporaries.used = used;
  });
  checkGuard(emitter, clause.guard, fail);
}

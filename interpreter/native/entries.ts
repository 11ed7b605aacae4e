// Makes the code that checks a native's receiver and arguments, runs it, and catches what it throws.

import { ARRANGED, countOf, hasBlock, type Labels, MAX_DIRECT_ARGUMENTS, type Shape } from "../runtime/abi.js";
import type { Trap } from "../runtime/errors/traps.js";
import type { Runtime } from "../runtime/runtime.js";
import { argumentsOf, type Entry } from "../runtime/values/functors.js";
import type { MystList } from "../runtime/values/list.js";
import type { Value } from "../runtime/values/values.js";
import type { NativeMethod } from "./declaration.js";
import { type NativeParameter, REFUSED } from "./parameters.js";

/** True for a parameter that takes one argument by its position, and `nil` if that is left out. */
const isPlain = ({ role }: NativeParameter<unknown>): boolean => role === "required" || role === "optional";
const isPositional = (parameter: NativeParameter<unknown>): boolean =>
  isPlain(parameter) || parameter.role === "omittable";

const passThrough = (argument: Value): Value => argument;

/** Returns the native's parameters as named arguments see them. */
export function labelsOfNative({ parameters }: NativeMethod): Labels {
  const labels = parameters.flatMap(({ name, role }) => {
    if (role === "block") return [];
    if (role === "rest") return "*";
    if (role === "required") return name;
    return role === "named" ? `${name}:` : `${name}=`;
  });
  return labels.join();
}

/** See `Clause.takesNilForDefault`. */
export const takesNilForDefault = ({ parameters }: NativeMethod): boolean =>
  parameters.length <= MAX_DIRECT_ARGUMENTS && parameters.every(isPlain);

/** Returns the trap that a call of this shape springs, if the native would ignore some of what it is given. */
function trapOfShape({ parameters }: NativeMethod, label: string, shape: Shape): Trap | undefined {
  const count = countOf(shape);
  const most = parameters.some(({ role }) => role === "rest") ? count : parameters.filter(isPositional).length;
  if (count > most && count < ARRANGED) {
    const takes = most === 0 ? "no arguments" : `at most ${most} argument${most === 1 ? "" : "s"}`;
    const advice = `Remove the extra one${count - most === 1 ? "" : "s"}, or look for a method that does what you mean.`;
    return { kind: "ArgumentError", message: `${label} takes ${takes}, but is given ${count}`, advice };
  }
  if (!hasBlock(shape) || parameters.some(({ role }) => role === "block")) return undefined;
  return { kind: "ArgumentError", message: `${label} takes no block`, advice: "Remove the block, which never runs." };
}

/** Returns a native's entry for one shape. `label` names the native in messages, as in `String#+`. */
export function nativeEntry(runtime: Runtime, native: NativeMethod, label: string, shape: Shape): Entry {
  const entry = checkingEntry(runtime, native, label, shape);
  const trap = runtime.level.traps ? trapOfShape(native, label, shape) : undefined;
  return trap ? runtime.traps.before(trap, entry) : entry;
}

function checkingEntry(runtime: Runtime, native: NativeMethod, label: string, shape: Shape): Entry {
  const { parameters, body } = native;
  const takeSelf = native.receiver.take;
  const refuseSelf = (): null => runtime.fail("TypeError", `invalid receiver for ${label}`);
  const refuse = (argument: Value, index: number): null => {
    const subject = { kind: "argument", method: label, restriction: parameters[index].restriction, argument } as const;
    return runtime.fail("TypeError", `invalid argument for ${label}: ${runtime.typeName(argument)}`, subject);
  };

  const isArranged = countOf(shape) >= ARRANGED;
  const general: Entry = (self, ...payload) => {
    const receiver = takeSelf(self);
    if (receiver === REFUSED) return refuseSelf();
    const args = argumentsOf(shape, payload);
    const block = hasBlock(shape) ? payload[0] : undefined;
    const taken: unknown[] = [];
    for (let index = 0; index < parameters.length; index++) {
      const { role, take } = parameters[index];
      let value: unknown = block;
      if (role === "rest") value = isArranged ? (args[index] as MystList).items : args.slice(index);
      // An arranged call passes `null` for a parameter that is left out.
      else if (role === "omittable") value = index < args.length && args[index] !== null ? [args[index]] : [];
      else if (role !== "block") value = take(isArranged || role !== "named" ? (args[index] ?? undefined) : undefined);
      if (value === REFUSED) return refuse(args[index], index);
      taken.push(value);
    }
    try {
      return body(runtime, receiver, ...taken);
    } catch (error) {
      return runtime.caught(error);
    }
  };

  // Most calls have two arguments at most, and need no array.
  const takeFirst = parameters[0]?.take ?? passThrough;
  const takeSecond = parameters[1]?.take ?? passThrough;
  const direct: Entry = (self, firstArgument, secondArgument) => {
    const receiver = takeSelf(self);
    if (receiver === REFUSED) return refuseSelf();
    const first = takeFirst(firstArgument as Value);
    if (first === REFUSED) return refuse(firstArgument as Value, 0);
    const second = takeSecond(secondArgument as Value);
    if (second === REFUSED) return refuse(secondArgument as Value, 1);
    try {
      return body(runtime, receiver, first, second);
    } catch (error) {
      return runtime.caught(error);
    }
  };

  if (!runtime.options.fastPaths) return general;
  const isDirect =
    parameters.length <= 2 && parameters.every(isPlain) && !hasBlock(shape) && countOf(shape) <= MAX_DIRECT_ARGUMENTS;
  const entry = isDirect ? direct : general;
  return native.options.shortcut?.(shape, entry, runtime) ?? entry;
}

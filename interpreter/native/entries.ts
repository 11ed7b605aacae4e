// Makes the code that checks a native's receiver and arguments, runs it, and catches what it throws.
import { countOf, hasBlock, MAX_DIRECT_ARGUMENTS, type Shape } from "../runtime/abi.js";
import type { Runtime } from "../runtime/runtime.js";
import { argumentsOf, type Entry } from "../runtime/values/functors.js";
import type { Value } from "../runtime/values/values.js";
import type { NativeMethod } from "./declaration.js";
import { type NativeParameter, REFUSED } from "./parameters.js";

const passThrough = (argument: Value): Value => argument;

/** Returns a native's entry for one shape. `label` names the native in messages, as in `String#+`. */
export function nativeEntry(runtime: Runtime, native: NativeMethod, label: string, shape: Shape): Entry {
  const { parameters, body } = native;
  const takeSelf = native.receiver.take;
  const refuseSelf = (): null => runtime.fail("TypeError", `invalid receiver for ${label}`);
  const refuse = (argument: Value, index: number): null => {
    const subject = { kind: "argument", method: label, restriction: parameters[index].restriction, argument } as const;
    return runtime.fail("TypeError", `invalid argument for ${label}: ${runtime.typeName(argument)}`, subject);
  };

  const general: Entry = (self, ...payload) => {
    const receiver = takeSelf(self);
    if (receiver === REFUSED) return refuseSelf();
    const args = argumentsOf(shape, payload);
    const block = hasBlock(shape) ? payload[0] : undefined;
    const taken: unknown[] = [];
    for (let index = 0; index < parameters.length; index++) {
      const { role, take } = parameters[index];
      const value = role === "block" ? block : role === "rest" ? args.slice(index) : take(args[index]);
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
  const isPositional = ({ role }: NativeParameter<unknown>): boolean => role === "required" || role === "optional";
  const isDirect =
    parameters.length <= 2 &&
    parameters.every(isPositional) &&
    !hasBlock(shape) &&
    countOf(shape) <= MAX_DIRECT_ARGUMENTS;
  const entry = isDirect ? direct : general;
  return native.options.shortcut?.(shape, entry, runtime) ?? entry;
}

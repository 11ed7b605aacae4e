// Makes the code that checks a native's receiver and arguments, runs it, and catches what it throws.

import { ARRANGED, countOf, hasBlock, type Labels, MAX_DIRECT_ARGUMENTS, type Shape } from "../runtime/abi.js";
import type { Trap } from "../runtime/errors/traps.js";
import { generate } from "../runtime/generate.js";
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

const argumentNames = (shape: Shape): string[] => Array.from({ length: countOf(shape) }, (_, index) => `p${index}`);

/** Returns JavaScript for what a parameter receives. */
function argumentCode({ role }: NativeParameter<unknown>, index: number, shape: Shape): string {
  const isGiven = index < countOf(shape);
  if (role === "rest") return `[${argumentNames(shape).slice(index)}]`;
  if (role === "block") return hasBlock(shape) ? "block" : "undefined";
  if (role === "omittable") return isGiven ? `[p${index}]` : "[]";
  return `take${index}(${isGiven && role !== "named" ? `p${index}` : "undefined"})`;
}

let directEntryCount = 0;

/**
 * Generates an entry for one native and shape, so that V8 keeps separate feedback for it, and can inline the checks
 * and the body. It leaves an argument that is refused to `general`, which words the error.
 */
function directEntry(runtime: Runtime, native: NativeMethod, shape: Shape, general: Entry): Entry | undefined {
  const { parameters, body, receiver } = native;
  if (countOf(shape) > MAX_DIRECT_ARGUMENTS) return undefined;
  const codes = parameters.map((parameter, index) => argumentCode(parameter, index, shape));
  const given = ["self", ...(hasBlock(shape) ? ["block"] : []), ...argumentNames(shape)];
  const taken = ["takeSelf(self)", ...codes].map((code, index) => ({ name: `a${index}`, code }));
  const takers = Object.fromEntries(parameters.map(({ take }, index) => [`take${index}`, take]));
  // The numbered comment keeps V8 from sharing the code of an identical text.
  return generate(
    { runtime, body, general, REFUSED, takeSelf: receiver.take, ...takers },
    `/* ${++directEntryCount} */(${given})=>{
      const ${taken.map(({ name, code }) => `${name}=${code}`)};
      if(${taken.map(({ name }) => `${name}===REFUSED`).join("||")})return general(${given});
      try{return body(runtime,${taken.map(({ name }) => name)})}catch(error){return runtime.caught(error)}
    }`,
  );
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
      if (role === "rest") value = isArranged ? (args[index] as MystList).edit() : args.slice(index);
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

  if (!runtime.options.fastPaths) return general;
  const entry = directEntry(runtime, native, shape, general) ?? general;
  return native.options.shortcut?.(shape, entry, runtime) ?? entry;
}

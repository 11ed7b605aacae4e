// The parameters of natives. Each kind checks an argument, and converts it to the form that the native's body wants.
import { Functor } from "../runtime/values/functors.js";
import { integerToNumber } from "../runtime/values/integers.js";
import { MystList } from "../runtime/values/list.js";
import { MystMap } from "../runtime/values/map.js";
import { isInteger, isNumeric, toNumber } from "../runtime/values/numbers.js";
import { isString, textOf } from "../runtime/values/strings.js";
import { Instance, type Integer, MystSymbol, type Value } from "../runtime/values/values.js";

/** What `take` returns for an argument of the wrong type. */
export const REFUSED: unique symbol = Symbol("refused");

export interface NativeParameter<T> {
  readonly name: string;
  readonly role: "required" | "optional" | "omittable" | "named" | "rest" | "block";
  /** The restriction that the docs show. */
  readonly restriction: string | undefined;
  /** Checks an argument, and returns it converted. */
  readonly take: (argument: Value) => T | typeof REFUSED;
}

/** Makes a kind of parameter. */
export function kind<T>(
  restriction: string | undefined,
  take: NativeParameter<T>["take"],
): (name: string) => NativeParameter<T> {
  return (name) => ({ name, role: "required", restriction, take });
}

export const anything = kind<Value>(undefined, (argument) => argument);
export const boolean = kind("Boolean", (argument) => (typeof argument === "boolean" ? argument : REFUSED));
export const integer = kind("Integer", (argument) => (isInteger(argument) ? (argument as Integer) : REFUSED));
export const numeric = kind("Integer | Float", (argument) => (isNumeric(argument) ? argument : REFUSED));
export const string = kind("String", (argument) => (isString(argument) ? argument : REFUSED));
export const symbol = kind("Symbol", (argument) => (argument instanceof MystSymbol ? argument : REFUSED));
export const list = kind("List", (argument) => (argument instanceof MystList ? argument : REFUSED));
export const map = kind("Map", (argument) => (argument instanceof MystMap ? argument : REFUSED));
export const functor = kind("Functor", (argument) => (argument instanceof Functor ? argument : REFUSED));
export const instance = kind(undefined, (argument) => (argument instanceof Instance ? argument : REFUSED));

/** An Integer as the nearest JavaScript number, for counts and positions. */
export const count = kind("Integer", (argument) =>
  isInteger(argument) ? integerToNumber(argument as Integer) : REFUSED,
);

/** Any number as the nearest JavaScript number. */
export const double = kind("Integer | Float", (argument) => (isNumeric(argument) ? toNumber(argument) : REFUSED));

/** A String as JavaScript text. */
export const text = kind("String", (argument) => (isString(argument) ? textOf(argument) : REFUSED));

/** Makes a parameter optional. Passing `nil` is the same as leaving the argument out. */
export function optional<T>(parameter: NativeParameter<T>): NativeParameter<T | undefined> {
  const { take } = parameter;
  return { ...parameter, role: "optional", take: (argument) => (argument === undefined ? undefined : take(argument)) };
}

/** An optional argument for which `nil` is a value like any other. The native gets an array of it, or an empty one. */
export function omittable(name: string): NativeParameter<Value[]> {
  return { ...rest(name), role: "omittable" };
}

/** Like `optional`, but the argument can be given only by its name. Such parameters follow all others but the block. */
export function named<T>(parameter: NativeParameter<T>): NativeParameter<T | undefined> {
  return { ...optional(parameter), role: "named" };
}

/** All the remaining arguments, unchecked, in an array that the native may keep. */
export function rest(name: string): NativeParameter<Value[]> {
  return { name, role: "rest", restriction: undefined, take: (argument) => [argument] };
}

/** The call's block, if it has one. It comes last. */
export function block(name = "block"): NativeParameter<Functor | undefined> {
  return { name, role: "block", restriction: undefined, take: (argument) => argument as Functor | undefined };
}

// "Sameness", the built-in equality by which the keys of a Map are compared. It never calls a program's `==`.
import { areEqualBytes } from "../../host/bytes.js";
import { Functor } from "./functors.js";
import { toBigInt } from "./integers.js";
import { MystList } from "./list.js";
import type { MystMap } from "./map.js";
import { Instance, MystObject, MystSymbol, type Value, WholeFloat, WideInteger, WideString } from "./values.js";

/** Reads one property of the prototype, as compiled code does. It is here because map.ts imports this file. */
export const isMap = (value: Value): value is MystMap => (value as MystMap | undefined)?.isMap === true;

/** A structure is compared by its contents: a List, a Map, a record, or a value object such as a Date. */
export const isStructure = (value: Value): boolean =>
  value instanceof MystList || isMap(value) || (value instanceof Instance && !hasIdentity(value));

const hasIdentity = ({ valueKey, parts, bytes }: Instance): boolean =>
  valueKey === undefined && parts === undefined && bytes === undefined;

/** True if `===` tells whether this key is the same as another plain one. */
export const isPlainKey = (key: Value): boolean =>
  typeof key !== "object" || key instanceof MystSymbol || (key instanceof Instance && hasIdentity(key));

/** Returns a JavaScript value that is `===` for two values exactly if they are the same. It is not for structures. */
export function identityOf(value: Value): unknown {
  if (typeof value !== "object") return value;
  if (value instanceof WideString) return value.text;
  if (value instanceof WideInteger) return toBigInt(value);
  if (value instanceof WholeFloat) return Number.isSafeInteger(value.value) ? value.value + 0 : BigInt(value.value);
  return value instanceof Functor ? value.identity : value;
}

export function areSame(left: Value, right: Value): boolean {
  if (left === right) return true;
  if (typeof left !== "object" && typeof right !== "object") return false;
  if (left instanceof MystList) return right instanceof MystList && areSameLists(left, right);
  if (isMap(left)) return isMap(right) && areSameMaps(left, right);
  if (left instanceof Instance && !hasIdentity(left)) {
    if (!(right instanceof Instance) || left.dispatch !== right.dispatch) return false;
    if (left.bytes) return right.bytes !== undefined && areEqualBytes(left.bytes, right.bytes);
    return left.parts ? left.parts.every((key) => areSame(left[key], right[key])) : left.valueKey === right.valueKey;
  }
  return !(left instanceof MystObject) && identityOf(left) === identityOf(right);
}

function areSameLists(left: MystList, right: MystList): boolean {
  if (left.size !== right.size) return false;
  for (let index = 0; index < left.size; index++) if (!areSame(left.at(index), right.at(index))) return false;
  return true;
}

function areSameMaps(left: MystMap, right: MystMap): boolean {
  if (left.size !== right.size) return false;
  for (const [key, value] of left) if (!right.has(key) || !areSame(value, right.get(key))) return false;
  return true;
}

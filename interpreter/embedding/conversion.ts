// Copies data between Myst and JavaScript (docs/embedding.md, "Values"). Both ways work from a queue, so that depth
// costs no stack, and both keep the shape of shared and cyclic data.

import type { Runtime } from "../runtime/runtime.js";
import { fromBigInt, toBigInt } from "../runtime/values/integers.js";
import { MystList } from "../runtime/values/list.js";
import { MystMap } from "../runtime/values/map.js";
import { toFloat } from "../runtime/values/numbers.js";
import { joinedString } from "../runtime/values/strings.js";
import { MystSymbol, type Value, WholeFloat, WideInteger, WideString } from "../runtime/values/values.js";
import type { PlainValues } from "./plain-values.js";

/** The values that cross by reference: functions, instances, and their like. */
export interface References {
  toHost(value: Value & object): unknown;
  toMyst(value: object): Value;
}

/** Matches a lone surrogate, unless it represents a stray byte (see host/utf8.ts). */
const BROKEN_SURROGATE = /[\ud800-\udc7f\udd00-\udfff]/gu;

export const wellFormed = (text: string): string => text.replace(BROKEN_SURROGATE, "\ufffd");

/** Returns the names of a Map's keys, if each has one and no two share it. Such a Map crosses as an object. */
function propertyNames(map: MystMap, plain: PlainValues | undefined): string[] | undefined {
  const names = new Set<string>();
  for (const [key] of map) {
    const name = key instanceof MystSymbol ? key.name : plain?.textOf(key);
    if (name === undefined || names.has(name)) return undefined;
    names.add(name);
  }
  return [...names];
}

/** Unlike an assignment, this treats `__proto__` as any other name. */
function setProperty(object: object, name: string, value: unknown): void {
  Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
}

export function valuesToHost(
  values: readonly Value[],
  references: References,
  plain: PlainValues | undefined,
): unknown[] {
  const copies = new Map<Value, object>();
  const unfilled: (() => void)[] = [];
  const fillLater = <Copy extends object>(copy: Copy, fill: (copy: Copy) => void): Copy => {
    unfilled.push(() => fill(copy));
    return copy;
  };
  const copyOf = (value: Value): object | undefined => {
    if (value instanceof MystList) {
      return fillLater<unknown[]>([], (array) => {
        for (const item of value.toArray()) array.push(convert(item));
      });
    }
    const map = value instanceof MystMap ? value : plain?.fieldsOf(value);
    if (map === undefined) return plain?.bytesToHost(value);
    const names = propertyNames(map, plain);
    return fillLater(names ? {} : new Map(), (copy) => {
      const keys = names ?? keysOf(map);
      let index = 0;
      for (const [, entry] of map) {
        if (copy instanceof Map) copy.set(keys[index++], convert(entry));
        else setProperty(copy, keys[index++] as string, convert(entry));
      }
    });
  };
  // As strings, `:a` and `"a"` are one key. So that no entry is lost, such keys cross as they do by default.
  const keysOf = (map: MystMap): unknown[] => {
    const keys = Array.from(map, ([key]) => key);
    const converted = keys.map(convert);
    return plain && new Set(converted).size < keys.length ? valuesToHost(keys, references, undefined) : converted;
  };
  const convert = (value: Value): unknown => {
    if (typeof value !== "object") return value ?? null;
    if (value instanceof WideString) return value.text;
    if (value instanceof WholeFloat) return value.value;
    if (value instanceof WideInteger) return toBigInt(value);
    const text = plain?.textOf(value);
    if (text !== undefined) return text;
    if (value instanceof MystSymbol) return Symbol.for(value.name);
    const copy = copies.get(value) ?? copyOf(value);
    if (copy === undefined) return references.toHost(value);
    copies.set(value, copy);
    return copy;
  };
  const converted = values.map(convert);
  for (const fill of unfilled) fill();
  return converted;
}

function primitiveToMyst(runtime: Runtime, value: unknown): Value {
  switch (typeof value) {
    case "boolean":
      return value;
    case "number":
      return Number.isSafeInteger(value) ? value + 0 : toFloat(value);
    case "string":
      return joinedString(wellFormed(value));
    case "symbol":
      return runtime.symbol(wellFormed(value.description ?? ""));
    case "bigint":
      if (BigInt.asIntN(64, value) !== value) throw new RangeError(`${value} does not fit in Myst's 64-bit Integer.`);
      return fromBigInt(value);
    default:
      return undefined;
  }
}

/** This test and the next also work for objects of another realm, such as a test runner's. */
const isHostMap = (value: object): value is Map<unknown, unknown> =>
  Object.prototype.toString.call(value) === "[object Map]";

function isPlainObject(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return typeof value === "object" && (prototype === null || Object.getPrototypeOf(prototype) === null);
}

export function valuesToMyst(
  runtime: Runtime,
  values: readonly unknown[],
  references: References,
  plain: PlainValues | undefined,
): Value[] {
  const copies = new Map<object, MystList | MystMap>();
  const convert = (value: unknown): Value => {
    if (Object(value) !== value) return primitiveToMyst(runtime, value);
    const object = value as object;
    if (!Array.isArray(object) && !isHostMap(object) && !isPlainObject(object))
      return plain?.bytesToMyst(object) ?? references.toMyst(object);
    if (!copies.has(object)) copies.set(object, Array.isArray(object) ? runtime.list([]) : runtime.map());
    return copies.get(object);
  };
  const entriesOf = (original: object): [Value, Value][] =>
    isHostMap(original)
      ? Array.from(original, ([key, value]) => [convert(key), convert(value)])
      : Object.entries(original).map(([name, value]) => [runtime.symbol(wellFormed(name)), convert(value)]);

  const converted = values.map(convert);
  const maps: [MystMap, [Value, Value][]][] = [];
  for (const [original, copy] of copies) {
    if (copy instanceof MystList) copy.replace(Array.from(original as unknown[], convert));
    else maps.push([copy, entriesOf(original)]);
  }
  // A key is hashed as it goes in, so the inner Maps are filled first.
  for (const [map, entries] of maps.reverse()) for (const [key, value] of entries) map.set(key, value);
  return converted;
}

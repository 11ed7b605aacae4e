// Copies data between Myst and JavaScript (docs/embedding.md, "Values"). Both ways work from a queue, so that depth
// costs no stack, and both keep the shape of shared and cyclic data.

import type { Runtime } from "../runtime/runtime.js";
import { fromBigInt, toBigInt } from "../runtime/values/integers.js";
import { MystList } from "../runtime/values/list.js";
import { MystMap } from "../runtime/values/map.js";
import { toFloat } from "../runtime/values/numbers.js";
import { joinedString } from "../runtime/values/strings.js";
import { MystSymbol, type Value, WholeFloat, WideInteger, WideString } from "../runtime/values/values.js";

/** The values that cross by reference: functions, instances, and their like. */
export interface References {
  toHost(value: Value & object): unknown;
  toMyst(value: object): Value;
}

/** Matches a lone surrogate, unless it represents a stray byte (see host/utf8.ts). */
const BROKEN_SURROGATE = /[\ud800-\udc7f\udd00-\udfff]/gu;

export const wellFormed = (text: string): string => text.replace(BROKEN_SURROGATE, "\ufffd");

const isRecord = (map: MystMap): boolean => Array.from(map).every(([key]) => key instanceof MystSymbol);

/** Unlike an assignment, this treats `__proto__` as any other name. */
function setProperty(object: object, name: string, value: unknown): void {
  Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
}

export function valuesToHost(values: readonly Value[], references: References): unknown[] {
  const copies = new Map<MystList | MystMap, object>();
  const convert = (value: Value): unknown => {
    if (typeof value !== "object") return value ?? null;
    if (value instanceof WideString) return value.text;
    if (value instanceof WholeFloat) return value.value;
    if (value instanceof WideInteger) return toBigInt(value);
    if (value instanceof MystSymbol) return Symbol.for(value.name);
    if (!(value instanceof MystList || value instanceof MystMap)) return references.toHost(value);
    if (!copies.has(value)) copies.set(value, value instanceof MystList ? [] : isRecord(value) ? {} : new Map());
    return copies.get(value);
  };
  const converted = values.map(convert);
  for (const [original, copy] of copies) {
    if (original instanceof MystList) for (const item of original.toArray()) (copy as unknown[]).push(convert(item));
    else if (copy instanceof Map) for (const [key, value] of original) copy.set(convert(key), convert(value));
    else for (const [key, value] of original) setProperty(copy, (key as MystSymbol).name, convert(value));
  }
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

export function valuesToMyst(runtime: Runtime, values: readonly unknown[], references: References): Value[] {
  const copies = new Map<object, MystList | MystMap>();
  const convert = (value: unknown): Value => {
    if (Object(value) !== value) return primitiveToMyst(runtime, value);
    const object = value as object;
    if (!Array.isArray(object) && !isHostMap(object) && !isPlainObject(object)) return references.toMyst(object);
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

import { TWO_ARGUMENTS } from "../../runtime/abi.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { Functor } from "../../runtime/values/functors.js";
import { MystMap } from "../../runtime/values/map.js";
import { isMap } from "../../runtime/values/sameness.js";
import type { Value } from "../../runtime/values/values.js";
import { nativeType } from "../declaration.js";
import { anything, block, map, omittable } from "../parameters.js";
import { declareEquality } from "../scalars/operators.js";
import { shortcutFor } from "../scalars/shortcut.js";
import { areEqualMaps } from "./equality.js";

export const mapType = nativeType("Map", map, {
  doc: "Values under keys, in the order in which the keys came. Numbers, Strings, Lists and Maps are keys by their content, and instances by identity.\n\n    {a: 1, <[2]>: 3}[[2]] #=> 3",
});

export function copyOf(runtime: Runtime, source: MystMap): MystMap {
  const copy = runtime.map();
  copy.copyFrom(source);
  return copy;
}

function merged(runtime: Runtime, first: MystMap, second: MystMap): MystMap {
  const result = copyOf(runtime, first);
  for (const [key, value] of second) result.set(key, value);
  return result;
}

function hasKeysOf(self: MystMap, other: MystMap): boolean {
  for (const [key] of other) if (!self.has(key)) return false;
  return true;
}

mapType.method(
  "size",
  [],
  {
    since: "0.3.0",
    doc: "The number of entries.\n\n    {a: 1}.size #=> 1",
    shortcut: shortcutFor(0, (general) => (self) => (isMap(self) ? self.size : general(self))),
  },
  (_, self) => self.size,
);

mapType.method(
  "[]",
  [anything("key")],
  {
    since: "0.4.0",
    doc: "The value under `key`, or `nil`.\n\n    {a: 1}[:a] #=> 1",
    shortcut: shortcutFor(1, (general) => (self, key) => (isMap(self) ? self.get(key) : general(self, key))),
  },
  (_, self, key) => self.get(key),
);

mapType.method(
  "[]=",
  [anything("key"), anything("value")],
  {
    since: "0.4.0",
    doc: "Stores `value` and gives it. A key that is already there keeps its place.\n\n    ages = {}\n    ages[:ann] = 30\n    ages #=> {:ann => 30}",
    shortcut: shortcutFor(2, (general) => (self, key, value) => {
      if (!isMap(self)) return general(self, key, value);
      self.set(key, value);
      return value;
    }),
  },
  (_, self, key, value) => {
    self.set(key, value);
    return value;
  },
);

mapType.method(
  "each",
  [block()],
  {
    doc: "Calls the block with each key and value, and gives the Map. Changes made meanwhile show.\n\n    sum = 0\n    {a: 1, b: 2}.each { |key, value| sum += value }\n    sum #=> 3",
  },
  (runtime, self, visit) => {
    if (visit === undefined) return self;
    const isFinished = self.every((key, value) => visit.run(self, TWO_ARGUMENTS, key, value) !== null);
    return isFinished ? self : runtime.signals.catchBreak();
  },
);

mapType.method(
  "+",
  [map("other")],
  {
    since: "0.3.0",
    doc: "A new Map with the entries of both. Those of `other` win.\n\n    {a: 1, b: 2} + {b: 3} #=> {:a => 1, :b => 3}",
  },
  (runtime, self, other) => merged(runtime, self, other),
);

declareEquality(mapType, {
  meaning: "`other` is a Map with the same keys and `==` values, in any order",
  example: ["{a: 1, b: 2}", "{b: 2, a: 1}"],
  since: "0.4.0",
  test: (runtime, self, other) => other instanceof MystMap && areEqualMaps(runtime, self, other),
});

mapType.method(
  "<=",
  [map("other")],
  { since: "0.3.0", doc: "Whether every key is a key of `other`.\n\n    {a: 1} <= {a: 2} #=> true" },
  (_, self, other) => hasKeysOf(other, self),
);

mapType.method(
  "<",
  [map("other")],
  { since: "0.3.0", doc: "Whether `other` has all of its keys, and more.\n\n    {a: 1} < {a: 2, b: 3} #=> true" },
  (_, self, other) => self.size < other.size && hasKeysOf(other, self),
);

export const mapAdditions = nativeType("Map", map, { since: "0.7.0" });

mapAdditions.method(
  "has_key?",
  [anything("key")],
  {
    doc: "Whether `key` is there, whatever its value.\n\n    {a: nil}.has_key?(:a) #=> true",
    shortcut: shortcutFor(1, (general) => (self, key) => (isMap(self) ? self.has(key) : general(self, key))),
  },
  (_, self, key) => self.has(key),
);

/** `defaults` is empty if none is given, which differs from a default of `nil`. */
function fetch(runtime: Runtime, self: MystMap, key: Value, defaults: Value[], supply?: Functor): Value {
  const value = self.getOr(key, null);
  if (value !== null) return value;
  if (supply) return supply.takes(1) ? runtime.callBlock(supply, self, key) : runtime.callBlock(supply, self);
  if (defaults.length > 0) return defaults[0];
  throw runtime.error("ArgumentError", `Missing key: ${runtime.stringifier.briefInspect(key)}`);
}

const fetchShortcut = shortcutFor(
  2,
  (general) => (self, key, fallback) => (isMap(self) ? self.getOr(key, fallback) : general(self, key, fallback)),
);

const FETCH_EXAMPLES = "\n\n    {a: 1}.fetch(:a) #=> 1\n    {a: 1}.fetch(:b, 0) #=> 0";

mapAdditions.method(
  "fetch",
  [anything("key"), omittable("default")],
  {
    until: "0.8.0",
    doc: `The value under \`key\`. If it is not there, gives the default, or without one raises \`ArgumentError\`.${FETCH_EXAMPLES}`,
    shortcut: fetchShortcut,
  },
  fetch,
);

mapAdditions.method(
  "fetch",
  [anything("key"), omittable("default"), block()],
  {
    since: "0.8.0",
    doc: `The value under \`key\`. If it is not there, gives the default or the block's result, or without either raises
\`ArgumentError\`. The block may take the key.${FETCH_EXAMPLES}\n    {a: 1}.fetch(:b){ |key| key.to_s } #=> "b"`,
    shortcut: fetchShortcut,
  },
  fetch,
);

mapAdditions.method(
  "dup",
  [],
  { doc: "A new Map of the same entries.\n\n    {a: 1}.dup #=> {:a => 1}" },
  (runtime, self) => copyOf(runtime, self),
);

mapAdditions.method(
  "delete",
  [anything("key")],
  { doc: "Removes `key` and gives its value, or `nil`.\n\n    {a: 1}.delete(:a) #=> 1" },
  (_, self, key) => self.delete(key) ?? undefined,
);

mapAdditions.method(
  "clear",
  [],
  { doc: "Removes every entry, and gives the Map.\n\n    {a: 1}.clear #=> {}" },
  (_, self) => {
    self.clear();
    return self;
  },
);

// Map: copies with more or fewer entries, and changing one entry.

import { ONE_ARGUMENT, shapeOf } from "../../runtime/abi.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { Entry, Functor } from "../../runtime/values/functors.js";
import { MystMap } from "../../runtime/values/map.js";
import type { Outcome, Value } from "../../runtime/values/values.js";
import { nativeType } from "../declaration.js";
import { anything, block, map, optional, rest } from "../parameters.js";
import { copyOf } from "./map.js";

export const mapEdits = nativeType("Map", map, { since: "0.8.0" });

mapEdits.method(
  "merge",
  [map("other"), block()],
  {
    doc: `A new Map with the entries of both. Where both have a key, \`other\` wins, or a block decides.

    {a: 1, b: 2}.merge({b: 5}) #=> {:a => 1, :b => 5}
    {a: 1, b: 2}.merge({b: 5}){ |_key, old, new| old + new } #=> {:a => 1, :b => 7}`,
  },
  (runtime, self, other, decide) => {
    const result = copyOf(runtime, self);
    for (const [key, value] of other) {
      result.set(key, decide && self.has(key) ? runtime.callBlock(decide, self, key, self.get(key), value) : value);
    }
    return result;
  },
);

mapEdits.method(
  "slice",
  [rest("keys")],
  {
    doc: "A new Map of those of the keys that it has, in their order.\n\n    {a: 1, b: 2}.slice(:b, :z) #=> {:b => 2}",
  },
  (runtime, self, keys) => {
    const chosen = runtime.map();
    for (const key of keys) if (self.has(key)) chosen.set(key, self.get(key));
    return chosen;
  },
);

mapEdits.method(
  "except",
  [rest("keys")],
  { doc: "A new Map without the keys.\n\n    {a: 1, b: 2}.except(:a) #=> {:b => 2}" },
  (runtime, self, keys) => {
    const kept = copyOf(runtime, self);
    for (const key of keys) kept.delete(key);
    return kept;
  },
);

function update(runtime: Runtime, self: MystMap, key: Value, fallback: Value, change: Functor | undefined): Outcome {
  if (change === undefined) {
    const ways = "Write `map.update(key, 0){ |old| old + 1 }`, or to add another Map's entries `map.merge(other)`";
    throw runtime.error("ArgumentError", `Map#update needs a block. ${ways}`);
  }
  const value = change.run(self, ONE_ARGUMENT, self.getOr(key, fallback));
  if (value === null) return runtime.signals.catchBreak();
  self.set(key, value);
  return value;
}

mapEdits.method(
  "update",
  [anything("key"), optional(anything("default")), block()],
  {
    doc: `Stores the block's result for the key's old value, or for \`default\` if it has none, and gives that result.

    counts = {}
    counts.update(:a, 0){ |old| old + 1 } #=> 1`,
    shortcut(shape, general, runtime) {
      const direct: Entry = (self, change, key, fallback) =>
        self instanceof MystMap
          ? update(runtime, self, key as Value, fallback as Value, change as Functor)
          : general(self, change, key, fallback);
      return shape === shapeOf(2, true) ? direct : undefined;
    },
  },
  update,
);

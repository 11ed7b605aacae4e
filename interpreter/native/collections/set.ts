// Set is written in Myst (stdlib/std/set.mt), as a Map in `@members`. This file has the parts that Myst cannot express.

import { MystMap } from "../../runtime/values/map.js";
import type { Value } from "../../runtime/values/values.js";
import { intrinsics, nativeType } from "../declaration.js";
import { anything, instance, map } from "../parameters.js";

function* keysOf(members: Value): Generator<Value> {
  if (members instanceof MystMap) for (const [key] of members) yield key;
}

const setType = nativeType("Std.Set", instance, {
  since: "0.7.0",
  debugForm: () => (set) => ({ name: "Set", members: keysOf(set.i_members) }),
});

const setIntrinsics = intrinsics();

setIntrinsics.method(
  "__delete_key",
  [map("map"), anything("key")],
  { since: "0.7.0", doc: "Removes a key, even if a program has a `Map#delete` of its own." },
  (_runtime, _self, members, key) => members.delete(key) !== null,
);

export const setNatives = [setType, setIntrinsics];

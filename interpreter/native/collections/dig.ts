// `dig`, which follows a path of keys through Lists and Maps.

import type { Runtime } from "../../runtime/runtime.js";
import { MystList } from "../../runtime/values/list.js";
import { MystMap } from "../../runtime/values/map.js";
import { isInteger, toNumber } from "../../runtime/values/numbers.js";
import type { Integer, Value } from "../../runtime/values/values.js";
import { nativeType } from "../declaration.js";
import { anything, list, map, rest } from "../parameters.js";
import { elementAt } from "./list.js";

function step(runtime: Runtime, holder: Value, key: Value): Value {
  if (holder === undefined) return undefined;
  if (holder instanceof MystMap) return holder.get(key);
  if (holder instanceof MystList && isInteger(key)) return elementAt(holder, toNumber(key as Integer));
  const isList = holder instanceof MystList;
  if (!isList && runtime.calls.hasOwnOrInherited(holder, "dig")) return runtime.send(holder, "dig", key);
  const [found, wanted] = [holder, key].map((value) => runtime.stringifier.briefInspect(value));
  const reason = isList ? "a List is indexed by Integers" : "it is no List or Map";
  throw runtime.error("TypeError", `Cannot dig for ${wanted} in ${found}: ${reason}`);
}

const dig = (runtime: Runtime, self: Value, first: Value, others: Value[]): Value =>
  others.reduce((holder, key) => step(runtime, holder, key), step(runtime, self, first));

const since = "0.8.0";
const MEANING = "The value at the end of a path through Lists and Maps, or `nil` if a step finds nothing.";

const lists = nativeType("List", list, { since });

lists.method(
  "dig",
  [anything("index"), rest("keys")],
  { doc: `${MEANING}\n\n    [{a: [7]}].dig(0, :a, 0) #=> 7` },
  dig,
);

const maps = nativeType("Map", map, { since });

maps.method("dig", [anything("key"), rest("keys")], { doc: `${MEANING}\n\n    {a: {b: 1}}.dig(:z, :b) #=> nil` }, dig);

export const digNatives = [lists, maps];

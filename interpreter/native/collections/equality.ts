// `==` on Lists and Maps. Unlike sameness (runtime/values/map.ts), it calls the `==` of the elements.

import type { Runtime } from "../../runtime/runtime.js";
import type { MystList } from "../../runtime/values/list.js";
import type { MystMap } from "../../runtime/values/map.js";
import { areSame } from "../../runtime/values/sameness.js";
import { isTruthy, type Value } from "../../runtime/values/values.js";

/** Evaluates `left == right` as Myst does. */
export function isEqual(runtime: Runtime, left: Value, right: Value): boolean {
  // No program can change `==` on these.
  if (typeof left !== "object" && typeof right !== "object") return left === right;
  return isTruthy(runtime.send(left, "==", right));
}

export function areEqualLists(runtime: Runtime, left: MystList, right: MystList): boolean {
  if (left.size !== right.size) return false;
  if (areSame(left, right)) return true;
  for (let index = 0; index < left.size; index++) if (!isEqual(runtime, left.at(index), right.at(index))) return false;
  return true;
}

function areEqualByKey(runtime: Runtime, left: MystMap, right: MystMap): boolean {
  for (const [key, value] of left) {
    if (!right.has(key)) return false;
    const other = right.get(key);
    if (!areSame(value, other) && !isEqual(runtime, value, other)) return false;
  }
  return true;
}

/**
 * Compares the entries by position. This handles keys that are `==` but not the same, such as a program's instances.
 */
function areEqualInOrder(runtime: Runtime, left: MystMap, right: MystMap): boolean {
  const entries = [...left];
  const others = [...right];
  // If all keys are the same, the values have already differed. Comparing them again would double the work at each
  // level of nesting.
  if (entries.length !== others.length || entries.every(([key], index) => areSame(key, others[index][0]))) return false;
  return entries.every(
    ([key, value], index) => isEqual(runtime, key, others[index][0]) && isEqual(runtime, value, others[index][1]),
  );
}

export function areEqualMaps(runtime: Runtime, left: MystMap, right: MystMap): boolean {
  if (left.size !== right.size) return false;
  return left === right || areEqualByKey(runtime, left, right) || areEqualInOrder(runtime, left, right);
}

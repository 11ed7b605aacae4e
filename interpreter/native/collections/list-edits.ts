// List: copies of it, and changes anywhere in it.

import type { Runtime } from "../../runtime/runtime.js";
import { MystList } from "../../runtime/values/list.js";
import type { Value } from "../../runtime/values/values.js";
import { nativeType } from "../declaration.js";
import { anything, count, list, optional } from "../parameters.js";
import { randomBelow } from "../system/random.js";
import { isEqual } from "./equality.js";
import { growToPosition, partOfList, positionOf } from "./list.js";

export const listEdits = nativeType("List", list, { since: "0.7.0" });

/** This uses a stack of its own rather than recursion, so that any depth works. */
function flatten(runtime: Runtime, outermost: MystList, depth: number): Value[] {
  const flat: Value[] = [];
  const path = [{ list: outermost, next: 0 }];
  const open = new Set([outermost]);
  while (path.length > 0) {
    const place = path[path.length - 1];
    if (place.next === place.list.size) {
      open.delete(place.list);
      path.pop();
      continue;
    }
    const element = place.list.at(place.next++);
    if (element instanceof MystList && path.length <= depth) {
      if (open.has(element)) throw runtime.error("ArgumentError", "Cannot flatten a List that contains itself");
      open.add(element);
      path.push({ list: element, next: 0 });
    } else flat.push(element);
  }
  return flat;
}

listEdits.method("dup", [], { doc: "A new List of the same elements.\n\n    [1, 2].dup #=> [1, 2]" }, (runtime, self) =>
  runtime.list(self.toArray()),
);

listEdits.method(
  "reverse",
  [],
  { doc: "A new List, back to front.\n\n    [1, 2].reverse #=> [2, 1]" },
  (runtime, self) => runtime.list(self.toArray().reverse()),
);

listEdits.method(
  "compact",
  [],
  { doc: "A new List without the `nil`s.\n\n    [1, nil, false].compact #=> [1, false]" },
  (runtime, self) => runtime.list(self.toArray().filter((element) => element !== undefined)),
);

listEdits.method(
  "flatten",
  [optional(count("depth"))],
  {
    doc: "A new List in which inner Lists give way to their elements, at every level or down to `depth`.\n\n    [1, [2, [3]]].flatten #=> [1, 2, 3]",
  },
  (runtime, self, depth = -1) => runtime.list(flatten(runtime, self, depth < 0 ? Number.POSITIVE_INFINITY : depth)),
);

listEdits.method(
  "slice",
  [count("start"), count("length")],
  {
    doc: "Up to `length` elements from `start` on, or `[]` outside. A negative start counts from the end.\n\n    [1, 2, 3].slice(-2, 5) #=> [2, 3]",
  },
  (runtime, self, index, length) => {
    const start = positionOf(self, index);
    return start < 0 || length <= 0 ? runtime.list([]) : partOfList(runtime, self, start, start + length);
  },
);

listEdits.method(
  "shuffle",
  [],
  { doc: "A new List in random order.\n\n    [1, 2, 3].shuffle.sort #=> [1, 2, 3]" },
  (runtime, self) => {
    const items = self.toArray();
    for (let last = items.length - 1; last > 0; last--) {
      const chosen = randomBelow(runtime, last + 1);
      [items[last], items[chosen]] = [items[chosen], items[last]];
    }
    return runtime.list(items);
  },
);

listEdits.method(
  "sample",
  [],
  { doc: "A random element, or `nil` if there is none.\n\n    [7, 7].sample #=> 7" },
  (runtime, self) => (self.size === 0 ? undefined : self.at(randomBelow(runtime, self.size))),
);

listEdits.method(
  "insert",
  [count("index"), anything("value")],
  {
    doc: "Adds `value` so that it stands at `index`, and gives the List. A gap past the end fills with `nil`.\n\n    [1, 3].insert(1, 2).insert(-1, 4) #=> [1, 2, 3, 4]",
  },
  (runtime, self, index, value) => {
    const position = index < 0 ? index + self.size + 1 : index;
    growToPosition(runtime, self, position);
    self.insert(position, value);
    return self;
  },
);

listEdits.method(
  "delete_at",
  [count("index")],
  { doc: "Removes the element at `index` and gives it, or `nil` outside.\n\n    [1, 2, 3].delete_at(1) #=> 2" },
  (_, self, index) => {
    const position = positionOf(self, index);
    if (position < 0 || position >= self.size) return undefined;
    return self.removeAt(position);
  },
);

listEdits.method(
  "delete",
  [anything("value")],
  {
    since: "0.8.0",
    doc: "Removes every element that is `==` to the value, and gives the last of them, or `nil`.\n\n    list = [1, 2, 1]\n    list.delete(1) #=> 1\n    list #=> [2]",
  },
  (runtime, self, value) => {
    const kept: Value[] = [];
    let removed: Value;
    for (const element of self.toArray()) {
      if (isEqual(runtime, element, value)) removed = element;
      else kept.push(element);
    }
    self.replace(kept);
    return removed;
  },
);

listEdits.method(
  "concat",
  [list("other")],
  { doc: "Adds the elements of `other` at the end, and gives the List.\n\n    [1].concat([2, 3]) #=> [1, 2, 3]" },
  (_, self, other) => {
    for (const element of other.toArray()) self.push(element);
    return self;
  },
);

listEdits.method(
  "clear",
  [],
  { doc: "Removes every element, and gives the List.\n\n    [1].clear #=> []" },
  (_, self) => {
    self.replace([]);
    return self;
  },
);

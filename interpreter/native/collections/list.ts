// List: what every release builds on.

import { ONE_ARGUMENT } from "../../runtime/abi.js";
import type { Runtime } from "../../runtime/runtime.js";
import { isList, MystList } from "../../runtime/values/list.js";
import type { Value } from "../../runtime/values/values.js";
import { nativeType } from "../declaration.js";
import { anything, block, count, list, optional, rest } from "../parameters.js";
import { declareEquality } from "../scalars/operators.js";
import { shortcutFor } from "../scalars/shortcut.js";
import { areEqualLists } from "./equality.js";
import { partAt, subscript } from "./parts.js";

const INDEX_LIMIT = 2 ** 31 - 1;

export const listType = nativeType("List", list, {
  doc: "A sequence of any values, which grows and shrinks at both ends in constant time.\n\n    [1, 2].push(3) #=> [1, 2, 3]",
});

/** Fills a List with `nil` up to a position that is about to be assigned. Raises if the position is out of bounds. */
export function growToPosition(runtime: Runtime, self: MystList, position: number): void {
  if (position < 0 || position >= INDEX_LIMIT) throw runtime.error("RangeError", "Index out of bounds");
  self.growTo(position);
}

/** A negative index counts from the end. */
export const positionOf = (self: MystList, index: number): number => (index < 0 ? index + self.size : index);

export function elementAt(self: MystList, index: number): Value {
  const position = positionOf(self, index);
  return position >= 0 && position < self.size ? self.at(position) : undefined;
}

/**
 * Returns a new List of the elements from `start` up to `end`.
 * A tail shares them, so that recursion on it is linear. Doubles are copied, since sharing would box the original's.
 */
export function partOfList(runtime: Runtime, self: MystList, start: number, end: number): MystList {
  const isTail = start > 0 && start < end && end >= self.size;
  return isTail && !self.holdsDoubles
    ? self.tail(start, runtime.builtins.List)
    : runtime.list(self.toArray(start, end));
}

function without(runtime: Runtime, self: MystList, other: MystList): Value[] {
  const unwanted = runtime.map();
  for (let index = 0; index < other.size; index++) unwanted.set(other.at(index), true);
  return self.toArray().filter((element) => !unwanted.has(element));
}

const isSubset = (runtime: Runtime, self: MystList, other: MystList): boolean =>
  without(runtime, self, other).length === 0;

listType.method(
  "size",
  [],
  {
    since: "0.3.0",
    doc: "The number of elements.\n\n    [1, 2].size #=> 2",
    shortcut: shortcutFor(0, (general) => (self) => (isList(self) ? self.size : general(self))),
  },
  (_, self) => self.size,
);

const elementShortcut = shortcutFor(1, (general) => (self, index) => {
  if (typeof index !== "number" || (index | 0) !== index || !isList(self)) return general(self, index);
  return index >= 0 ? self.at(index) : elementAt(self, index);
});

const INDEX_MEANING = "The element at `index`, or `nil` outside. A negative index counts from the end.";

listType.method(
  "[]",
  [count("index")],
  { until: "0.8.0", doc: `${INDEX_MEANING}\n\n    [1, 2, 3][-1] #=> 3`, shortcut: elementShortcut },
  (_, self, index) => elementAt(self, index),
);

listType.method(
  "[]",
  [subscript("index"), optional(count("count"))],
  {
    since: "0.8.0",
    doc: `${INDEX_MEANING} With a count or a Range, a new List of that part, or \`nil\` if it starts outside.

    [1, 2, 3][-1] #=> 3
    [1, 2, 3][0, 2] #=> [1, 2]
    [1, 2, 3][1..-1] #=> [2, 3]`,
    shortcut: elementShortcut,
  },
  (runtime, self, index, length) => {
    if (typeof index === "number" && length === undefined) return elementAt(self, index);
    const part = partAt(runtime, self.size, index, length);
    return part && partOfList(runtime, self, part[0], part[1]);
  },
);

listType.method(
  "[]=",
  [count("index"), anything("value")],
  {
    since: "0.2.0",
    doc: "Stores `value` and gives it. A gap past the end fills with `nil`.\n\n    list = [1]\n    list[2] = 3\n    list #=> [1, nil, 3]",
    shortcut: shortcutFor(2, (general) => (self, index, value) => {
      if (typeof index === "number" && index >>> 0 === index && isList(self) && index < self.size) {
        self.put(index, value);
        return value;
      }
      return general(self, index, value);
    }),
  },
  (runtime, self, index, value) => {
    const position = positionOf(self, index);
    growToPosition(runtime, self, position);
    self.put(position, value);
    return value;
  },
);

listType.method(
  "push",
  [rest("values")],
  {
    since: "0.4.0",
    doc: "Adds the values at the end, and gives the List.\n\n    [1].push(2, 3) #=> [1, 2, 3]",
    shortcut: shortcutFor(1, (general) => (self, value) => {
      if (!isList(self)) return general(self, value);
      self.push(value);
      return self;
    }),
  },
  (_, self, values) => {
    for (const value of values) self.push(value);
    return self;
  },
);

listType.method(
  "unshift",
  [rest("values")],
  {
    since: "0.4.0",
    doc: "Adds the values at the front, in their order, and gives the List.\n\n    [3].unshift(1, 2) #=> [1, 2, 3]",
    shortcut: shortcutFor(1, (general) => (self, value) => {
      if (!isList(self)) return general(self, value);
      self.unshift(value);
      return self;
    }),
  },
  (_, self, values) => {
    for (const value of values.reverse()) self.unshift(value);
    return self;
  },
);

listType.method(
  "pop",
  [],
  {
    since: "0.4.0",
    doc: "Removes the last element and gives it, or `nil` if there is none.\n\n    [1, 2].pop #=> 2",
    shortcut: shortcutFor(0, (general) => (self) => (isList(self) ? self.pop() : general(self))),
  },
  (_, self) => self.pop(),
);

listType.method(
  "shift",
  [],
  {
    since: "0.4.0",
    doc: "Removes the first element and gives it, or `nil` if there is none.\n\n    [1, 2].shift #=> 1",
    shortcut: shortcutFor(0, (general) => (self) => (isList(self) ? self.shift() : general(self))),
  },
  (_, self) => self.shift(),
);

listType.method(
  "each",
  [block()],
  {
    doc: "Calls the block with each element, and gives the List. Changes made meanwhile show.\n\n    sum = 0\n    [1, 2].each { |n| sum += n }\n    sum #=> 3",
  },
  (runtime, self, visit) => {
    if (visit === undefined) return self;
    for (let index = 0; index < self.size; index++) {
      if (visit.run(self, ONE_ARGUMENT, self.at(index)) === null) return runtime.signals.catchBreak();
    }
    return self;
  },
);

listType.method(
  "+",
  [list("other")],
  {
    doc: "A new List with the elements of both.\n\n    [1] + [2] #=> [1, 2]",
    shortcut: shortcutFor(
      1,
      (general, runtime) => (self, other) =>
        isList(self) && isList(other) && self.size + other.size <= SHORT_SUM
          ? runtime.list(shortSum(self, other))
          : general(self, other),
    ),
  },
  (runtime, self, other) => runtime.list(self.peek().concat(other.peek())),
);

/** Up to this size, a loop is faster than JavaScript's `concat`, which has a high fixed cost. */
const SHORT_SUM = 32;

function shortSum(first: MystList, second: MystList): Value[] {
  const items: Value[] = [];
  for (let index = 0; index < first.size; index++) items.push(first.at(index));
  for (let index = 0; index < second.size; index++) items.push(second.at(index));
  return items;
}

listType.method(
  "-",
  [list("other")],
  { since: "0.3.0", doc: "A new List without the elements that are in `other`.\n\n    [1, 2, 1, 3] - [1] #=> [2, 3]" },
  (runtime, self, other) => runtime.list(without(runtime, self, other)),
);

listType.method(
  "*",
  [],
  { since: "0.3.0", doc: "The List itself. A splat calls this; it does not repeat.\n\n    [0, *[1, 2]] #=> [0, 1, 2]" },
  (_, self) => self,
);

declareEquality(listType, {
  meaning: "`other` is a List whose elements are `==` to these, in order",
  example: ["[1, 2]", "[1, 2.0]"],
  since: "0.3.0",
  unequalSince: "0.4.0",
  test: (runtime, self, other) => other instanceof MystList && areEqualLists(runtime, self, other),
});

listType.method(
  "<=",
  [list("other")],
  { since: "0.3.0", doc: "Whether every element is in `other`, in any order.\n\n    [2, 1] <= [1, 2] #=> true" },
  isSubset,
);

listType.method(
  "<",
  [list("other")],
  { since: "0.3.0", doc: "Whether it is a proper subset of `other`.\n\n    [2] < [1, 2] #=> true" },
  (runtime, self, other) => isSubset(runtime, self, other) && !isSubset(runtime, other, self),
);

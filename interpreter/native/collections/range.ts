// Range is written in Myst (stdlib/range.mt). This file has the parts that Myst cannot express.

import { NO_ARGUMENTS } from "../../runtime/abi.js";
import { Search } from "../../runtime/dispatch/lookup.js";
import { Failure } from "../../runtime/errors/signals.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { Functor } from "../../runtime/values/functors.js";
import { fromBigInt, toBigInt } from "../../runtime/values/integers.js";
import { addNumbers, compareNumbers, isInteger, isNumeric } from "../../runtime/values/numbers.js";
import { compareRangesByEnds, findRangeType, isRange, type Range } from "../../runtime/values/ranges.js";
import { areSame } from "../../runtime/values/sameness.js";
import { Instance, type Integer, type Value, WideInteger } from "../../runtime/values/values.js";
import { intrinsics, nativeType } from "../declaration.js";
import { anything, instance } from "../parameters.js";
import { shortcutFor } from "../scalars/shortcut.js";
import { isEqual } from "./equality.js";

const rangeType = nativeType("Range", instance, {
  since: "0.6.1",
  prepare: ({ level }, type) => level.rangesAsValues && compareRangesByEnds(type),
});

const isExclusive = (range: Range): boolean => range.isExclusive === true;

rangeType.method(
  "exclusive?",
  [],
  { since: "0.8.0", doc: "Whether it leaves its last value out.\n\n    (1...4).exclusive? #=> true" },
  (_, self) => isExclusive(self),
);

function areEqualRanges(runtime: Runtime, self: Instance, other: Value): boolean {
  if (areSame(self, other)) return true;
  if (!isRange(self) || !isRange(other) || self.isExclusive !== other.isExclusive) return false;
  return isEqual(runtime, self.i_first, other.i_first) && isEqual(runtime, self.i_last, other.i_last);
}

rangeType.method(
  "==",
  [anything("other")],
  {
    since: "0.8.0",
    beatsAncestors: true,
    doc: "Whether both have equal ends, and both include or leave out the last.\n\n    (1..4) == %Range{1, 4} #=> true",
  },
  areEqualRanges,
);

rangeType.method(
  "!=",
  [anything("other")],
  {
    since: "0.8.0",
    beatsAncestors: true,
    doc: "Whether they differ in an end, or in including the last.\n\n    (1..4) != (1...4) #=> true",
  },
  (runtime, self, other) => !areEqualRanges(runtime, self, other),
);

rangeType.method(
  "*",
  [],
  { since: "0.8.0", doc: "Its values, for a splat.\n\n    [0, *(1..2)] #=> [0, 1, 2]" },
  (runtime, self) => runtime.send(self, "to_list"),
);

/** The Range has Integers at both ends. */
function sizeOfIntegers(runtime: Runtime, range: Range): Value {
  const size = toBigInt(range.i_last as Integer) - toBigInt(range.i_first as Integer) + (range.isExclusive ? 0n : 1n);
  if (size < 2n ** 63n) return size > 0n ? fromBigInt(size) : 0;
  throw runtime.error("RangeError", `The size of ${runtime.stringifier.briefInspect(range)} is beyond an Integer`);
}

rangeType.method(
  "size",
  [],
  {
    since: "0.8.0",
    beatsAncestors: true,
    doc: "The number of its values. Between Integers it is worked out, and otherwise counted.\n\n    (1...1_000_000_000).size #=> 999999999",
  },
  (runtime, self) => {
    if (isRange(self) && isInteger(self.i_first) && isInteger(self.i_last)) return sizeOfIntegers(runtime, self);
    // A subtype may have values of its own, so it is counted too.
    const { table } = runtime.state(findRangeType).instances;
    const inherited = new Search(runtime, "size").forSuper((self as Instance).dispatch, table)?.value;
    return (inherited as Functor).run(self, NO_ARGUMENTS);
  },
);

const rangeIntrinsics = intrinsics();

rangeIntrinsics.method(
  "__make_inclusive",
  [instance("range")],
  { since: "0.6.1", doc: "Marks a new Range as made by the library, with its last value included." },
  (_runtime, _self, range: Range) => {
    range.isExclusive = false;
    return undefined;
  },
);

rangeIntrinsics.method(
  "__exclusive?",
  [instance("range")],
  { since: "0.6.1", doc: "Like `exclusive?`, even if a program has a method of that name." },
  (_runtime, _self, range) => isExclusive(range),
);

/** A Date, Decimal or the like, which raises rather than leave its range. */
const isValueObject = (value: Value): value is Instance => value instanceof Instance && value.valueKey !== undefined;

// These let a Range stop at the end of its type's values, where a step would wrap round or raise.
for (const [name, high, low] of [
  ["__at_top?", 0x7fffffff, -1],
  ["__at_bottom?", -0x80000000, 0],
] as const) {
  rangeIntrinsics.method(
    name,
    [anything("value"), anything("bound")],
    {
      since: "0.6.1",
      doc: "Whether a value is the last Integer in that direction, or a value object that has reached the bound.",
      shortcut: shortcutFor(
        2,
        (general) => (self, value, bound) => typeof value !== "number" && general(self, value, bound),
      ),
    },
    (_runtime, _self, value, bound) =>
      value instanceof WideInteger
        ? value.high === high && value.low === low
        : isValueObject(value) && isValueObject(bound) && value.valueKey === bound.valueKey,
  );
}

rangeIntrinsics.method(
  "__advance",
  [anything("value"), anything("step")],
  { since: "0.7.0", doc: "`value + step` for a positive step, or `nil` if the type has no such greater value." },
  (runtime, _self, value, step) => {
    if (isNumeric(value) && isNumeric(step)) {
      const next = addNumbers(value, step);
      return compareNumbers(next, value) > 0 ? next : undefined;
    }
    try {
      return runtime.send(value, "+", step);
    } catch (error) {
      const raised = error instanceof Failure ? error.value : undefined;
      const isOutOfRange = raised instanceof Instance && raised.type === runtime.container("Std", "RangeError");
      if (isValueObject(value) && isOutOfRange) return undefined;
      throw error;
    }
  },
);

export const rangeNatives = [rangeType, rangeIntrinsics];

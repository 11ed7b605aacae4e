// The intrinsics that let a Range stop at the end of its type's values, where a step would wrap round or raise.

import { Failure } from "../../runtime/errors/signals.js";
import { addNumbers, compareNumbers, isNumeric } from "../../runtime/values/numbers.js";
import { Instance, type Value, WideInteger } from "../../runtime/values/values.js";
import { intrinsics } from "../declaration.js";
import { anything } from "../parameters.js";
import { shortcutFor } from "../scalars/shortcut.js";

export const rangeIntrinsics = intrinsics();

/** A Date, Decimal or the like, which raises rather than leave its range. */
const isValueObject = (value: Value): value is Instance => value instanceof Instance && value.valueKey !== undefined;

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

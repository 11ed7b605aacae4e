// The helpers for literals, interpolation, splats and instance variables.

import type { Runtime } from "../runtime.js";
import type { MystType } from "../types/containers.js";
import { Functor } from "../values/functors.js";
import { fromBigInt } from "../values/integers.js";
import { MystList } from "../values/list.js";
import { numberText, toFloat } from "../values/numbers.js";
import { findRangeType, newRange } from "../values/ranges.js";
import { concatStrings, toMystString } from "../values/strings.js";
import type { Value } from "../values/values.js";

import { attachStack, catchingFailures, type Helpers } from "./support.js";

function splat(runtime: Runtime, value: Value): Value {
  if (!runtime.calls.respondsTo(value, "*")) throw runtime.notFound("* (splat)", value);
  const list = runtime.send(value, "*");
  if (list instanceof MystList) return list;
  throw runtime.error("TypeError", "Expected a List value from splat");
}

export function valueHelpers(runtime: Runtime): Helpers {
  const throwNoIvars = (): never => {
    throw attachStack(runtime.error("TypeError", "Primitive values cannot have instance variables"));
  };
  let rangeType: MystType | undefined;
  const ivarsOfNil = {};
  const ivarsOfPrimitives = new Proxy({}, { get: throwNoIvars, set: throwNoIvars });
  const anyText = catchingFailures(runtime, ({ stringifier }, value: Value) => stringifier.stringOf(value));
  const anySplat = catchingFailures(runtime, splat);
  return {
    List: runtime.builtins.List,
    newMap: () => runtime.map(),
    mapOf: (keys: Value[], values: Value[]) => runtime.mapOf(keys, values),
    newRange(first: Value, last: Value, isExclusive: boolean) {
      rangeType ??= findRangeType(runtime);
      return newRange(rangeType, first, last, isExclusive);
    },
    symbol: (name: string) => runtime.symbol(name),
    float: toFloat,
    integer: fromBigInt,
    string: toMystString,
    text: (value: Value) => (typeof value === "number" ? numberText(value) : anyText(value)),
    concat: concatStrings,
    splat: (value: Value) => (value instanceof MystList ? value : anySplat(value)),
    appendAll(array: Value[], list: MystList) {
      for (const element of list.peek()) array.push(element);
    },
    // Returns the object that holds the instance variables of a `self` that cannot hold its own.
    ivarHolder(self: Value) {
      if (self instanceof Functor) return self.identity;
      return self === undefined ? ivarsOfNil : ivarsOfPrimitives;
    },
    notAType: (value: Value) =>
      runtime.fail("TypeError", `${runtime.stringifier.brief(value)} is not an instantiable type (not a TType).`),
  };
}

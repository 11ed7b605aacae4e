// The helpers for patterns and type tests. They return booleans and so cannot signal: they throw their failures.

import type { Dispatch } from "../dispatch/dispatch.js";
import type { Runtime } from "../runtime.js";
import { Container, MystType, Protocol } from "../types/containers.js";
import { layoutKeys } from "../types/layouts.js";
import { computeTypeTest, matchesPattern, typeTestResult } from "../types/matching.js";
import { isWithin } from "../values/ranges.js";
import { areSame } from "../values/sameness.js";
import type { Outcome, Value } from "../values/values.js";

import { attachStack, type Helpers } from "./support.js";

/**
 * The inline cache of a layout pattern: its keys, and the last type that had them all. A layout never loses a key, so
 * the cache needs no invalidation.
 */
interface LayoutRequest {
  readonly keys: readonly string[];
  checked: MystType | undefined;
}

function checkLayout(runtime: Runtime, type: MystType, request: LayoutRequest): void {
  const keys = layoutKeys(type);
  const missing = request.keys.find((key) => !keys.includes(key));
  if (missing !== undefined) {
    const advice = keys.length > 0 ? `Its keys are \`${keys.join("`, `")}\`.` : "Give the type a layout with `struct`.";
    const message = `The layout of ${type.name} has no key \`${missing}\``;
    throw attachStack(runtime.error("ArgumentError", message, { kind: "advice", advice }));
  }
  request.checked = type;
}

export function patternHelpers(runtime: Runtime): Helpers {
  const matchesOther = (pattern: Outcome, value: Value): boolean => {
    try {
      return pattern !== null && matchesPattern(runtime, pattern, value);
    } catch (error) {
      throw attachStack(error);
    }
  };
  return {
    same: areSame,
    isWithin: isWithin.bind(undefined, runtime),
    builtinTypes: runtime.builtins.types,
    matches: (pattern: Outcome, value: Value, dispatch: Dispatch) =>
      pattern instanceof Container ? typeTestResult(runtime, pattern, dispatch) : matchesOther(pattern, value),
    missTypeTest(pattern: Outcome, value: Value, key: string) {
      if (!(pattern instanceof Container || pattern instanceof Protocol)) return matchesOther(pattern, value);
      const dispatch = runtime.builtins.dispatchOf(value);
      // The slot holds the result for another type of the same name, and a slot is never overwritten.
      if (dispatch.cache[key] !== undefined) return typeTestResult(runtime, pattern, dispatch);
      const slot = dispatch.slot(key);
      const isMatch = computeTypeTest(runtime, pattern, dispatch, slot);
      slot.fill({ pattern, isMatch });
      return isMatch;
    },
    hasLayout(type: Outcome, dispatch: Dispatch, request: LayoutRequest) {
      if (!(type instanceof MystType) || dispatch.kind !== "instance" || !typeTestResult(runtime, type, dispatch))
        return false;
      if (request.checked !== type) checkLayout(runtime, type, request);
      return true;
    },
  };
}

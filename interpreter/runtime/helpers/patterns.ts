import type { Dispatch } from "../dispatch/dispatch.js";
import type { Runtime } from "../runtime.js";
import { Container, MystType, Protocol } from "../types/containers.js";
import { layoutKeys } from "../types/layouts.js";
import { isKind, judge, matchesPattern } from "../types/matching.js";
import { areSame } from "../values/map.js";
import type { Outcome, Value } from "../values/values.js";

import { type Helpers, withStack } from "./support.js";

/** A layout pattern's keys, and the type that was last seen to have them all. Layouts only grow. */
interface LayoutRequest {
  readonly keys: readonly string[];
  checked: MystType | undefined;
}

function checkLayout(runtime: Runtime, type: MystType, request: LayoutRequest): void {
  const keys = layoutKeys(type);
  const missing = request.keys.find((key) => !keys.includes(key));
  if (missing !== undefined)
    throw withStack(runtime.error("ArgumentError", `The layout of ${type.name} has no key \`${missing}\``));
  request.checked = type;
}

export function patternHelpers(runtime: Runtime): Helpers {
  const matchesOther = (pattern: Outcome, value: Value): boolean => {
    try {
      return pattern !== null && matchesPattern(runtime, pattern, value);
    } catch (error) {
      throw withStack(error);
    }
  };
  return {
    same: areSame,
    builtinTypes: runtime.builtins.types,
    matches: (pattern: Outcome, value: Value, dispatch: Dispatch) =>
      pattern instanceof Container ? isKind(runtime, pattern, dispatch) : matchesOther(pattern, value),
    missVerdict(pattern: Outcome, value: Value, key: string) {
      if (!(pattern instanceof Container || pattern instanceof Protocol)) return matchesOther(pattern, value);
      const dispatch = runtime.builtins.dispatchOf(value);
      if (dispatch.cache[key] !== undefined) return isKind(runtime, pattern, dispatch);
      const slot = dispatch.slot(key);
      const isMatch = judge(runtime, pattern, dispatch, slot);
      slot.fill({ pattern, isMatch });
      return isMatch;
    },
    hasLayout(type: Outcome, dispatch: Dispatch, request: LayoutRequest) {
      if (!(type instanceof MystType) || dispatch.kind !== "instance" || !isKind(runtime, type, dispatch)) return false;
      if (request.checked !== type) checkLayout(runtime, type, request);
      return true;
    },
  };
}

// Decides whether a value matches a constant, a pin or a restriction (docs/language.md, "Patterns"). That includes type
// tests, which ask whether a value belongs to a type or module, or conforms to a protocol.

import type { MethodHead } from "../abi.js";
import type { Slot } from "../dispatch/caches.js";
import type { Dispatch } from "../dispatch/dispatch.js";
import { isPrivate, Search } from "../dispatch/lookup.js";
import type { Runtime } from "../runtime.js";
import { Functor, fitsCount, Method } from "../values/functors.js";
import { findRangeType, isWithin, type Range } from "../values/ranges.js";
import { areSame } from "../values/sameness.js";
import { Instance, isTruthy, type Value } from "../values/values.js";
import { ancestorsOf } from "./ancestors.js";
import { Container, type MystType, Protocol } from "./containers.js";
import { layoutKeys, readLayoutEntry } from "./layouts.js";

function hasMethodFor(runtime: Runtime, head: MethodHead, instances: Dispatch, slot: Slot | undefined): boolean {
  const cell = new Search(runtime, head.name, slot).amongMethods(instances);
  if (cell === undefined) return false;
  runtime.caches.watchCell(cell, slot);
  const { value } = cell;
  if (value instanceof Method) runtime.caches.watchForChange(value, slot);
  if (!(value instanceof Functor) || isPrivate(cell)) return false;
  return value.clauses.some((clause) => fitsCount(clause, head.count) && !(head.hasBlock && clause.block === false));
}

/** Returns the first head that these instances have no method for. `slot` is cleared when that may have changed. */
export function firstUnmetHead(
  runtime: Runtime,
  protocol: Protocol,
  instances: Dispatch,
  slot?: Slot,
): MethodHead | undefined {
  return protocol.heads.find((head) => !hasMethodFor(runtime, head, instances, slot));
}

/** Does a type test without a cache, and arranges for `slot` to be cleared when the result may have changed. */
export function computeTypeTest(
  runtime: Runtime,
  pattern: Container | Protocol,
  dispatch: Dispatch,
  slot: Slot,
): boolean {
  const { level, caches } = runtime;
  caches.watchAncestors(slot);
  return pattern instanceof Protocol
    ? dispatch.kind === "instance" && firstUnmetHead(runtime, pattern, dispatch, slot) === undefined
    : dispatch.owner === pattern || (level.matchingByAncestors && ancestorsOf(dispatch, level).includes(pattern));
}

function cacheTypeTest(runtime: Runtime, pattern: Container | Protocol, dispatch: Dispatch): boolean {
  const slot = dispatch.slot(pattern.id);
  const isMatch = computeTypeTest(runtime, pattern, dispatch, slot);
  // Filling the gap keeps the array dense, and V8 reads a dense array faster.
  while (dispatch.typeTestResults.length < pattern.id) dispatch.typeTestResults.push(undefined);
  slot.fill(isMatch);
  return isMatch;
}

/** True if these receivers match a type, module or protocol. The result is cached. */
export function typeTestResult(runtime: Runtime, pattern: Container | Protocol, dispatch: Dispatch): boolean {
  return dispatch.typeTestResults[pattern.id] ?? cacheTypeTest(runtime, pattern, dispatch);
}

function matchesInstance(runtime: Runtime, pattern: Instance, value: Value): boolean {
  if (runtime.calls.hasOwnOrInherited(pattern, "=:")) return isTruthy(runtime.send(pattern, "=:", value));
  if (runtime.level.rangesAsValues && isInstanceOf(runtime, runtime.state(findRangeType), pattern)) {
    const [first, last] = [runtime.send(pattern, "first"), runtime.send(pattern, "last")];
    if (isWithin(runtime, first, last, (pattern as Range).isExclusive === true, value)) return true;
  }
  const keys = layoutKeys(pattern.type);
  if (keys.length === 0 || pattern.type.setFields) return areSame(pattern, value);
  if (!isInstanceOf(runtime, pattern.type, value)) return false;
  return keys.every((key) =>
    matchesPattern(runtime, readLayoutEntry(runtime, pattern, key), readLayoutEntry(runtime, value, key)),
  );
}

export function isInstanceOf(runtime: Runtime, type: MystType, value: Value): boolean {
  const dispatch = runtime.builtins.dispatchOf(value);
  return dispatch.kind === "instance" && typeTestResult(runtime, type, dispatch);
}

/** True if the value matches `<pattern>`. Throws a Failure if a `=:` method or a layout entry raises. */
export function matchesPattern(runtime: Runtime, pattern: Value, value: Value): boolean {
  if (pattern instanceof Container || pattern instanceof Protocol) {
    return typeTestResult(runtime, pattern, runtime.builtins.dispatchOf(value));
  }
  if (pattern instanceof Instance && runtime.level.matchers) return matchesInstance(runtime, pattern, value);
  return areSame(pattern, value);
}

// The helpers for calls, closures and captures (`&name` and `&expression`).

import { ARRANGED, countOf, hasBlock, type NamedShape, parseSlotKey, type Shape, SPREAD, slotKey } from "../abi.js";
import { missInitialize } from "../dispatch/initializers.js";
import { isPrivate } from "../dispatch/lookup.js";
import { NamedSite, spreadEntry, spreadNames, spreadWithNames } from "../dispatch/named-calls.js";
import type { Table } from "../dispatch/tables.js";
import { callerSite, callinfo, innermostSite } from "../errors/origins.js";
import type { TraceLine } from "../errors/stack.js";
import { writeWarning } from "../errors/traps.js";
import type { Runtime } from "../runtime.js";
import type { MystType } from "../types/containers.js";
import { missLayout } from "../types/layouts.js";
import { argumentsOf, BoundMethod, type Entry, Functor, Method, NO_MATCH, PlainClosure } from "../values/functors.js";
import type { MystList } from "../values/list.js";
import type { Instance, Outcome, Value } from "../values/values.js";
import { catchingFailures, type Helpers } from "./support.js";

/** A property read on `nil` goes to this object instead; see `nilSafe` in compiler/emit/snippets.ts. */
const EMPTY = {};

function intrinsic(runtime: Runtime, name: string, shape: Shape): Entry {
  const { value } = runtime.intrinsics.cell(name);
  if (!(value instanceof Method)) return (self) => runtime.signals.send(runtime.notFound(name, self));
  return shape === SPREAD ? spreadEntry(runtime, value) : value.entry(shape);
}

/** Captures a function, and binds a method to `self`. `value` is `null` if the name was not found. */
function captureValue(runtime: Runtime, value: Value | null | undefined, self: Value): Outcome {
  if (value instanceof Method) return new BoundMethod(value, self);
  return value instanceof Functor ? value : runtime.fail("TypeError", "Expected a function to capture");
}

function captureMethod(
  runtime: Runtime,
  dependency: string | undefined,
  receiver: Value,
  name: string,
  isOnSelf: boolean,
): Outcome {
  const { cell } = runtime.calls.lookUp(receiver, name, dependency);
  if (cell && isPrivate(cell) && !isOnSelf) return runtime.calls.failPrivate(name, receiver);
  return captureValue(runtime, cell?.value, receiver);
}

/** A closure's JavaScript arguments are `self`, the shape and then the payload. */
const unpack = (closureArguments: IArguments): Value[] =>
  argumentsOf(closureArguments[1], Array.prototype.slice.call(closureArguments, 2));

/** Runs `&:name` for a call of any shape. */
function callOnFirst(
  runtime: Runtime,
  dependency: string | undefined,
  name: string,
  template: Functor,
  closureArguments: IArguments,
): Outcome {
  const shape: Shape = closureArguments[1];
  const given = unpack(closureArguments);
  if (given.length === 0) return runtime.failNoClause(template, given);
  const [receiver, ...others] = given;
  const [args, named] = countOf(shape) < ARRANGED ? [others] : [(others[0] as MystList).toArray(), others[1]];
  const entry = runtime.calls.miss(receiver, slotKey("method", name, SPREAD, dependency));
  return entry(receiver, args, hasBlock(shape) ? closureArguments[2] : undefined, named);
}

function stopAtBreakpoint(runtime: Runtime, self: Value, scope: Table): undefined {
  const place = innermostSite(runtime);
  if (place === undefined || runtime.options.pause?.(self, scope, place)) return;
  writeWarning(runtime.host, "`breakpoint` is skipped, as there is no terminal", "Run it on one, or remove it.", place);
}

function captureBare(
  runtime: Runtime,
  dependency: string | undefined,
  self: Value,
  name: string,
  scope: Table,
): Outcome {
  return captureValue(runtime, runtime.calls.bare.find(self, name, scope, dependency)?.value, self);
}

/** `dependency` is the `Dependency.id` of the code that will use them, if it has one. */
export function captureHelpers(runtime: Runtime, dependency?: string): Helpers {
  return {
    captureMethod: catchingFailures(runtime, captureMethod).bind(undefined, dependency),
    captureBare: catchingFailures(runtime, captureBare).bind(undefined, dependency),
    callOnFirst: callOnFirst.bind(undefined, runtime, dependency),
  };
}

export function callHelpers(runtime: Runtime): Helpers {
  const { calls } = runtime;
  const { miss, knownResult, entryReturning } = calls;
  const { miss: missBare, missSuper } = calls.bare;
  return {
    empty: () => EMPTY,
    cacheOf: runtime.builtins.cacheOf,
    miss,
    missBare,
    missSuper,
    missInitialize: (instance: Instance, key: string) => missInitialize(runtime, instance, key),
    knownResult,
    entryReturning,
    failRecordCall: (record: MystType) => calls.failRecordCall(record),
    missCallinfo: (self: Value, key: string, scope: Table, call: TraceLine | undefined) =>
      missBare(self, key, scope, () => entryReturning(callinfo(runtime, call))),
    missBreakpoint: (self: Value, key: string, scope: Table) =>
      missBare(self, key, scope, () => () => stopAtBreakpoint(runtime, self, scope)),
    missOrNil: (self: Value, key: string, scope: Table) => missBare(self, key, scope, () => entryReturning(undefined)),
    missLayout: (value: Value, key: string) => missLayout(runtime, value, key),
    missNativeTest: (receiver: Value, key: string) => calls.missNativeTest(receiver, key),
    blockSite: (scope: Table, key: string) => calls.copies.blockSite(scope, key),
    intrinsic: (name: string, shape: Shape) => intrinsic(runtime, name, shape),
    ...captureHelpers(runtime),
    captureValue: (value: Outcome, self: Value) => captureValue(runtime, value, self),
    Closure: PlainClosure,
    failNoClause: (template: Functor, args: Value[]) => runtime.failNoClause(template, args),
    rejectArguments: (template: Functor, closureArguments: IArguments) =>
      countOf(closureArguments[1]) < ARRANGED ? runtime.failNoClause(template, unpack(closureArguments)) : NO_MATCH,
    unpack,
    namedSite: (key: string) => new NamedSite(runtime, parseSlotKey(key).shape as NamedShape),
    spreadNames: spreadNames.bind(undefined, runtime),
    spreadWithNames: spreadWithNames.bind(undefined, runtime),
    callerSite: () => callerSite(runtime),
  };
}

// The helpers for calls, closures and captures (`&name` and `&expression`).
import { type Shape, SPREAD } from "../abi.js";
import type { Table } from "../dispatch/tables.js";
import { callerSite, callinfo } from "../errors/origins.js";
import type { TraceLine } from "../errors/stack.js";
import type { Runtime } from "../runtime.js";
import { missLayout } from "../types/layouts.js";
import {
  argumentsOf,
  BoundMethod,
  type Entry,
  Functor,
  Method,
  PlainClosure,
  spreadEntry,
} from "../values/functors.js";
import type { Outcome, Value } from "../values/values.js";
import { catchingFailures, type Helpers } from "./support.js";

/** A property read on `nil` goes to this object instead; see `nilSafe` in compiler/emit/snippets.ts. */
const EMPTY = {};

function intrinsic(runtime: Runtime, name: string, shape: Shape): Entry {
  const { value } = runtime.intrinsics.cell(name);
  if (!(value instanceof Method)) return (self) => runtime.signals.send(runtime.notFound(name, self));
  return shape === SPREAD ? spreadEntry(value) : value.entry(shape);
}

/** Captures a function, and binds a method to `self`. `value` is `null` if the name was not found. */
function captureValue(runtime: Runtime, value: Value | null | undefined, self: Value): Outcome {
  if (value instanceof Method) return new BoundMethod(value, self);
  return value instanceof Functor ? value : runtime.fail("TypeError", "Expected a function to capture");
}

function captureMethod(runtime: Runtime, receiver: Value, name: string): Outcome {
  return captureValue(runtime, runtime.calls.lookUp(receiver, name).cell?.value, receiver);
}

function captureBare(runtime: Runtime, self: Value, name: string, scope: Table): Outcome {
  return captureValue(runtime, runtime.calls.bare.find(self, name, scope)?.value, self);
}

export function callHelpers(runtime: Runtime): Helpers {
  const { calls } = runtime;
  const { miss, missInitialize, knownResult, entryReturning } = calls;
  const { miss: missBare, missSuper } = calls.bare;
  return {
    empty: () => EMPTY,
    cacheOf: runtime.builtins.cacheOf,
    miss,
    missBare,
    missSuper,
    missInitialize,
    knownResult,
    entryReturning,
    missCallinfo: (self: Value, key: string, scope: Table, call: TraceLine | undefined) =>
      missBare(self, key, scope, () => entryReturning(callinfo(runtime, call))),
    missLayout: (value: Value, key: string) => missLayout(runtime, value, key),
    blockSite: (scope: Table, key: string) => calls.copies.blockSite(scope, key),
    intrinsic: (name: string, shape: Shape) => intrinsic(runtime, name, shape),
    captureMethod: catchingFailures(runtime, captureMethod),
    captureBare: catchingFailures(runtime, captureBare),
    captureValue: (value: Outcome, self: Value) => captureValue(runtime, value, self),
    Closure: PlainClosure,
    failNoClause: (template: Functor, args: Value[]) => runtime.failNoClause(template, args),
    // A closure's JavaScript arguments are `self`, the shape and then the payload.
    unpack: (closureArguments: IArguments) =>
      argumentsOf(closureArguments[1], Array.prototype.slice.call(closureArguments, 2)),
    callerSite: () => callerSite(runtime),
  };
}

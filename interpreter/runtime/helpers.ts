// The values behind HELPER_NAMES: everything in one VM that compiled code can name.
import { captureBare, captureMethod, captureValue } from "./captures.js";
import { lookUpConstant } from "./constants.js";
import { Container, MystType, type Obligations } from "./containers.js";
import { type ErrorKind, type HelperName, type ProtocolHead, type Shape, SPREAD } from "./contract.js";
import { assignConstant, define, defineLayout, defineStatic, document, openModule, openType } from "./definitions.js";
import type { Dispatch } from "./dispatch.js";
import { argumentsOf, type Entry, type Functor, Method, PlainClosure } from "./functors.js";
import { fromBigInt } from "./integers.js";
import { layoutKeys, missLayout } from "./layouts.js";
import { MystList } from "./list.js";
import { areSame } from "./map.js";
import { isKind, matchesPattern } from "./matching.js";
import { demand, discharge, extend, include } from "./mixins.js";
import { numberText, toFloat } from "./numbers.js";
import { binaryOperators, expectOperator, unaryOperators } from "./operators.js";
import { callerSite, callinfo, causeOf, warnUnderscore } from "./origins.js";
import type { Runtime } from "./runtime.js";
import { Break, Failure } from "./signals.js";
import { recordStack, type TraceLine } from "./stack.js";
import { concatStrings, toMystString } from "./strings.js";
import { type Cell, type ConstantCache, Table } from "./tables.js";
import type { LoadedUnit } from "./units.js";
import type { Outcome, Value } from "./values.js";

type Helpers = Partial<Record<HelperName, unknown>>;

/** Makes a helper of a function that throws to raise. */
function signalling<Parameters extends unknown[]>(
  runtime: Runtime,
  work: (runtime: Runtime, ...parameters: Parameters) => Outcome,
): (...parameters: Parameters) => Outcome {
  return (...parameters) => {
    try {
      return work(runtime, ...parameters);
    } catch (error) {
      return runtime.caught(error);
    }
  };
}

/** For a failure that must be thrown through compiled code, which then cannot add to its trace. */
function withStack(error: unknown): unknown {
  if (error instanceof Failure) error.stack ??= recordStack();
  return error;
}

function intrinsic(runtime: Runtime, name: string, shape: Shape): Entry {
  const { value } = runtime.intrinsics.cell(name);
  if (!(value instanceof Method)) return (self) => runtime.signals.send(runtime.notFound(name, self));
  return shape === SPREAD
    ? (self, args, block) => value.spread(self, args as Value[], block as Functor)
    : value.entry(shape);
}

function callHelpers(runtime: Runtime): Helpers {
  const { calls } = runtime;
  const { miss, missInitialize, held, hold } = calls;
  const { miss: missBare, missSuper } = calls.bare;
  return {
    standIn: runtime.builtins.standIn,
    miss,
    missBare,
    missSuper,
    missInitialize,
    held,
    hold,
    missCallinfo: (self: Value, key: string, scope: Table, call: TraceLine | undefined) =>
      missBare(self, key, scope, () => hold(callinfo(runtime, call))),
    missLayout: (value: Value, key: string) => missLayout(runtime, value, key),
    blockSite: (scope: Table, key: string) => calls.copies.blockSite(scope, key),
    intrinsic: (name: string, shape: Shape) => intrinsic(runtime, name, shape),
    captureMethod: signalling(runtime, captureMethod),
    captureBare: signalling(runtime, captureBare),
    captureValue: (value: Outcome, self: Value) => captureValue(runtime, value, self),
    Closure: PlainClosure,
    refuseArguments: (template: Functor, args: Value[]) => runtime.refuseArguments(template, args),
    unpack: (closureArguments: IArguments) =>
      argumentsOf(closureArguments[1], Array.prototype.slice.call(closureArguments, 2)),
    callerSite: () => callerSite(runtime),
  };
}

function signalHelpers(runtime: Runtime): Helpers {
  const { signals } = runtime;
  return {
    signals,
    raise: (value: Value) => signals.send(new Failure(value)),
    fail: (kind: ErrorKind, message: string) => runtime.fail(kind, message),
    breakWith: (value: Value) => signals.send(new Break(value)),
    caught: (error: unknown) => runtime.caught(error),
    causeOf: (failure: Failure) => causeOf(runtime, failure),
  };
}

function splat(runtime: Runtime, value: Value): Value {
  if (!runtime.calls.finds(value, "*")) throw runtime.notFound("* (splat)", value);
  const list = runtime.send(value, "*");
  if (list instanceof MystList) return list;
  throw runtime.error("TypeError", "Expected a List value from splat");
}

function valueHelpers(runtime: Runtime): Helpers {
  const refuseIvars = (): never => {
    throw withStack(runtime.error("TypeError", "Primitive values cannot have instance variables"));
  };
  const ivarsOfNil = {};
  const ivarsOfPrimitives = new Proxy({}, { get: refuseIvars, set: refuseIvars });
  const anyText = signalling(runtime, ({ texts }, value: Value) => texts.of(value));
  const anySplat = signalling(runtime, splat);
  return {
    List: runtime.builtins.List,
    newMap: () => runtime.map(),
    symbol: (name: string) => runtime.symbol(name),
    float: toFloat,
    integer: fromBigInt,
    string: toMystString,
    text: (value: Value) => (typeof value === "number" ? numberText(value) : anyText(value)),
    concat: concatStrings,
    splat: (value: Value) => (value instanceof MystList ? value : anySplat(value)),
    appendAll(array: Value[], { items, head }: MystList) {
      for (let index = head; index < items.length; index++) array.push(items[index]);
    },
    ivarHolder: (self: Value) => (self === undefined ? ivarsOfNil : ivarsOfPrimitives),
    notAType: (value: Value) =>
      runtime.fail("TypeError", `${runtime.texts.describe(value)} is not an instantiable type (not a TType).`),
  };
}

function readOutward(scope: Table, name: string): Value | null {
  for (let table: Table | undefined = scope; table; table = table.outer) {
    const { value } = table.cell(name);
    if (value !== null) return value;
  }
  return null;
}

function scopeHelpers(runtime: Runtime): Helpers {
  const notFound = (name: string, self: Value, scope: Table): null =>
    runtime.signals.send(runtime.notFound(name, self, scope));
  return {
    newFrame: (outer: Table) => new Table(outer, true),
    assign: (cell: Cell, value: Value) => runtime.caches.assign(cell, value),
    assignConstant: (cell: Cell, value: Value) => runtime.caches.assignConstant(cell, value),
    readOutward,
    notFound,
    constant(cache: ConstantCache, self: Value) {
      const value = lookUpConstant(runtime, cache, self);
      return value === null ? notFound(cache.name, self, cache.scope) : value;
    },
    optionalConstant: (cache: ConstantCache, self: Value) => lookUpConstant(runtime, cache, self),
    warnUnderscore: (unit: LoadedUnit, line: number) => warnUnderscore(runtime, unit.describe(line) as TraceLine),
  };
}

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

function patternHelpers(runtime: Runtime): Helpers {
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
    hasLayout(type: Outcome, dispatch: Dispatch, request: LayoutRequest) {
      if (!(type instanceof MystType) || dispatch.kind !== "instance" || !isKind(runtime, type, dispatch)) return false;
      if (request.checked !== type) checkLayout(runtime, type, request);
      return true;
    },
  };
}

function defineProtocol(runtime: Runtime, cell: Cell, heads: ProtocolHead[]): Value {
  const { builtins } = runtime;
  return assignConstant(runtime, cell, new builtins.Protocol(builtins.nextId(), cell.name, heads));
}

function finishBody(runtime: Runtime, type: MystType): Value {
  discharge(runtime, type, type.openBodies.at(-1) as Obligations);
  return type;
}

function definitionHelpers(runtime: Runtime): Helpers {
  return {
    define: signalling(runtime, define),
    defineStatic: signalling(runtime, defineStatic),
    defineLayout: signalling(runtime, defineLayout),
    defineProtocol: signalling(runtime, defineProtocol),
    openType: signalling(runtime, openType),
    openModule: signalling(runtime, openModule),
    enterBody: (type: MystType) => type.openBodies.push({ hooks: [], contracts: [] }),
    finishBody: signalling(runtime, finishBody),
    leaveBody: (type: MystType) => type.openBodies.pop(),
    include: signalling(runtime, include),
    extend: signalling(runtime, extend),
    demand: signalling(runtime, demand),
    requireFile: signalling(runtime, ({ files }, request: Value, from: string, scope?: Table, self?: Value) =>
      files.require(request, from, scope, self),
    ),
    document: (value: Value, text: string) => document(runtime, value, text),
  };
}

export function createHelpers(runtime: Runtime): Helpers {
  return {
    ...callHelpers(runtime),
    ...signalHelpers(runtime),
    ...binaryOperators(runtime),
    ...unaryOperators(runtime),
    isInt: Number.isInteger,
    isSafe: Number.isSafeInteger,
    overrides: runtime.overrides,
    expectOperator: (left: Value, name: string) => expectOperator(runtime, left, name),
    ...valueHelpers(runtime),
    ...scopeHelpers(runtime),
    ...patternHelpers(runtime),
    ...definitionHelpers(runtime),
  };
}

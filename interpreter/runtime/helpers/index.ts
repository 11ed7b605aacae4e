// Makes one VM's helpers, which are the values that compiled code refers to by the names in HELPER_NAMES.
import type { ErrorKind } from "../abi.js";
import { causeOf } from "../errors/origins.js";
import { Break, type Failure, type Mismatch } from "../errors/signals.js";
import type { Runtime } from "../runtime.js";
import { productModulo, sumModulo } from "../values/integers.js";
import { boxed, doubleOf, isFloat, isPlainResult } from "../values/numbers.js";
import type { Value } from "../values/values.js";
import { callHelpers } from "./calls.js";
import { definitionHelpers } from "./definitions.js";
import { binaryOperators, expectOperator, unaryOperators } from "./operators.js";
import { patternHelpers } from "./patterns.js";
import { scopeHelpers } from "./scopes.js";
import type { Helpers } from "./support.js";
import { valueHelpers } from "./values.js";

function signalHelpers(runtime: Runtime): Helpers {
  const { signals } = runtime;
  return {
    signals,
    ensures: runtime.ensures,
    raise: (value: Value, rescued?: Failure) => signals.raise(value, rescued),
    failMatch: (value: Value, mismatch: Mismatch) =>
      runtime.fail("MatchError", "match failure", { kind: "match", value, mismatch }),
    fail: (kind: ErrorKind, message: string) => runtime.fail(kind, message),
    breakWith: (value: Value) => signals.send(new Break(value)),
    caught: (error: unknown) => runtime.caught(error),
    causeOf: (failure: Failure, needsCallstack: boolean) => causeOf(runtime, failure, needsCallstack),
  };
}

export function createHelpers(runtime: Runtime): Helpers {
  return {
    ...callHelpers(runtime),
    ...signalHelpers(runtime),
    ...binaryOperators(runtime),
    ...unaryOperators(runtime),
    productModulo,
    sumModulo,
    isInt: Number.isInteger,
    isSafe: Number.isSafeInteger,
    isFloat,
    isPlainResult,
    imul: Math.imul,
    integers: runtime.builtins.cacheOf(0),
    doubleOf,
    boxed,
    overrides: runtime.overrides,
    expectOperator: (left: Value, name: string) => expectOperator(runtime, left, name),
    ...valueHelpers(runtime),
    ...scopeHelpers(runtime),
    ...patternHelpers(runtime),
    ...definitionHelpers(runtime),
  };
}

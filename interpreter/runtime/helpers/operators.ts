// The helpers that compiled operators fall back on when their inline fast paths do not apply.
import { NO_ARGUMENTS, ONE_ARGUMENT } from "../abi.js";
import type { Calls } from "../dispatch/calls.js";
import type { Runtime } from "../runtime.js";
import { dividePlain, isPlainInteger, moduloIntegers, multiplyPlain } from "../values/integers.js";
import {
  addNumbers,
  compareNumbers,
  divideNumbers,
  isNumeric,
  isZero,
  moduloNumbers,
  multiplyNumbers,
  negateNumber,
  subtractNumbers,
} from "../values/numbers.js";
import type { RecentAppends } from "../values/recent-appends.js";
import { isString } from "../values/strings.js";
import { isTruthy, type Outcome, type Value } from "../values/values.js";

export type OperatorCalls = Pick<Calls, "entryFor" | "respondsTo">;

type BinaryHelper = (left: Value, right: Value) => Outcome;

/**
 * True if the built-in `==` of `left` would do no more than `===`. Objects are left out, because the call site finds
 * their `==` in the cache.
 */
const comparesByIdentity = (left: Value, right: Value): boolean =>
  typeof left !== "object" && (typeof left !== "number" || typeof right !== "object");

/** Each operator is a separate function, with no shared factory, so that V8 keeps separate type feedback for it. */
export function binaryOperators({
  calls,
  appends,
}: {
  calls: OperatorCalls;
  appends: RecentAppends;
}): Record<string, BinaryHelper> {
  const send = (name: string, left: Value, right: Value): Outcome =>
    calls.entryFor(left, name, ONE_ARGUMENT)(left, right);
  function addOthers(left: Value, right: Value): Outcome {
    if (isNumeric(left) && isNumeric(right)) return addNumbers(left, right);
    return isString(left) && isString(right) ? appends.append(left, right) : send("+", left, right);
  }
  function multiplyOthers(left: Value, right: Value): Outcome {
    return isNumeric(left) && isNumeric(right) ? multiplyNumbers(left, right) : send("*", left, right);
  }
  function divideOthers(left: Value, right: Value): Outcome {
    return isNumeric(left) && isNumeric(right) && !isZero(right) ? divideNumbers(left, right) : send("/", left, right);
  }
  function moduloOthers(left: Value, right: Value): Outcome {
    return isNumeric(left) && isNumeric(right) && !isZero(right) ? moduloNumbers(left, right) : send("%", left, right);
  }
  // Each helper first handles the case that the inline paths most often leave to it, and stays small enough to inline.
  return {
    add: (left, right) =>
      typeof left === "string" && typeof right === "string" ? appends.append(left, right) : addOthers(left, right),
    subtract: (left, right) =>
      isNumeric(left) && isNumeric(right) ? subtractNumbers(left, right) : send("-", left, right),
    multiply: (left, right) =>
      isPlainInteger(left) && isPlainInteger(right) ? multiplyPlain(left, right) : multiplyOthers(left, right),
    divide: (left, right) =>
      isPlainInteger(left) && isPlainInteger(right) && right !== 0
        ? dividePlain(left, right)
        : divideOthers(left, right),
    modulo: (left, right) =>
      isPlainInteger(left) && isPlainInteger(right) && right > 0
        ? moduloIntegers(left, right)
        : moduloOthers(left, right),
    less: (left, right) =>
      isNumeric(left) && isNumeric(right) ? compareNumbers(left, right) < 0 : send("<", left, right),
    lessOrEqual: (left, right) =>
      isNumeric(left) && isNumeric(right) ? compareNumbers(left, right) <= 0 : send("<=", left, right),
    greater: (left, right) =>
      isNumeric(left) && isNumeric(right) ? compareNumbers(left, right) > 0 : send(">", left, right),
    greaterOrEqual: (left, right) =>
      isNumeric(left) && isNumeric(right) ? compareNumbers(left, right) >= 0 : send(">=", left, right),
    equal(left, right) {
      if (comparesByIdentity(left, right)) return left === right;
      return isNumeric(left) && isNumeric(right) ? compareNumbers(left, right) === 0 : send("==", left, right);
    },
    unequal(left, right) {
      if (comparesByIdentity(left, right)) return left !== right;
      return isNumeric(left) && isNumeric(right) ? compareNumbers(left, right) !== 0 : send("!=", left, right);
    },
  };
}

export function unaryOperators({
  calls,
}: {
  calls: OperatorCalls;
}): Record<"negate" | "not", (value: Value) => Outcome> {
  return {
    negate: (value) => (isNumeric(value) ? negateNumber(value) : calls.entryFor(value, "negate", NO_ARGUMENTS)(value)),
    not: (value) => (calls.respondsTo(value, "!") ? calls.entryFor(value, "!", NO_ARGUMENTS)(value) : !isTruthy(value)),
  };
}

/** True if the left operand has the operator. If not, a failure is pending, and the right one must not be evaluated. */
export function expectOperator(
  runtime: Runtime,
  left: Value,
  name: string,
  calls: OperatorCalls = runtime.calls,
): boolean {
  if ((name === "+" && isString(left)) || isNumeric(left) || calls.respondsTo(left, name)) return true;
  runtime.signals.send(runtime.notFound(name, left));
  return false;
}

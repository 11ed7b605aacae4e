// Which of two values comes first, for `sort`, `min`, `max` and their `_by` forms.

import { Search } from "../../runtime/dispatch/lookup.js";
import type { Runtime } from "../../runtime/runtime.js";
import { Method } from "../../runtime/values/functors.js";
import { MystList } from "../../runtime/values/list.js";
import { compareNumbers, isNumeric } from "../../runtime/values/numbers.js";
import { isString } from "../../runtime/values/strings.js";
import { Instance, isTruthy, type Value } from "../../runtime/values/values.js";
import { compareStrings } from "../scalars/string.js";

export type OrderOperator = "<" | ">";

/** Evaluates `left < right` or `left > right`. It skips the method call where a program cannot have redefined it. */
export class Order {
  private epoch = -1;
  private isNativeOnStrings: Partial<Record<OrderOperator, boolean>> = {};

  constructor(private readonly runtime: Runtime) {}

  /** True if the operator on Strings is the native. Older releases have none, and a program may define its own. */
  hasNativeForStrings(operator: OrderOperator): boolean {
    const { runtime } = this;
    if (this.epoch !== runtime.caches.epoch) {
      this.epoch = runtime.caches.epoch;
      this.isNativeOnStrings = {};
    }
    this.isNativeOnStrings[operator] ??= this.findsNative(operator);
    return this.isNativeOnStrings[operator];
  }

  /** True if the value is a List that is not compared element by element: the release is older, or the program has `List#>`. */
  asksList(operator: OrderOperator, value: Value): boolean {
    const { level, calls } = this.runtime;
    return value instanceof MystList && (!level.listOrdering || (operator === ">" && calls.respondsTo(value, ">")));
  }

  /** Compares two elements. */
  holds(operator: OrderOperator, left: Value, right: Value): boolean {
    if (this.asksList(operator, left)) return isTruthy(this.runtime.send(left, operator, right));
    return this.holdsForKeys(operator, left, right);
  }

  /** Compares two keys that a block returned. Here Lists always compare element by element. */
  holdsForKeys(operator: OrderOperator, left: Value, right: Value): boolean {
    if (left instanceof MystList && right instanceof MystList) return this.rankLists(operator, left, right) > 0;
    const { runtime } = this;
    const direction = operator === ">" ? 1 : -1;
    if (isNumeric(left) && isNumeric(right)) return compareNumbers(left, right) * direction > 0;
    if (isString(left) && isString(right) && this.hasNativeForStrings(operator)) {
      return compareStrings(left, right) * direction > 0;
    }
    return isTruthy(runtime.send(left, operator, right));
  }

  /** True for an instance that has `<=` but no `>`. A sort then uses `<=`. */
  hasOnlyLessOrEqual(value: Value): boolean {
    const { calls } = this.runtime;
    return value instanceof Instance && !calls.respondsTo(value, ">") && calls.respondsTo(value, "<=");
  }

  /** Returns a positive number if the operator holds, a negative one if it holds in reverse, and otherwise zero. */
  private rankLists(operator: OrderOperator, left: MystList, right: MystList): number {
    for (let index = 0; index < left.size && index < right.size; index++) {
      const rank = this.rank(operator, left.at(index), right.at(index));
      if (rank !== 0) return rank;
    }
    return operator === ">" ? left.size - right.size : right.size - left.size;
  }

  private rank(operator: OrderOperator, left: Value, right: Value): number {
    if (left === right) return 0;
    if (left instanceof MystList && right instanceof MystList) return this.rankLists(operator, left, right);
    if (this.holdsForKeys(operator, left, right)) return 1;
    return this.holdsForKeys(operator, right, left) ? -1 : 0;
  }

  private findsNative(operator: OrderOperator): boolean {
    const { runtime } = this;
    const cell = new Search(runtime, operator).withReceiver(runtime.builtins.dispatchOf(""));
    if (cell === undefined) return false;
    runtime.caches.watchCell(cell, undefined);
    return cell.value instanceof Method && cell.value.isAddition;
  }
}

const createOrder = (runtime: Runtime): Order => new Order(runtime);

export const orderOf = (runtime: Runtime): Order => runtime.state(createOrder);

// The intrinsics behind Enumerable, List and Integer#times.

import { TWO_ARGUMENTS } from "../../runtime/abi.js";
import type { Functor } from "../../runtime/values/functors.js";
import { isList, MystList } from "../../runtime/values/list.js";
import { isNumeric, toNumber } from "../../runtime/values/numbers.js";
import { joinedString, textOf, toMystString } from "../../runtime/values/strings.js";
import type { MystString } from "../../runtime/values/values.js";
import { amountOf } from "../data/decimal.js";
import { intrinsics, type NativeOptions } from "../declaration.js";
import { anything, block, count, functor, list, map, string, text } from "../parameters.js";
import { shortcutFor } from "../scalars/shortcut.js";
import { partOfList } from "./list.js";
import { mergeSort } from "./merge-sort.js";
import { type OrderOperator, orderOf } from "./order.js";
import { sortByKeys, sortValues } from "./sorting.js";

const since = "0.7.0";

export const enumerableIntrinsics = intrinsics();

enumerableIntrinsics.method(
  "__push",
  [list("list"), anything("value")],
  {
    doc: "`List#push`, for releases that lack it.",
    shortcut: shortcutFor(2, () => (_, target, value) => void (target as MystList).push(value)),
  },
  (_runtime, _self, target, value) => void target.push(value),
);

enumerableIntrinsics.method(
  "__push_flat",
  [list("list"), anything("value")],
  { since, doc: "Adds the elements of a List, or any other value itself." },
  (_runtime, _self, target, value) => {
    if (!(value instanceof MystList)) target.push(value);
    else for (let index = 0; index < value.size; index++) target.push(value.at(index));
    return undefined;
  },
);

enumerableIntrinsics.method(
  "__drop_from_list",
  [anything("collection"), count("count")],
  { since, doc: "A new List without the first elements of a List, or `nil` for any other collection." },
  (runtime, _self, collection, dropped) =>
    isList(collection)
      ? partOfList(runtime, collection, Math.min(dropped, collection.size), collection.size)
      : undefined,
);

enumerableIntrinsics.method(
  "__join",
  [list("texts"), string("separator")],
  { doc: "Joins a new List of Strings." },
  (_runtime, _self, texts, separator) => {
    const pieces = texts.peek() as MystString[];
    return typeof separator === "string" && pieces.every((piece) => typeof piece === "string")
      ? pieces.join(separator)
      : joinedString(pieces.map(textOf).join(textOf(separator)));
  },
);

enumerableIntrinsics.method(
  "__unless_inside",
  [anything("value"), text("otherwise"), block()],
  { doc: "Calls the block for the text of a value that holds others, unless that would go round in a cycle." },
  (runtime, _self, value, otherwise, write) => {
    const written = (): string => textOf(runtime.callBlock(write as Functor, value) as MystString);
    return toMystString(runtime.stringifier.guard.text(value, written, otherwise));
  },
);

enumerableIntrinsics.method(
  "__sort",
  [list("elements")],
  { since: "0.3.0", doc: "Sorts a new List in place, and gives it." },
  (runtime, _self, elements) => {
    elements.replace(sortValues(runtime, elements.edit()));
    return elements;
  },
);

enumerableIntrinsics.method(
  "__sort_by",
  [list("elements"), list("keys")],
  { since, doc: "The elements of one new List in the order of the keys in another." },
  (runtime, _self, elements, keys) => runtime.list(sortByKeys(runtime, elements.edit(), keys.edit())),
);

enumerableIntrinsics.method(
  "__sort_with",
  [list("elements"), block()],
  { since: "0.8.0", doc: "Sorts a new List in place by the sign of the block's results, and gives it." },
  (runtime, self, elements, compare) => {
    mergeSort(elements.edit(), (earlier, later) => {
      const order = runtime.signals.valueOrThrow((compare as Functor).run(self, TWO_ARGUMENTS, earlier, later));
      if (isNumeric(order)) return toNumber(order) > 0;
      const amount = amountOf(order);
      if (amount) return amount.units > 0n;
      const gave = `The block of sort must give a number, as \`a - b\` does, but gave ${runtime.stringifier.briefInspect(order)}`;
      throw runtime.error("TypeError", gave, {
        kind: "advice",
        advice: "To sort by a key, write `sort_by{ |item| key }`.",
      });
    });
    return elements;
  },
);

/** Returns a shortcut that compares plain numbers and Strings itself, and leaves other values to `general`. */
const comparePlain = (operator: OrderOperator): NativeOptions["shortcut"] =>
  shortcutFor(2, (general, runtime) => {
    const order = orderOf(runtime);
    return (self, left, right) => {
      if (typeof left === "number" && typeof right === "number") return operator === "<" ? left < right : left > right;
      if (typeof left !== "string" || typeof right !== "string" || !order.hasNativeForStrings(operator)) {
        return general(self, left, right);
      }
      return operator === "<" ? left < right : left > right;
    };
  });

for (const [operator, forElements, forKeys] of [
  ["<", "__new_min?", "__key_less?"],
  [">", "__new_max?", "__key_greater?"],
] as const) {
  const shortcut = comparePlain(operator);
  enumerableIntrinsics.method(
    forElements,
    [anything("element"), anything("best")],
    { since: "0.3.0", doc: `Whether \`best\` is \`nil\`, or \`element ${operator} best\`.`, shortcut },
    (runtime, _self, element, best) => best === undefined || orderOf(runtime).holds(operator, element, best),
  );
  enumerableIntrinsics.method(
    forKeys,
    [anything("left"), anything("right")],
    { since, doc: `\`left ${operator} right\`, with Lists ordered by their elements.`, shortcut },
    (runtime, _self, left, right) => orderOf(runtime).holdsForKeys(operator, left, right),
  );
}

enumerableIntrinsics.method(
  "__increment",
  [map("counts"), anything("key")],
  { since, doc: "Counts one more of `key`." },
  (_runtime, _self, counts, key) => {
    counts.increment(key);
    return undefined;
  },
);

enumerableIntrinsics.method(
  "__wants_index?",
  [functor("block")],
  { since, doc: "Whether a block can take one argument, but not none." },
  (_runtime, _self, visit) => !visit.takes(0) && visit.takes(1),
);

enumerableIntrinsics.method(
  "__takes?",
  [functor("block"), count("count")],
  { since: "0.8.0", doc: "Whether a block can take that many arguments." },
  (_runtime, _self, visit, argumentCount) => visit.takes(argumentCount),
);

// Finds what `%T{…}` runs on a new instance: a record's fields, the defaults of declared variables, and `initialize`.

import { type NamedShape, NO_ARGUMENTS, parseSlotKey, type Shape, SPREAD } from "../abi.js";
import type { Runtime } from "../runtime.js";
import { declarationsOf } from "../types/declarations.js";
import { type Entry, Functor, fitsShape } from "../values/functors.js";
import type { MystMap } from "../values/map.js";
import type { Instance, Value } from "../values/values.js";
import type { Slot } from "./caches.js";
import type { Dispatch } from "./dispatch.js";
import { Search } from "./lookup.js";
import { namedEntry, spreadEntry } from "./named-calls.js";
import { Cell } from "./tables.js";

const doNothing: Entry = () => undefined;

/** For a type without `initialize`, which ignores positional arguments but refuses named ones. */
function entryWithoutInitialize(runtime: Runtime, shape: Shape | NamedShape): Entry {
  if (typeof shape === "object") return namedEntry(runtime, runtime.newMethod("initialize"), shape);
  if (shape !== SPREAD) return doNothing;
  const refuse = spreadEntry(runtime, runtime.newMethod("initialize"));
  return (self, args, block, named) =>
    (named as MystMap | undefined)?.size ? refuse(self, args, block, named) : undefined;
}

/**
 * Returns the cell of the `initialize` to call, or an entry to use in its place. An inherited one is skipped if nothing
 * is passed and none of its clauses takes zero arguments.
 */
function findInitialize(
  runtime: Runtime,
  dispatch: Dispatch,
  slot: Slot,
  shape: Shape | NamedShape,
  dependency: string | undefined,
): Cell | Entry {
  const cell = new Search(runtime, "initialize", slot, dependency).withReceiver(dispatch);
  if (cell) runtime.calls.watchFunction(cell, slot);
  if (!(cell?.value instanceof Functor)) return entryWithoutInitialize(runtime, shape);
  const functor = cell.value;
  const isSkippable =
    cell.table !== dispatch.table && !functor.clauses.some((clause) => fitsShape(clause, NO_ARGUMENTS));
  if (!isSkippable || (shape !== NO_ARGUMENTS && shape !== SPREAD)) return cell;
  if (shape === NO_ARGUMENTS) return doNothing;
  // With a splat, only the call itself can tell whether anything is passed.
  const spread = spreadEntry(runtime, functor);
  return (self, args, block, named) =>
    (args as Value[]).length > 0 || block || (named as MystMap | undefined)?.size
      ? spread(self, args, block, named)
      : undefined;
}

/** Joins two steps, of which only the second gets the arguments. */
const withPreparation = (prepare: Entry, entry: Entry): Entry =>
  entry === doNothing
    ? (self) => prepare(self)
    : (self, ...payload) => (prepare(self) === null ? null : entry(self, ...payload));

/** Joins two steps, of which only the first gets the arguments. */
const withFinish = (entry: Entry, finish: Entry): Entry =>
  finish === doNothing ? entry : (self, ...payload) => (entry(self, ...payload) === null ? null : finish(self));

/** Handles a cache miss. */
export function missInitialize(runtime: Runtime, instance: Instance, key: string): Entry {
  const { calls, caches } = runtime;
  const { dispatch, type } = instance;
  const slot = dispatch.slot(key);
  if (slot.copyCandidate) return calls.copies.countCall(slot);
  caches.watchAncestors(slot);
  const { shape, dependency } = parseSlotKey(key);
  const { setFields } = type;
  const defaults = declarationsOf(type).flatMap(({ setDefault }) => setDefault ?? []);
  const initializeShape = setFields ? NO_ARGUMENTS : shape;
  const found = findInitialize(runtime, dispatch, slot, initializeShape, dependency);
  if (found instanceof Cell && !setFields && defaults.length === 0)
    return calls.cacheEntry(dispatch, slot, found, shape);

  const initialize = found instanceof Cell ? calls.entryOf(found, initializeShape, slot) : found;
  const prepared = defaults.reduceRight((rest, setDefault) => withPreparation(setDefault, rest), initialize);
  const entry = setFields ? withFinish(calls.entryOfFunctor(setFields, shape), prepared) : prepared;
  slot.fill(entry);
  return entry;
}

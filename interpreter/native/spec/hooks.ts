// `before` and `after`: the blocks that run around each example of a `describe`.
import { IVAR_PREFIX, NO_ARGUMENTS } from "../../runtime/abi.js";
import { Failure } from "../../runtime/errors/signals.js";
import { writeWarning } from "../../runtime/errors/traps.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { Functor } from "../../runtime/values/functors.js";
import type { Outcome, Value } from "../../runtime/values/values.js";
import { intrinsics } from "../declaration.js";
import { functor, list, symbol } from "../parameters.js";
import { specRunOf } from "./runner.js";

type Hooks = Record<"before" | "after", Functor[]>;

/** The hooks of each `describe`. Those outside any are under `undefined`. */
const createHooks = (): Map<Value, Hooks> => new Map();

/** The `describe`s in which an example has run, with `undefined` for the whole file. */
const createStartedGroups = (): Set<Value> => new Set();

/** Examples run where they stand, so those above a hook have run without it. */
function reportLateHook(runtime: Runtime, moment: string): void {
  const message = `This \`${moment}\` is below an example, which has already run without it`;
  const advice = "Move it above the examples. If it is for the later ones only, give those a `describe` of their own.";
  if (runtime.options.isStrict) throw runtime.error("Error", `${message}. ${advice}`);
  const [place] = specRunOf(runtime).callers();
  if (place) writeWarning(runtime.host, message, advice, { ...place, path: place.file });
}

/** The blocks of a spec have the top level as their `self`, and so share its instance variables. */
const variablesOf = ({ kernel }: Runtime): `i_${string}`[] =>
  (Object.keys(kernel) as `i_${string}`[]).filter((key) => key.startsWith(IVAR_PREFIX) && kernel[key] !== undefined);

/** Every `after` runs, whatever fails, and the first failure is the example's. */
function runExample(runtime: Runtime, hooks: readonly Hooks[], body: Functor, self: Value): Outcome {
  const failures: Failure[] = [];
  const passes = (block: Functor): boolean => {
    let outcome: Outcome;
    try {
      outcome = block.run(self, NO_ARGUMENTS);
    } catch (error) {
      outcome = runtime.caught(error);
    }
    const { pending } = runtime.signals;
    if (outcome !== null || !(pending instanceof Failure)) return true;
    failures.push(pending);
    return false;
  };
  const older = new Set(variablesOf(runtime));
  runtime.ensures.protect(
    () => [...hooks.flatMap(({ before }) => before), body].every(passes),
    () => {
      for (const block of hooks.flatMap(({ after }) => after).reverse()) passes(block);
      for (const key of variablesOf(runtime)) if (!older.has(key)) runtime.kernel[key] = undefined;
      return undefined;
    },
    true,
  );
  return failures.length > 0 ? runtime.signals.send(failures[0]) : undefined;
}

const library = intrinsics();

library.method(
  "__spec_add_hook",
  [list("groups"), symbol("moment"), functor("hook")],
  { since: "0.8.0", doc: "Has a block run `:before` or `:after` each later example of the last of these `describe`s." },
  (runtime, _, groups, moment, hook) => {
    const all = runtime.state(createHooks);
    const group = groups.toArray().at(-1);
    if (runtime.state(createStartedGroups).has(group)) reportLateHook(runtime, moment.name);
    const hooks = all.get(group) ?? { before: [], after: [] };
    hooks[moment.name as keyof Hooks].push(hook);
    all.set(group, hooks);
    return undefined;
  },
);

library.method(
  "__spec_with_hooks",
  [list("groups"), functor("body")],
  { since: "0.8.0", doc: "A function that runs an example's block between the hooks of these `describe`s." },
  (runtime, _, groups, body) => {
    const all = runtime.state(createHooks);
    const around = [undefined, ...groups.toArray()];
    for (const group of around) runtime.state(createStartedGroups).add(group);
    const hooks = around.flatMap((group) => all.get(group) ?? []);
    if (hooks.length === 0) return body;
    const example = runtime.newMethod(body.name);
    const entry = (self: Value): Outcome => runExample(runtime, hooks, body, self);
    example.addClause({ min: 0, max: 0, block: false, isAddition: false, link: () => entry });
    return example;
  },
);

export const hookIntrinsics = library;

// The private helpers of spec.mt and assert.mt.

import { MemoryOutput } from "../../host/memory-streams.js";
import { Failure } from "../../runtime/errors/signals.js";
import { ancestorsOf } from "../../runtime/types/ancestors.js";
import { matchesPattern } from "../../runtime/types/matching.js";
import type { Functor } from "../../runtime/values/functors.js";
import { textOf, toMystString } from "../../runtime/values/strings.js";
import { intrinsics } from "../declaration.js";
import { anything, block, functor, instance, list, text } from "../parameters.js";
import { hookIntrinsics } from "./hooks.js";
import { lookAlikeHints } from "./look-alikes.js";
import { placeOfFailure, specRunOf } from "./runner.js";

const library = intrinsics();

library.method(
  "__spec_has_runner",
  [],
  { doc: "Whether a test runner takes the examples." },
  (runtime) => specRunOf(runtime).observer !== undefined,
);

library.method(
  "__spec_hand_to_runner",
  [anything("example"), text("path"), functor("body")],
  { doc: "Runs an example for the test runner. `path` follows the names given to `__spec_enter`." },
  (runtime, _, example, path, body) => {
    const run = specRunOf(runtime);
    const groups = run.groups.map((name) => runtime.stringifier.describe(name));
    return void run.runExample([...groups, path].join(" "), example, body);
  },
);

library.method("__spec_mark_pending", [], { doc: "Marks the running example as yet to be written." }, (runtime) => {
  specRunOf(runtime).isPending = true;
  return undefined;
});

library.method(
  "__spec_enter",
  [anything("name")],
  { doc: "Opens a `describe`, in the releases that have no `describe_stack`." },
  (runtime, _, name) => void specRunOf(runtime).groups.push(name),
);

library.method(
  "__spec_leave",
  [],
  { doc: "Undoes `__spec_enter`." },
  (runtime) => void specRunOf(runtime).groups.pop(),
);

library.method(
  "__spec_uses_color",
  [],
  { doc: "Whether standard output is a terminal, and NO_COLOR is unset or empty." },
  ({ host }) => host.stdout.isTerminal && !host.environment.get("NO_COLOR"),
);

library.method(
  "__spec_failure_place",
  [anything("error")],
  { doc: "The `FILE:LINE` of the `assert` or `raise` behind the error that was just rescued, or `nil`." },
  (runtime, _, error) => {
    const { pending } = runtime.signals;
    const failure = pending instanceof Failure && pending.value === error ? pending : new Failure(error);
    const place = placeOfFailure(runtime, failure);
    return place && toMystString(`${place.file}:${place.line}`);
  },
);

library.method(
  "__spec_failure_hints",
  [anything("error")],
  { doc: "The hints that tell the two sides of a failed check apart." },
  (runtime, _, error) => runtime.list(lookAlikeHints(runtime, error).map(toMystString)),
);

library.method(
  "__spec_matches",
  [anything("pattern"), anything("value")],
  { doc: "Whether `<pattern>` matches the value." },
  (runtime, _, pattern, value) => matchesPattern(runtime, pattern, value),
);

library.method(
  "__assertion_built",
  [instance("assertion")],
  { doc: "Notes where an assertion was built, and that it has yet to be checked." },
  (runtime, _, assertion) => void specRunOf(runtime).noteAssertion(assertion),
);

library.method(
  "__check",
  [instance("assertion"), block()],
  { doc: "Runs a check of an assertion, and gives the assertion. What the check raises has the assertion's place." },
  (runtime, _, assertion, check) => specRunOf(runtime).check(assertion, check as Functor),
);

library.method(
  "__unequal",
  [instance("failure"), text("label"), list("values")],
  { doc: "Notes which values were not equal to the failure's right side, for its hint. Gives the failure." },
  (runtime, _, failure, label, values) => {
    specRunOf(runtime).comparisons.set(failure, { label, values: values.toArray() });
    return failure;
  },
);

library.method(
  "__type_of",
  [anything("value")],
  { doc: "A value's type. A type or module has none, and gives itself." },
  (runtime, _, value) => runtime.builtins.dispatchOf(value).owner,
);

library.method(
  "__lineage_text",
  [anything("value")],
  { doc: "A value's type and ancestors, as in `List (Enumerable,Type,Object)`." },
  (runtime, _, value) => {
    const ancestors = ancestorsOf(runtime.builtins.dispatchOf(value), runtime.level);
    return `${runtime.typeName(value)} (${ancestors.map(({ name }) => name).join(",")})`;
  },
);

library.method(
  "__call_text",
  [list("arguments")],
  { doc: "How a failure shows a call of the block under test, as in `block(1, 2)`." },
  (runtime, _, args) => {
    const texts = args.toArray().map((argument) => textOf(runtime.stringifier.stringOf(argument)));
    return toMystString(`block(${texts.join(", ")})`);
  },
);

library.method(
  "__printed_by",
  [block()],
  { since: "0.8.0", doc: "Runs the block, and gives what it writes to standard output, which gets none of that." },
  (runtime, self, work) => {
    const { host } = runtime;
    const { stdout } = host;
    const captured = new MemoryOutput();
    host.flush();
    host.stdout = captured;
    runtime.ensures.protect(
      () => runtime.callBlock(work as Functor, self),
      () => void Object.assign(host, { stdout }),
    );
    return toMystString(captured.text);
  },
);

export const specIntrinsics = [library, hookIntrinsics];

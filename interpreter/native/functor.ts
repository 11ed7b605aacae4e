import type { Lifetime } from "../releases.js";
import type { Functor } from "../runtime/values/functors.js";
import { type NativeGroup, nativeType } from "./declaration.js";
import { anything, functor } from "./parameters.js";

function declareText(group: NativeGroup<Functor>): void {
  const doc = 'Its name and its number of clauses.\n\n    (fn ->(x) { x } end).to_s #=> "&&anonymous function/1"';
  group.method("to_s", [], { doc }, (_, self) => self.text);
}

/** Before there was a root type, the type of functions had no name, and nothing to inherit `==` from. */
const BEFORE_ROOT_TYPE: Lifetime = { until: "0.6.1" };

const unnamed = nativeType("Functor", functor, { ...BEFORE_ROOT_TYPE, isHidden: true });
declareText(unnamed);
for (const [name, whenSame] of [
  ["==", true],
  ["!=", false],
] as const) {
  unnamed.method(
    name,
    [anything("other")],
    { doc: "Compares by identity. All captures of one method count as one function." },
    (_, self, other) => (self.identity === (other as Functor | undefined)?.identity) === whenSame,
  );
}

const named = nativeType("Functor", functor, {
  since: "0.6.1",
  doc: "The type of functions: blocks, `fn`s and captured methods.\n\n    (fn ->(x) { x * 2 } end)(21) #=> 42",
});
declareText(named);

export const functorNatives = [unnamed, named];

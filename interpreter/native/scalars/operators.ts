// The comparison operators, which several types declare alike.
import type { Lifetime } from "../../releases.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { Value } from "../../runtime/values/values.js";
import type { NativeGroup, NativeOptions } from "../declaration.js";
import { anything, type NativeParameter } from "../parameters.js";
import { shortcutFor } from "./shortcut.js";

interface Equality<Self> {
  /** The words that complete the doc text "Whether …". */
  readonly meaning: string;
  /** Two equal values, as source. */
  readonly example: readonly [string, string];
  readonly since?: Lifetime["since"];
  readonly unequalSince?: Lifetime["since"];
  readonly test: (runtime: Runtime, self: Self, other: Value) => boolean;
  /** Whether `===` is all that `test` would do for this receiver. */
  readonly isByIdentity?: (self: Value) => boolean;
}

/** The shortcuts of `==` and `!=` for receivers that compare by identity. */
export const identityShortcuts = (
  applies: (self: Value) => boolean,
): Record<"==" | "!=", NativeOptions["shortcut"]> => ({
  "==": shortcutFor(1, (general) => (self, other) => (applies(self) ? self === other : general(self, other))),
  "!=": shortcutFor(1, (general) => (self, other) => (applies(self) ? self !== other : general(self, other))),
});

/** Declares `==` and `!=`. */
export function declareEquality<Self>(group: NativeGroup<Self>, equality: Equality<Self>): void {
  const { meaning, since, unequalSince = since, test, isByIdentity } = equality;
  const shortcuts = isByIdentity && identityShortcuts(isByIdentity);
  const [left, right] = equality.example;
  group.method(
    "==",
    [anything("other")],
    { since, doc: `Whether ${meaning}.\n\n    ${left} == ${right} #=> true`, shortcut: shortcuts?.["=="] },
    test,
  );
  group.method(
    "!=",
    [anything("other")],
    {
      since: unequalSince,
      doc: `The opposite of \`==\`.\n\n    ${left} != ${right} #=> false`,
      shortcut: shortcuts?.["!="],
    },
    (runtime, self, other) => !test(runtime, self, other),
  );
}

interface Ordering<Self, Other> {
  readonly other: NativeParameter<Other>;
  /** The words that complete the doc text "Compares …". */
  readonly meaning: string;
  /** A lesser value and a greater one, as source. */
  readonly example: readonly [string, string];
  readonly since: Lifetime["since"];
  /** Returns a negative number, zero or a positive number, or NaN if the two have no order. */
  readonly compare: (self: Self, other: Other) => number;
}

/** Declares `<`, `<=`, `>` and `>=`. */
export function declareOrdering<Self, Other>(group: NativeGroup<Self>, ordering: Ordering<Self, Other>): void {
  const { other, meaning, example, since, compare } = ordering;
  const declare = (name: string, holds: (order: number) => boolean): void =>
    group.method(
      name,
      [other],
      { since, doc: `Compares ${meaning}.\n\n    ${example.join(` ${name} `)} #=> ${name.startsWith("<")}` },
      (_, self, right) => holds(compare(self, right as Other)),
    );
  declare("<", (order) => order < 0);
  declare("<=", (order) => order <= 0);
  declare(">", (order) => order > 0);
  declare(">=", (order) => order >= 0);
}

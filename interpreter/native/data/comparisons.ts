// The comparison operators and the matcher of a value type, all derived from one ordering.
import type { Runtime } from "../../runtime/runtime.js";
import type { Value } from "../../runtime/values/values.js";
import type { NativeGroup } from "../declaration.js";
import { anything } from "../parameters.js";

export interface ValueObjectOrdering<Self> {
  /** Returns a negative number, zero or a positive number, or undefined if the two cannot be compared. */
  readonly compare: (runtime: Runtime, self: Self, other: Value) => number | undefined;
  /** Whether a pattern matches a value, where that differs from `==`. */
  readonly matches?: (self: Self, other: Value) => boolean;
  /** `basis` completes the doc text "Compares …", and `examples` holds the source text of two values. */
  readonly basis: string;
  readonly examples: readonly [lesser: string, greater: string];
}

export const invalidArgument = (runtime: Runtime, label: string, argument: Value): unknown =>
  runtime.error("TypeError", `invalid argument for ${label}: ${runtime.typeName(argument)}`);

export function declareComparisons<Self>(group: NativeGroup<Self>, ordering: ValueObjectOrdering<Self>): void {
  const { compare, matches, basis, examples } = ordering;
  const typeName = group.path.slice(group.path.indexOf(".") + 1);
  const parameters = [anything("other")] as const;
  const docFor = (name: string, result: boolean): string =>
    `Compares ${basis}.\n\n    ${examples[0]} ${name} ${examples[1]} #=> ${result}`;
  const isEqual = (runtime: Runtime, self: Self, other: Value): boolean =>
    self === other || compare(runtime, self, other) === 0;

  const declareOrder = (name: string, holds: (order: number) => boolean): void =>
    group.method(name, parameters, { doc: docFor(name, holds(-1)) }, (runtime, self, other) => {
      const order = compare(runtime, self, other);
      if (order === undefined) throw invalidArgument(runtime, `${typeName}#${name}`, other);
      return holds(order);
    });
  declareOrder("<", (order) => order < 0);
  declareOrder("<=", (order) => order <= 0);
  declareOrder(">", (order) => order > 0);
  declareOrder(">=", (order) => order >= 0);

  group.method("==", parameters, { doc: docFor("==", false), beatsAncestors: true }, isEqual);
  group.method(
    "!=",
    parameters,
    { doc: docFor("!=", true), beatsAncestors: true },
    (runtime, self, other) => !isEqual(runtime, self, other),
  );
  group.method(
    "=:",
    parameters,
    {
      doc: `As a pattern, it matches an equal ${typeName}.\n\n    (<${examples[0]}> =: ${examples[1]}) == nil #=> true`,
    },
    matches ? (_, self, other) => matches(self, other) : isEqual,
  );
}

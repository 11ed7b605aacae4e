// The two ways in which the scope rules before 0.7.0 leave a variable with another value than the text suggests.
import { releaseWith } from "../../releases.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import type { Source } from "../../syntax/source.js";
import type { Span } from "../../syntax/tree.js";
import type { Binding, Use } from "../resolver/scopes.js";
import { warning } from "./warning.js";

/** A variable whose next read would surprise, and the parameter or assignment that is to blame. */
export interface Surprise {
  readonly binding: Binding;
  readonly cause: Use;
  readonly explain: (cause: Use, read: Span, source: Source) => Diagnostic;
}

export type Surprises = readonly Surprise[];

export const NONE: Surprises = [];

/** Only the latest few are kept for each variable, so that a long file stays cheap to check. */
const KEPT_PER_VARIABLE = 8;

export function union(older: Surprises, newer: Surprises): Surprises {
  if (newer.length === 0 || newer === older) return older;
  if (older.length === 0) return newer;
  const counts = new Map<Binding, number>();
  const isKept = ({ binding }: Surprise): boolean => {
    const count = (counts.get(binding) ?? 0) + 1;
    counts.set(binding, count);
    return count <= KEPT_PER_VARIABLE;
  };
  return [...new Set([...older, ...newer])].reverse().filter(isKept).reverse();
}

/** A closure's parameter assigns the outer variable of its name. */
export function overwritingParameter(parameter: Use, read: Span, source: Source): Diagnostic {
  return warning("overwriting-parameter", source, parameter, {
    message: `This parameter overwrites the outer \`${parameter.name}\`, which is read afterwards on line ${source.lineAt(read.start)}.`,
    hint: `Give it another name. From ${releaseWith("freshParameters")} on, a parameter leaves the outer one alone.`,
  });
}

/** An assignment in a `rescue` clause makes a variable of that clause alone. */
export function lostAssignment(target: Use, read: Span, source: Source): Diagnostic {
  return warning("lost-assignment", source, target, {
    message: `This assignment is lost when the \`rescue\` clause ends: line ${source.lineAt(read.start)} reads the old \`${target.name}\`.`,
    hint: `Keep the value in a List, Map or instance variable. From ${releaseWith("sharedRescueAssignments")} on, the assignment lasts.`,
  });
}

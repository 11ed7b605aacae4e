// Why no clause took a call, where the names of the parameters tell.
import { namesIn } from "../../runtime/dispatch/arrangement.js";
import { didYouMean, nearestNames } from "../../runtime/errors/nearest-names.js";
import type { FailureSubject } from "../../runtime/errors/signals.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { Expression } from "../../syntax/tree.js";
import { walk } from "../../syntax/walk.js";
import { type Spot, treeOf } from "../sources.js";

type Failure = Extract<FailureSubject, { kind: "clauses" }>;

const listed = (names: readonly string[]): string => names.map((name) => `\`${name}\``).join(", ");

function unknownNameHint(subject: string, { names, clauses }: Failure): string | undefined {
  const labels = clauses.map((clause) => clause.labels ?? "");
  const known = [...new Set(labels.flatMap(namesIn))];
  const unknown = names.find((given) => !known.includes(given));
  if (unknown === undefined || labels.some((own) => own.endsWith("**"))) return undefined;
  const offer =
    known.length === 0
      ? "It takes no named arguments."
      : (didYouMean(nearestNames(unknown, known)) ?? `Its names are ${listed(known)}.`);
  return `${subject} has no parameter \`${unknown}\`. ${offer}`;
}

/** Returns how many arguments the call at a spot passes by position, if its text shows that. */
function positionalCount(runtime: Runtime, { file, start }: Spot, name: string): number | undefined {
  let args: readonly Expression[] | undefined;
  walk(treeOf(runtime, file), (node) => {
    const isCall = node.kind === "Call" && node.name.start === start && node.name.text === name;
    if (isCall || (node.kind === "Instantiation" && node.start === start)) args = node.args;
    return node.start <= start && start < node.end;
  });
  if (args?.some(({ kind }) => kind === "Splat")) return undefined;
  return args?.filter(({ kind }) => kind !== "NamedArgument" && kind !== "DoubleSplat").length;
}

/** With several clauses or a splat, it is unclear which parameter an argument was meant for. */
function unfilledHint(subject: string, { names, clauses }: Failure, count: number): string | undefined {
  const [{ labels = "", min }] = clauses;
  const parameters = namesIn(labels);
  if (clauses.length > 1 || parameters.length !== labels.split(",").length) return undefined;
  const twice = parameters.slice(0, count).find((name) => names.includes(name));
  if (twice) return `${subject} is given \`${twice}\` both by position and by name. Leave one out.`;
  const missing = parameters.slice(count, min).filter((name) => !names.includes(name));
  return missing.length > 0 ? `${subject} needs a value for ${listed(missing)}.` : undefined;
}

/** `subject` names the function at the start of a sentence. */
export function misnamedArgumentHints(
  runtime: Runtime,
  subject: string,
  failure: Failure,
  spot: Spot | undefined,
): string[] {
  const count = spot && failure.clauses.length > 0 ? positionalCount(runtime, spot, failure.name) : undefined;
  const hint =
    unknownNameHint(subject, failure) ?? (count === undefined ? undefined : unfilledHint(subject, failure, count));
  return hint ? [hint] : [];
}

// Clauses are tried in order, so one that takes any arguments hides later ones of its shape.

import type { Diagnostic } from "../../syntax/diagnostic.js";
import { labelOf } from "../../syntax/pattern-variables.js";
import type { Source } from "../../syntax/source.js";
import type { Block, Body, Def, Parameter } from "../../syntax/tree.js";
import { arityOf } from "../arity.js";
import { warning } from "./warning.js";

type Clause = Def | Block;

const takesAnyValue = ({ pattern, restriction }: Parameter): boolean =>
  restriction === undefined && (pattern === undefined || pattern.kind === "InstanceVariable");

function alwaysTakesFirst(earlier: Clause, later: Clause): boolean {
  const [first, second] = [arityOf(earlier), arityOf(later)];
  return first.block === second.block && first.min <= second.min && second.max <= first.max;
}

/** True if the later clause has a name that the earlier lacks, and the file seems to pass an argument by that name. */
function mayBeChosenByName(later: Clause, earlier: Clause, { text }: Source): boolean {
  if (earlier.parameters.some(({ isDoubleSplat }) => isDoubleSplat)) return false;
  const known = earlier.parameters.map(labelOf);
  return later.parameters.some((parameter) => {
    const label = labelOf(parameter);
    return parameter.isDoubleSplat || (label !== undefined && !known.includes(label) && text.includes(`${label}: `));
  });
}

/** `clauses` are those of one function, in order. */
export function shadowedClauses(clauses: readonly Clause[], source: Source): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  const catchAlls: Clause[] = [];
  for (const clause of clauses) {
    const earlier = catchAlls.find(
      (catchAll) => alwaysTakesFirst(catchAll, clause) && !mayBeChosenByName(clause, catchAll, source),
    );
    if (earlier) {
      const end = clause.kind === "Def" ? clause.name.end : clause.start + "->".length;
      const message = `This clause never runs: the one on line ${source.lineAt(earlier.start)} takes all its calls first.`;
      const hint = "Clauses are tried in order, and none replaces another. Put the narrower one first, or remove one.";
      warnings.push(warning("shadowed-clause", source, { start: clause.start, end }, { message, hint }));
    } else if (!clause.guard && clause.parameters.every(takesAnyValue) && !clause.blockParameter?.shape) {
      catchAlls.push(clause);
    }
  }
  return warnings;
}

export function shadowedDefinitions(
  { statements }: Body,
  source: Source,
  isHalfTyped: (offset: number) => boolean,
): Diagnostic[] {
  let functions: Map<string, Def[]> | undefined;
  for (let index = 0; index < statements.length; index++) {
    const statement = statements[index];
    const def = statement.kind === "Documented" ? statement.value : statement;
    if (
      def.kind !== "Def" ||
      isHalfTyped(def.name.start) ||
      hasReleaseMark(source, statements[index - 1]?.end ?? def.start, def)
    )
      continue;
    const key = def.isStatic ? `.${def.name.text}` : def.name.text;
    functions ??= new Map();
    const clauses = functions.get(key);
    if (clauses) clauses.push(def);
    else functions.set(key, [def]);
  }
  const overloaded = [...(functions?.values() ?? [])].filter((clauses) => clauses.length > 1);
  return overloaded.flatMap((clauses) => shadowedClauses(clauses, source));
}

/** The stdlib's source holds the clauses of all releases side by side. */
const hasReleaseMark = ({ text }: Source, from: number, { start }: Def): boolean =>
  text.slice(from, start).includes("#@");

import type { Level } from "../releases.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import { type PatternPart, parameterVariables } from "../syntax/pattern-variables.js";
import type { Source } from "../syntax/source.js";
import type { AnyNode, Block, Body, Def, Parameter } from "../syntax/tree.js";
import { walk } from "../syntax/walk.js";

const FEW = 8;

/** The error of a clause that binds a name twice, if it does. */
export function repeatIn(clause: Def | Block, source: Source): Diagnostic | undefined {
  const name = findRepeatedName(clause);
  if (name === undefined) return undefined;
  return {
    severity: "error",
    kind: "semantic",
    code: "duplicate-parameter",
    source,
    start: clause.start,
    end: clause.parameters[clause.parameters.length - 1].end,
    message: `Parameter \`${name}\` is bound more than once in this definition.`,
    hint: `To require the same value twice, write \`<${name}>\` the second time. Otherwise, rename one.`,
  };
}

/** `looksInside` says whether the functions inside another are checked too. */
function findRepeats(tree: AnyNode, source: Source, looksInside: boolean): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  walk(tree, (node) => {
    if (node.kind !== "Def" && node.kind !== "Block") return true;
    const repeat = repeatIn(node, source);
    if (repeat) diagnostics.push(repeat);
    return looksInside;
  });
  return diagnostics;
}

/** Refuses a name that is bound twice among the parameters of a function that is not inside another. */
export function findDuplicateParameters(tree: Body, source: Source, level: Level): Diagnostic[] {
  return level.duplicateParameterCheck ? findRepeats(tree, source, false) : [];
}

/** Finds the same mistake in every function. Where `findDuplicateParameters` lets it pass, it is a trap. */
export function findDuplicateParameterTraps(tree: AnyNode, source: Source, level: Level): Diagnostic[] {
  return level.traps ? findRepeats(tree, source, true) : [];
}

/** Nearly all lists are like this, and need no Set. */
function hasFewDistinctNames(parameters: readonly Parameter[]): boolean {
  if (parameters.length > FEW) return false;
  for (let index = 0; index < parameters.length; index++) {
    const { pattern, variable } = parameters[index];
    if (pattern !== undefined) return false;
    for (let other = 0; other < index; other++) if (parameters[other].variable?.name === variable?.name) return false;
  }
  return true;
}

function findRepeatedName(clause: Def | Block): string | undefined {
  if (hasFewDistinctNames(clause.parameters)) return undefined;
  const seen = new Set<string>();
  // Alternatives all bind the same names, so only the first of them counts.
  const laterOptions = new Set<PatternPart>();
  const isCounted = (part: PatternPart): boolean => {
    if (part.kind === "AlternativesPattern") for (const option of part.options.slice(1)) laterOptions.add(option);
    return part.kind !== "SplatPattern" && !laterOptions.has(part);
  };
  for (const parameter of clause.parameters) {
    for (const { text } of parameterVariables(parameter, isCounted)) {
      if (seen.has(text)) return text;
      if (!text.startsWith("_")) seen.add(text);
    }
  }
  return undefined;
}

import type { Level } from "../releases.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import { parameterVariables } from "../syntax/pattern-variables.js";
import type { Source } from "../syntax/source.js";
import type { Block, Body, Def, Parameter } from "../syntax/tree.js";
import { walk } from "../syntax/walk.js";

const FEW = 8;

/** Refuses a name that is bound twice among the parameters of a function that is not inside another. */
export function findDuplicateParameters(tree: Body, source: Source, level: Level): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  if (!level.duplicateParameterCheck) return diagnostics;
  walk(tree, (node) => {
    if (node.kind !== "Def" && node.kind !== "Block") return true;
    const name = findRepeatedName(node);
    if (name !== undefined) {
      diagnostics.push({
        severity: "error",
        kind: "semantic",
        source,
        start: node.start,
        end: node.parameters[node.parameters.length - 1].end,
        message: `Parameter \`${name}\` is bound more than once in this definition.`,
        hint: `To require the same value twice, write \`<${name}>\` the second time. Otherwise, rename one.`,
      });
    }
    return false;
  });
  return diagnostics;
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
  for (const parameter of clause.parameters) {
    for (const { text } of parameterVariables(parameter, (part) => part.kind !== "SplatPattern")) {
      if (seen.has(text)) return text;
      if (!text.startsWith("_")) seen.add(text);
    }
  }
  return undefined;
}

import type { Level } from "../releases.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import { parameterVariables } from "../syntax/pattern-variables.js";
import type { Source } from "../syntax/source.js";
import type { Block, Body, Def } from "../syntax/tree.js";
import { walk } from "../syntax/walk.js";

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

function findRepeatedName(clause: Def | Block): string | undefined {
  if (clause.parameters.length < 2 && !clause.parameters[0]?.pattern) return undefined;
  const seen = new Set<string>();
  for (const parameter of clause.parameters) {
    for (const { text } of parameterVariables(parameter, (part) => part.kind !== "SplatPattern")) {
      if (seen.has(text)) return text;
      if (!text.startsWith("_")) seen.add(text);
    }
  }
  return undefined;
}

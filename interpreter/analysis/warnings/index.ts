// Code that runs, but surely not as meant. Only `myst --check` looks for it.
import type { Level } from "../../releases.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import { walk } from "../../syntax/walk.js";
import { findDuplicateParameterTraps, repeatIn } from "../duplicate-parameters.js";
import { type ParsedFile, programMentions, type RequiredFiles } from "../program-files.js";
import { foreignInterpolations } from "./foreign-interpolation.js";
import { indentedArms } from "./indented-arm.js";
import { shadowedClauses, shadowedDefinitions } from "./shadowed-clause.js";
import { uncheckedAsserts } from "./unchecked-assert.js";

const OWN_ASSERT = /^[^#\n]*(?:\bdef(?:static)? +assert(?![\w?!])|\bassert *=[^=])/m;

const asWarning = (trap: Diagnostic): Diagnostic => ({ ...trap, severity: "warning" });

/** The warnings that one node and its children show. They hold even in a tree that has errors elsewhere. */
export function findLocalWarnings(
  file: ParsedFile,
  level: Level,
  files: RequiredFiles,
  isHalfTyped: (offset: number) => boolean,
): Diagnostic[] {
  const { source, tree } = file;
  const warnings: Diagnostic[] = [];
  const add = (found: readonly Diagnostic[]): void => {
    for (const diagnostic of found) warnings.push(diagnostic);
  };
  const mayInterpolate = source.text.includes("#{");
  const usesAssert = level.assertLibrary && source.text.includes("assert") && !programMentions(OWN_ASSERT, file, files);
  walk(tree, (node) => {
    if (usesAssert) add(uncheckedAsserts(node, tree, source));
    switch (node.kind) {
      case "Body":
        if (node.statements.length > 1) add(shadowedDefinitions(node, source, isHalfTyped));
        return true;
      case "Fn":
      case "Match":
        add(
          shadowedClauses(
            node.clauses.filter(({ opener }) => opener),
            source,
          ),
        );
        return true;
      case "Conditional":
        if (node.arms.length > 1) add(indentedArms(node, source));
        return true;
      case "String":
        if (mayInterpolate) add(foreignInterpolations(node, source, level));
        return false;
      case "Def":
      case "Block": {
        const repeat = level.traps ? repeatIn(node, source) : undefined;
        if (repeat) warnings.push(asWarning(repeat));
        return true;
      }
      case "Regex":
        add(findDuplicateParameterTraps(node, source, level).map(asWarning));
        // The text of a regex is no String.
        return false;
      default:
        return true;
    }
  });
  return warnings;
}

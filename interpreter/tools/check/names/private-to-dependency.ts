// The model has one top level for all files, but a dependency keeps the functions and variables of its own to itself.
import { type Definition, isConstantName, TOP_LEVEL } from "../../../analysis/model/definition.js";
import { WrittenDefinition } from "../../../analysis/model/written-definition.js";
import type { Name } from "../../../syntax/tree.js";
import type { Findings } from "./findings.js";

/** The name of the dependency that keeps a definition from the checked file, if one does. */
function keeperOf({ file, engine }: Findings, definition: Definition): string | undefined {
  if (!(definition instanceof WrittenDefinition) || definition.file === file) return undefined;
  if (definition.owner !== TOP_LEVEL || definition.reach === "floating") return undefined;
  const { projects } = engine.loader;
  const dependency = projects.dependencyOf(definition.file.path, file.path);
  return dependency && dependency !== projects.dependencyOf(file.path, file.path) ? dependency.name : undefined;
}

/** Reports a bare name that only dependencies define. `nearest` is what a search finds first. */
export function checkPrivateToDependency(findings: Findings, name: Name, nearest: Definition): void {
  const keeper = isConstantName(name.text) ? undefined : keeperOf(findings, nearest);
  if (keeper === undefined) return;
  if (!findings.lookup.everywhere(name.text).every((definition) => keeperOf(findings, definition))) return;
  findings.addFailure("undefined-name", name, () => ({
    message: `\`${name.text}\` is private to the dependency ${keeper}.`,
    hint: "Only its constants, modules and types can be used from outside.",
  }));
}

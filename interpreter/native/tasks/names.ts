// Types, modules and protocols cross to another VM by their names.
import type { Runtime } from "../../runtime/runtime.js";
import { Container, Protocol } from "../../runtime/types/containers.js";
import type { Value } from "../../runtime/values/values.js";
import type { NamePath } from "./messages.js";

export type Named = Container | Protocol;

export const isNamed = (value: Value): value is Named => value instanceof Container || value instanceof Protocol;

/** The modules other than Kernel in which a path may start. No constant's name has an `@`. */
function otherRoots({ topLevels }: Runtime): Map<string, Container> {
  const roots = new Map([...topLevels.dependencies].map(([id, { module }]) => [`@${id}`, module]));
  return roots.set("@stdlib", topLevels.optionalFiles.module);
}

/** Returns all that has a name now, each with the path at which it was defined. It loads nothing. */
export function findAllNamed(runtime: Runtime): Map<Named, NamePath> {
  const paths = new Map<Named, NamePath>([[runtime.kernel, []]]);
  for (const [name, module] of otherRoots(runtime)) paths.set(module, [name]);
  for (const [outer, path] of paths) {
    if (!(outer instanceof Container)) continue;
    for (const { name, value } of outer.table.assignedCells()) {
      if (value === null || !isNamed(value) || value.name !== name || paths.has(value)) continue;
      if (value instanceof Protocol || value.table.outer === outer.table) paths.set(value, [...path, name]);
    }
  }
  return paths;
}

const knownPaths = (): { paths?: Map<Named, NamePath> } => ({});

/** Returns undefined for what was defined inside a function. */
export function pathOf(runtime: Runtime, named: Named): NamePath | undefined {
  const known = runtime.state(knownPaths);
  if (!known.paths?.has(named)) known.paths = findAllNamed(runtime);
  return known.paths.get(named);
}

export function namedAt(runtime: Runtime, path: NamePath): Named | undefined {
  const isOutsideKernel = path[0]?.startsWith("@") === true;
  let found: Value | null = isOutsideKernel ? otherRoots(runtime).get(path[0]) : runtime.kernel;
  for (const name of isOutsideKernel ? path.slice(1) : path)
    found = found instanceof Container ? found.table.cell(name).value : null;
  return found !== null && isNamed(found) ? found : undefined;
}

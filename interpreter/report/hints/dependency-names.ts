// Hints for a name that exists, but at a top level which the failing code cannot see.
import type { Runtime } from "../../runtime/runtime.js";
import type { TopLevel } from "../../runtime/units/top-level.js";
import type { Spot } from "../sources.js";

export function hiddenNameHints({ topLevels }: Runtime, name: string, spot: Spot | undefined): string[] | undefined {
  if (spot === undefined || topLevels.dependencies.size === 0) return undefined;
  const here = topLevels.withId(spot.file.dependency?.id);
  const isConstant = /^[A-Z]/.test(name);
  const has = ({ definitions, table }: TopLevel): boolean =>
    isConstant ? definitions.has(name) : (table.existingCell(name)?.value ?? null) !== null;
  const holder = [...topLevels.dependencies.values(), topLevels.program].find((top) => top !== here && has(top));
  if (holder === undefined) return undefined;
  if (holder.dependency === undefined)
    return [
      `\`${name}\` is at the program's top level, which a dependency cannot see. Pass it in, or require its file.`,
    ];
  const owner = holder.dependency.name;
  return isConstant
    ? [`The dependency ${owner} defines \`${name}\`. List it in myst.json, and write \`require "${owner}"\`.`]
    : [
        `\`${name}\` is private to the dependency ${owner}. Only its constants, modules and types can be used from outside.`,
      ];
}

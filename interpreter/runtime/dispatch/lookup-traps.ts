// The two ways in which a lookup finds a top-level variable where a method was surely meant.
import type { Trap } from "../errors/traps.js";
import type { Runtime } from "../runtime.js";
import { Method } from "../values/functors.js";
import type { Slot } from "./caches.js";
import type { Dispatch } from "./dispatch.js";
import { Search } from "./lookup.js";
import type { Cell } from "./tables.js";

/** True if the cell is a top-level variable, found for something other than Kernel, whose own member it is. */
function isStrayVariable({ level }: Runtime, { owner }: Dispatch, { table, name, value }: Cell): boolean {
  return (
    level.traps &&
    table.topLevel !== undefined &&
    !owner.table.topLevel &&
    !(value instanceof Method) &&
    /^[a-z_]/.test(name)
  );
}

export function trapOfMethodCall(runtime: Runtime, receivers: Dispatch, found: Cell): Trap | undefined {
  if (!isStrayVariable(runtime, receivers, found)) return undefined;
  const { name } = found;
  return {
    kind: "NameError",
    message: `${receivers.owner.name} has no method \`${name}\`, so the top-level variable of that name answers`,
    advice: `If the variable is meant, write \`Kernel.${name}\`. Otherwise, check the value before the dot.`,
  };
}

/** `slot` is cleared if `self` later gains the method. */
export function trapOfBareCall(runtime: Runtime, self: Dispatch, found: Cell, slot: Slot): Trap | undefined {
  if (!isStrayVariable(runtime, self, found)) return undefined;
  const { name } = found;
  if (!(new Search(runtime, name, slot).amongMethods(self)?.value instanceof Method)) return undefined;
  return {
    kind: "NameError",
    message: `The top-level variable \`${name}\` hides the method that ${self.owner.name} inherits`,
    advice: `Write \`self.${name}\` for the method, or \`Kernel.${name}\` for the variable.`,
  };
}

import type { Arity } from "../runtime/contract.js";
import type { Signature } from "../syntax/tree.js";

export function arityOf({ parameters, blockParameter }: Signature): Arity {
  const min = parameters.filter(({ isSplat, defaultValue }) => !isSplat && defaultValue === undefined).length;
  const max = parameters.some(({ isSplat }) => isSplat) ? Number.POSITIVE_INFINITY : parameters.length;
  return { min, max, block: blockParameter !== undefined };
}

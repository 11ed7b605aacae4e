import type { Arity } from "../runtime/abi.js";
import type { Signature } from "../syntax/tree.js";

export function arityOf({ parameters, blockParameter }: Signature): Arity {
  let min = 0;
  let max = parameters.length;
  for (let index = 0; index < parameters.length; index++) {
    const { isSplat, defaultValue } = parameters[index];
    if (isSplat) max = Number.POSITIVE_INFINITY;
    else if (defaultValue === undefined) min++;
  }
  return { min, max, block: blockParameter !== undefined };
}

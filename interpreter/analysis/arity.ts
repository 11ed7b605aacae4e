import type { Arity, Labels } from "../runtime/abi.js";
import { labelOf } from "../syntax/pattern-variables.js";
import type { Parameter, Signature } from "../syntax/tree.js";

export function arityOf({ parameters, blockParameter }: Signature): Arity {
  let min = 0;
  let max = 0;
  for (let index = 0; index < parameters.length; index++) {
    const { isSplat, isDoubleSplat, defaultValue } = parameters[index];
    if (isSplat) max = Number.POSITIVE_INFINITY;
    else if (!isDoubleSplat) {
      max++;
      if (defaultValue === undefined) min++;
    }
  }
  return { min, max, block: blockParameter !== undefined };
}

/** Returns how many parameters can be given by position. The others come last: defaults after a splat, and `**rest`. */
export function positionalCount(parameters: readonly Parameter[]): number {
  let followsSplat = false;
  for (let index = 0; index < parameters.length; index++) {
    const { isSplat, isDoubleSplat, defaultValue } = parameters[index];
    if (isDoubleSplat || (followsSplat && defaultValue)) return index;
    followsSplat ||= isSplat;
  }
  return parameters.length;
}

export function labelsOf({ parameters }: Signature): Labels {
  const positional = positionalCount(parameters);
  const labels = parameters.map((parameter, position) => {
    if (parameter.isSplat) return "*";
    if (parameter.isDoubleSplat) return "**";
    return `${labelOf(parameter) ?? "?"}${position >= positional ? ":" : parameter.defaultValue ? "=" : ""}`;
  });
  return labels.join();
}

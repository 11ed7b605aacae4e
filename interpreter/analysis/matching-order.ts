import type { Parameter } from "../syntax/tree.js";
import { positionalCount } from "./arity.js";

/**
 * Visits the positions of a List pattern or of parameters in the order of matching: those before the splat, those after
 * it starting from the last, and then the splat. `splat` is its position, or -1. `fromEnd` is given for a position after
 * the splat, and is 1 for the last.
 */
export function inMatchingOrder(
  count: number,
  splat: number,
  visit: (position: number, fromEnd: number | undefined) => void,
): void {
  for (let position = 0; position < (splat === -1 ? count : splat); position++) visit(position, undefined);
  if (splat === -1) return;
  for (let position = count - 1; position > splat; position--) visit(position, count - position);
  visit(splat, undefined);
}

/** Like `inMatchingOrder`, and then it visits the parameters that are given only by name. */
export function inParameterOrder(
  parameters: readonly Parameter[],
  visit: (position: number, fromEnd: number | undefined) => void,
): void {
  const positional = positionalCount(parameters);
  inMatchingOrder(
    positional,
    parameters.findIndex(({ isSplat }) => isSplat),
    visit,
  );
  for (let position = positional; position < parameters.length; position++) visit(position, undefined);
}

// Works out which of a call's arguments each parameter of a clause gets (docs/language.md, "Named arguments").
import type { Labels } from "../abi.js";

/** Where a parameter's value comes from. A number is a position among all the call's arguments, the named ones last. */
export type Origin =
  | { readonly kind: "argument"; readonly position: number }
  | { readonly kind: "default" }
  | { readonly kind: "splat"; readonly start: number; readonly end: number }
  | { readonly kind: "rest"; readonly positions: readonly number[] };

const DEFAULT: Origin = { kind: "default" };

/** A word is one parameter's part of the Labels: its name, and the mark of a default if it has one. */
const wordsOf = (labels: Labels): string[] => (labels === "" ? [] : labels.split(","));
const nameIn = (word: string): string => (/[=:]$/.test(word) ? word.slice(0, -1) : word);

/** Returns the names by which the clause's parameters can be given. */
export const namesIn = (labels: Labels): string[] =>
  wordsOf(labels)
    .map(nameIn)
    .filter((name) => /^\w/.test(name));

/** Returns an Origin for each parameter, or nothing if the arguments do not fit. `count` includes the named ones. */
export function arrange(labels: Labels, count: number, names: readonly string[]): Origin[] | undefined {
  const words = wordsOf(labels);
  const known = namesIn(labels);
  const positional = count - names.length;
  const unknown = names.flatMap((name, index) => (known.includes(name) ? [] : [positional + index]));
  if (unknown.length > 0 && !words.includes("**")) return undefined;

  const splat = words.indexOf("*");
  const namedPosition = (word: string): number => (/^\w/.test(word) ? names.indexOf(nameIn(word)) : -1);
  const isPositional = (word: string): boolean => word !== "**" && !word.endsWith(":");
  const afterSplat = splat === -1 ? [] : words.slice(splat + 1).filter(isPositional);
  // The parameters after a splat take the last positional arguments, unless they are given by name.
  const splatEnd = positional - afterSplat.filter((word) => namedPosition(word) === -1).length;

  const origins: Origin[] = [];
  let next = 0;
  for (const [index, word] of words.entries()) {
    const named = namedPosition(word);
    const isAfterSplat = splat !== -1 && index > splat;
    if (word === "**") origins.push({ kind: "rest", positions: unknown });
    else if (word === "*") {
      if (splatEnd < next) return undefined;
      origins.push({ kind: "splat", start: next, end: splatEnd });
      next = splatEnd;
    } else if (isPositional(word) && (isAfterSplat ? named === -1 : next < positional)) {
      if (named !== -1) return undefined;
      origins.push({ kind: "argument", position: next++ });
    } else if (named !== -1) origins.push({ kind: "argument", position: positional + named });
    else if (word !== nameIn(word)) origins.push(DEFAULT);
    else return undefined;
  }
  return next === positional ? origins : undefined;
}

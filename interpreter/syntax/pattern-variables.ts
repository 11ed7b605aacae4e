import type { Name, Parameter, Pattern, SplatPattern, Variable } from "./tree.js";

export type PatternPart = Pattern | SplatPattern;

/** Visits a pattern and the patterns in it, in source order. `enter` may return false to skip what is inside one. */
export function walkPattern(pattern: PatternPart, enter: (part: PatternPart) => unknown): void {
  if (enter(pattern) === false) return;
  switch (pattern.kind) {
    case "ListPattern":
      for (const element of pattern.elements) walkPattern(element, enter);
      break;
    case "MapPattern":
    case "LayoutPattern":
      for (const entry of pattern.entries) walkPattern(entry.pattern, enter);
      break;
    case "AlternativesPattern":
      for (const option of pattern.options) walkPattern(option, enter);
      break;
    case "SplatPattern":
    case "ParenthesizedPattern":
      walkPattern(pattern.pattern, enter);
      break;
    case "NamedPattern":
      walkPattern(pattern.pattern, enter);
      walkPattern(pattern.variable, enter);
      break;
  }
}

/**
 * Every variable that a pattern binds, in source order, with the named groups of its regexes. Instance variables are
 * not among them. Parts for which `isCounted` is false are left out.
 */
export function patternVariables(pattern: Pattern, isCounted?: (part: PatternPart) => boolean): Name[] {
  const names: Name[] = [];
  walkPattern(pattern, (part) => {
    if (isCounted && !isCounted(part)) return false;
    if (part.kind === "Variable") names.push(nameOf(part));
    if (part.kind === "Regex") for (const group of part.groups) names.push(group);
    return true;
  });
  return names;
}

/** The variables of a parameter's pattern, then its own name. */
export function parameterVariables(parameter: Parameter, isCounted?: (part: PatternPart) => boolean): Name[] {
  const names = parameter.pattern ? patternVariables(parameter.pattern, isCounted) : [];
  if (parameter.variable) names.push(nameOf(parameter.variable));
  return names;
}

/** Returns the name by which an argument can be given to a parameter, if there is one. */
export function labelOf({ pattern, variable, isSplat, isDoubleSplat }: Parameter): string | undefined {
  if (isSplat || isDoubleSplat) return undefined;
  return variable?.name ?? (pattern?.kind === "InstanceVariable" ? pattern.name.slice(1) : undefined);
}

export function nameOf({ name, start, end }: Variable): Name {
  return { text: name, start, end };
}

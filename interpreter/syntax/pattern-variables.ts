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

export function nameOf({ name, start, end }: Variable): Name {
  return { text: name, start, end };
}

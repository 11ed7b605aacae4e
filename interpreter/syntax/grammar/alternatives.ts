// Checks the options of `a | b` in a pattern. Whichever of them matches, the code after it must find the same variables.

import type { Parser } from "../parser.js";
import { patternVariables, walkPattern } from "../pattern-variables.js";
import type { AlternativesPattern, Pattern } from "../tree.js";

/** Returns the variables and instance variables that an option binds, apart from those that start with `_`. */
function namesBoundBy(parser: Parser, option: Pattern): Set<string> {
  const names = new Set(patternVariables(option).map(({ text }) => text));
  walkPattern(option, (part) => {
    if (part.kind === "InstanceVariable") names.add(part.name);
    if (part.kind !== "SetterPattern") return;
    const hint = "Match into a variable, and call the setter afterwards.";
    parser.report(part, { message: "A setter cannot stand in an alternative.", hint });
  });
  return new Set([...names].filter((name) => !name.startsWith("_")));
}

export function alternativesPattern(parser: Parser, options: readonly Pattern[]): AlternativesPattern {
  const { start } = options[0];
  const { end } = options[options.length - 1];
  const bound = options.map((option) => namesBoundBy(parser, option));
  const uneven = [...new Set(bound.flatMap((names) => [...names]))].find((name) => bound.some((own) => !own.has(name)));
  if (uneven !== undefined) {
    // `[head | tail]` is a habit from other languages.
    const isHeadAndTail = parser.text[end] === "]" && options[options.length - 1].kind === "Variable";
    parser.report(options[bound.findIndex((names) => !names.has(uneven))], {
      message: `This alternative does not bind \`${uneven}\`, which another one does.`,
      hint: isHeadAndTail
        ? "To take a List apart, write `[head, *tail] =: list`."
        : "Each must bind the same variables. Start an unused one with `_`, or write a clause for each.",
    });
  }
  parser.requireFeature("alternatives", { start, end });
  return { kind: "AlternativesPattern", start, end, options };
}

import type { Diagnostic, Problem } from "../../syntax/diagnostic.js";
import type { Source } from "../../syntax/source.js";
import type { Span } from "../../syntax/tree.js";

export function warning(source: Source, { start, end }: Span, problem: Problem): Diagnostic {
  return { severity: "warning", kind: "semantic", source, start, end, ...problem };
}

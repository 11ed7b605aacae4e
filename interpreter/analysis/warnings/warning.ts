import type { Diagnostic, Problem } from "../../syntax/diagnostic.js";
import type { Source } from "../../syntax/source.js";
import type { Span } from "../../syntax/tree.js";

/** These are stable: `--json` prints them, and `# myst: allow` names them. docs/tools.md describes each. */
export type WarningCode =
  | "undefined-name"
  | "missing-method"
  | "impossible-call"
  | "missing-file"
  | "unassigned-instance-variable"
  | "unused-variable"
  | "dropped-return"
  | "top-level-update"
  | "foreign-interpolation"
  | "indented-arm"
  | "shadowed-clause"
  | "unchecked-assert"
  | "overwriting-parameter"
  | "lost-assignment";

export type Finding = Problem & Pick<Diagnostic, "fixes">;

export function warning(code: WarningCode, source: Source, { start, end }: Span, problem: Finding): Diagnostic {
  return { severity: "warning", kind: "semantic", code, source, start, end, ...problem };
}

import type { IndexedFile } from "../../analysis/model/indexed-file.js";
import type { Fix } from "../../syntax/diagnostic.js";
import type { Span } from "../../syntax/tree.js";
import type { Report } from "../check/check-file.js";
import { diagnose } from "./diagnostics.js";
import { habitFix } from "./habit-fixes.js";
import type { Workspace } from "./workspace.js";

export interface CodeAction extends Fix {
  readonly report: Report;
  /** True for the likeliest fix of its report. */
  readonly isPreferred: boolean;
}

/** Gives the fixes for the problems on the lines of a span. `earlier` is as for `diagnose`. */
export function codeActions(
  workspace: Workspace,
  file: IndexedFile,
  { start, end }: Span,
  earlier?: readonly Report[],
): CodeAction[] {
  const { source } = file;
  const isOnLines = (report: Report): boolean =>
    source.lineAt(report.start) <= source.lineAt(end) && source.lineAt(start) <= source.lineAt(report.end);
  return diagnose(workspace, file, earlier)
    .filter(isOnLines)
    .flatMap((report) => {
      const ofWholeLine =
        report.kind === "semantic" || report.severity !== "error" ? undefined : habitFix(file, report);
      const fixes = ofWholeLine ? [ofWholeLine] : report.fixes;
      return fixes.map((fix, index) => ({ ...fix, report, isPreferred: index === 0 }));
    });
}

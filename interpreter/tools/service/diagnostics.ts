import type { IndexedFile } from "../../analysis/model/indexed-file.js";
import type { Report } from "../check/check-file.js";
import { lastingWarnings } from "./lasting-warnings.js";
import type { Workspace } from "./workspace.js";

/**
 * Gives what `--check` reports. The warnings about names wait until all files are known. While the file does not parse,
 * they are taken from `earlier`, the last answer for it.
 */
export function diagnose(
  { checker, indexing }: Workspace,
  file: IndexedFile,
  earlier: readonly Report[] = [],
): Report[] {
  const { source } = file;
  if (checker.view.isInLibrary(file.path)) return [];
  const reports = checker.diagnostics(file, { names: indexing !== "pending" }).map((report) => {
    if (report.source.path === source.path) return report;
    // A broken contract may lie in a file that this one requires.
    const { path } = report.source;
    const { start, end } = (file.requires.find((required) => required.path === path) ?? file.requires[0])?.node ?? {
      start: 0,
      end: 0,
    };
    const message = `${path}:${report.source.lineAt(report.start)}: ${report.message}`;
    return { ...report, source, start, end, message, fixes: [] };
  });
  return [...reports, ...lastingWarnings(file, earlier)];
}

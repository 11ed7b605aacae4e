import { findDuplicateParameters } from "../../analysis/duplicate-parameters.js";
import type { IndexedFile } from "../../analysis/model/indexed-file.js";
import type { ParsedFile, RequiredFiles } from "../../analysis/program-files.js";
import { findLocalWarnings } from "../../analysis/warnings/index.js";
import { findScopeSurprises } from "../../analysis/warnings/scope-surprises.js";
import type { Engine } from "../../engine.js";
import { StaticErrors, withinStack } from "../../loader/translate.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import { allowancesOf } from "./allowances.js";
import { cureForError } from "./cures.js";

/** A diagnostic as tools show it. */
export type Report = Diagnostic & Required<Pick<Diagnostic, "code" | "fixes">>;

export const asReport = (diagnostic: Diagnostic): Report => ({
  ...diagnostic,
  code: diagnostic.code ?? `${diagnostic.kind}-error`,
  fixes: diagnostic.fixes ?? (diagnostic.kind === "semantic" ? [] : cureForError(diagnostic)),
});

const RELEASE_MARK = /#@until \d/;

/** The checks that follow a whole program, which a tree with errors would mislead. */
function checkWhole(
  file: ParsedFile,
  engine: Engine,
  files: RequiredFiles,
  findNames?: () => Diagnostic[],
): readonly Diagnostic[] {
  const { source, tree } = file;
  try {
    const surprises = engine.level.freshParameters ? [] : withinStack(source, () => findScopeSurprises(tree, source));
    // The stdlib's source holds the definitions of all releases side by side, and never runs as it stands.
    if (RELEASE_MARK.test(source.text)) return surprises;
    return [
      ...surprises,
      ...engine.brokenContracts(file, true, files).filter((broken) => !RELEASE_MARK.test(broken.source.text)),
      ...(findNames ? withinStack(source, findNames) : []),
    ];
  } catch (error) {
    if (error instanceof StaticErrors) return error.diagnostics;
    throw error;
  }
}

/** Every problem of a main file, in order. The engine runs none of it, and so serves for any number of files. */
export function checkFile(
  file: IndexedFile,
  engine: Engine,
  files: RequiredFiles,
  findNames?: () => Diagnostic[],
): Report[] {
  const { source, tree, level, errors, partialSpans } = file;
  // What a half-typed statement says so far proves nothing.
  const isHalfTyped = (offset: number): boolean =>
    partialSpans.some(({ start, end }) => start <= offset && offset < end);
  const duplicates = findDuplicateParameters(tree, source, level);
  const isRefused = ({ code, start }: Diagnostic): boolean =>
    duplicates.some((duplicate) => duplicate.code === code && duplicate.start === start);
  const warnings = findLocalWarnings(file, level, files, isHalfTyped).filter((warning) => !isRefused(warning));
  const findings = [...duplicates, ...warnings];
  const found = [
    ...errors,
    ...findings.filter(({ end }) => !isHalfTyped(end - 1)),
    ...(errors.length === 0 ? checkWhole(file, engine, files, findNames) : []),
  ];
  const allowances = allowancesOf(file);
  const isShown = ({ severity, code, start }: Report): boolean => severity === "error" || !allowances(code, start);
  const isElsewhere = (diagnostic: Diagnostic): number => Number(diagnostic.source !== source);
  return found
    .map(asReport)
    .filter(isShown)
    .sort((one, other) => isElsewhere(one) - isElsewhere(other) || one.start - other.start);
}

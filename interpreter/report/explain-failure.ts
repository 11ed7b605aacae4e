// What a report adds to an error's own text: the source line, and hints.
import { StaticErrors } from "../loader/translate.js";
import type { Failure, FailureSubject } from "../runtime/errors/signals.js";
import type { Runtime } from "../runtime/runtime.js";
import { hintLine, markedLines, renderDiagnostic } from "./diagnostic.js";
import { clauseHints } from "./hints/clause-heads.js";
import { hiddenNameHints } from "./hints/dependency-names.js";
import { mismatchHints } from "./hints/mismatch.js";
import { misreadHint } from "./hints/misread-spellings.js";
import { fileHints } from "./hints/missing-file.js";
import { nameHints } from "./hints/name-not-found.js";
import { raisedValueHints } from "./hints/raised-value.js";
import { argumentHints } from "./hints/wrong-argument.js";
import { painter } from "./paint.js";
import type { Spot } from "./sources.js";

export function hintsFor(runtime: Runtime, subject: FailureSubject | undefined, spot: Spot | undefined): string[] {
  const misread = spot && misreadHint(spot, runtime.level.version);
  if (misread) return [misread];
  switch (subject?.kind) {
    case "name":
      return hiddenNameHints(runtime, subject.name, spot) ?? nameHints(runtime, subject, spot);
    case "clauses":
      return clauseHints(runtime, subject, spot);
    case "advice":
      return [subject.advice];
    case "match":
      return mismatchHints(runtime, subject);
    case "argument":
      return argumentHints(runtime, subject);
    case "file":
      return fileHints(runtime, subject);
    default:
      return [];
  }
}

/** Returns the lines without their line feeds. `spot` is the place in the source to show. */
export function explainFailure(
  runtime: Runtime,
  { subject, value }: Failure,
  spot: Spot | undefined,
  color: boolean,
): string[] {
  if (subject?.kind === "source" && subject.error instanceof StaticErrors) {
    return subject.error.diagnostics.flatMap((diagnostic) => ["", renderDiagnostic(diagnostic, { color }).trimEnd()]);
  }
  const paint = painter(color);
  return [
    ...(spot ? markedLines(spot.source, spot, "error", paint) : []),
    ...hintsFor(runtime, subject, spot).map((hint) => hintLine(hint, paint)),
    ...raisedValueHints(runtime, value).map((hint) => hintLine(hint, paint)),
  ];
}

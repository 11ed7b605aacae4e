// How the failures and warnings of one spec file read.

import { NEVER_CHECKED } from "../../analysis/warnings/unchecked-assert.js";
import { type ExampleFailure, type SourcePlace, specRunOf } from "../../native/spec/runner.js";
import { hintLine, markedLines } from "../../report/diagnostic.js";
import { explainFailure } from "../../report/explain-failure.js";
import { type Paint, painter } from "../../report/paint.js";
import { type Spot, spotAt } from "../../report/sources.js";
import { traceLines } from "../../report/uncaught.js";
import type { Runtime } from "../../runtime/runtime.js";
import { Instance, type Value } from "../../runtime/values/values.js";
import { valueDiff } from "./value-diff.js";

const indented = (text: string): string => text.trimEnd().replace(/^(?=.)/gm, "  ");

export class SpecReport {
  /** Each ends in a line feed. */
  readonly entries: string[] = [];
  private readonly paint: Paint;

  constructor(
    private readonly runtime: Runtime,
    private readonly color: boolean,
  ) {
    this.paint = painter(color);
  }

  failure(path: string, { text, place, cause }: ExampleFailure): void {
    const trace = traceLines(this.runtime, cause);
    const explanation = explainFailure(this.runtime, cause, this.spotOf(place), this.color);
    // A single line of trace would only repeat the place.
    this.add("error", path, place, [
      text.trimEnd(),
      ...this.diffOf(cause.value),
      ...(trace.length > 1 ? trace : []),
      ...explanation,
    ]);
  }

  /** For what has no place in the source. */
  problem(path: string, text: string): void {
    this.add("error", path, undefined, [text]);
  }

  unchecked(path: string, place: SourcePlace, severity: "error" | "warning"): void {
    const spot = this.spotOf(place);
    const lines = spot ? markedLines(spot.source, spot, severity, this.paint) : [];
    this.add(severity, path, place, [NEVER_CHECKED.message, ...lines, hintLine(NEVER_CHECKED.hint, this.paint)]);
  }

  private diffOf(error: Value): string[] {
    if (!this.runtime.level.specReports || !(error instanceof Instance)) return [];
    const compared = specRunOf(this.runtime).comparisons.get(error);
    if (compared?.label !== "left" && compared?.label !== "result") return [];
    return valueDiff(compared.values[0], error.i_right, compared.label, this.paint);
  }

  private spotOf(place: SourcePlace | undefined): Spot | undefined {
    return place && spotAt(this.runtime, place.file, place.line, place.column);
  }

  private add(severity: "error" | "warning", path: string, place: SourcePlace | undefined, lines: string[]): void {
    const title = this.paint(severity, severity === "error" ? "Failed:" : "Warning:");
    const where = place ? [`at ${place.file}:${place.line}:${place.column}`] : [];
    this.entries.push(`${title} ${this.paint("message", path)}\n${indented([...where, ...lines].join("\n"))}\n`);
  }
}

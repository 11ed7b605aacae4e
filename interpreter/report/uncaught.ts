// The report of an error that nothing rescued.

import type { Failure } from "../runtime/errors/signals.js";
import { type TraceLine, traceOf } from "../runtime/errors/stack.js";
import type { Runtime } from "../runtime/runtime.js";
import { explainFailure, hintsFor } from "./explain-failure.js";
import { painter } from "./paint.js";
import { type Spot, spotIn } from "./sources.js";

/** A longer trace loses its middle. */
const MAX_TRACE_LINES = 60;

const traceLine = ({ name, path, line, column }: TraceLine): string => `  in \`${name}\` at ${path}:${line}:${column}`;

/** Collapses the repeats of one line, as recursion produces them. */
function withoutRepeats(lines: readonly string[]): string[] {
  const folded: string[] = [];
  for (let start = 0, end = 0; start < lines.length; start = end) {
    while (lines[end] === lines[start]) end++;
    if (end - start <= 3) folded.push(...lines.slice(start, end));
    else folded.push(lines[start], `  ... the same call ${end - start - 1} more times`);
  }
  return folded;
}

function shorten(lines: string[]): string[] {
  if (lines.length <= MAX_TRACE_LINES) return lines;
  // Each place is still named once, however many calls are left out.
  const [head, tail] = [lines.slice(0, MAX_TRACE_LINES / 2), lines.slice(-MAX_TRACE_LINES / 2)];
  const shown = new Set([...head, ...tail]);
  const middle = lines.slice(head.length, -tail.length);
  const others = [...new Set(middle)].filter((line) => !shown.has(line));
  const omitted = middle.length - others.length;
  return [...head, ...others, ...(omitted > 0 ? [`  ... ${omitted} repeated lines left out`] : []), ...tail];
}

/** The program's own part of the trace. The library's part is shown only when there is no other. */
export function programTrace(runtime: Runtime, failure: Failure): TraceLine[] {
  const trace = traceOf(failure, runtime.units);
  const own = trace.filter(({ isLibrary }) => !isLibrary);
  return own.length > 0 ? own : trace;
}

export function traceLines(runtime: Runtime, failure: Failure): string[] {
  const lines = shorten(withoutRepeats(programTrace(runtime, failure).map(traceLine)));
  return failure.first
    ? [...lines, "It was rescued and raised again. It was first raised", ...traceLines(runtime, failure.first)]
    : lines;
}

/** Returns the place to show with a caret. A `raise` gets none, because its line would only repeat the message. */
function spotToShow(runtime: Runtime, failure: Failure): Spot | undefined {
  const [first] = programTrace(runtime, failure);
  if (first?.file === undefined || first.isLibrary || first.name === "raise") return undefined;
  return spotIn(first.file, first.line, first.column);
}

/** Returns the hints that the report of a failure would give. */
export function hintsForFailure(runtime: Runtime, failure: Failure): string[] {
  const origin = failure.first ?? failure;
  return hintsFor(runtime, origin.subject, spotToShow(runtime, origin));
}

export function renderUncaught(runtime: Runtime, failure: Failure, { color }: { color: boolean }): string {
  const trace = traceLines(runtime, failure);
  const title = painter(color)("error", `Uncaught Exception: ${runtime.stringifier.describe(failure.value)}`);
  const origin = failure.first ?? failure;
  return [title, ...trace, ...explainFailure(runtime, origin, spotToShow(runtime, origin), color), ""].join("\n");
}

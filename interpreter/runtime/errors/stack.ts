// Reads the Myst calls under way from V8's own stack, so that a call pays nothing for being traceable.

import { parseFunctionName } from "../abi.js";
import type { EmittedLine, LoadedUnit } from "../units/loaded-unit.js";
import type { Unit } from "../units/unit.js";
import type { Failure, StackRecord } from "./signals.js";

/** How much of its stack V8 records: a thousand calls at least. With no bound, an overflow is ten times slower. */
export const MAX_RECORDED_FRAMES = 10_000;

/** A call under way: the callee's name and the place of the call. */
export interface TraceLine {
  readonly name: string;
  readonly file: Unit;
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly isLibrary: boolean;
}

/** `Error.stackTraceLimit` belongs to the host, so it is put back. */
export function withStackLimit<T>(limit: number, work: () => T): T {
  const savedLimit = Error.stackTraceLimit;
  Error.stackTraceLimit = limit;
  try {
    return work();
  } finally {
    Error.stackTraceLimit = savedLimit;
  }
}

/** Records the frames beyond the latest call of `from`. */
export function recordStack(
  limit = MAX_RECORDED_FRAMES,
  from: (...parameters: never[]) => unknown = recordStack,
): StackRecord {
  const record = {};
  withStackLimit(limit, () => Error.captureStackTrace(record, from));
  return record;
}

/** What we read of a frame in V8's stack trace API. */
interface V8Frame {
  getFunctionName(): string | null;
  getLineNumber(): number | null;
  getEnclosingLineNumber(): number | null;
}

/** V8 formats a stack when it is first read, and then keeps the result. */
function framesOf(record: StackRecord): V8Frame[] {
  const savedFormatter = Error.prepareStackTrace;
  Error.prepareStackTrace = (_, frames) => frames;
  try {
    return Array.isArray(record.stack) ? record.stack : [];
  } finally {
    Error.prepareStackTrace = savedFormatter;
  }
}

/** The compiled functions on a recorded stack, innermost first, each with the line that it has reached. */
export function emittedLinesOf(record: StackRecord, units: ReadonlyMap<string, LoadedUnit>): EmittedLine[] {
  return framesOf(record).flatMap((frame) => {
    const start = parseFunctionName(frame.getFunctionName() ?? "");
    const unit = start && units.get(start.unitKey);
    if (!unit) return [];
    return [{ unit, line: start.line + Number(frame.getLineNumber()) - Number(frame.getEnclosingLineNumber()) }];
  });
}

/** Leaves out lines that are no calls, such as the step from one clause to the next. */
export function toTraceLines(lines: readonly EmittedLine[]): TraceLine[] {
  return lines.flatMap(({ unit, line }) => unit.traceLineAt(line) ?? []);
}

/** Where a failure arose, then the calls that it has left. */
export function traceOf(failure: Failure, units: ReadonlyMap<string, LoadedUnit>): TraceLine[] {
  return toTraceLines(
    failure.stack ? [...failure.emittedLines, ...emittedLinesOf(failure.stack, units)] : failure.emittedLines,
  );
}

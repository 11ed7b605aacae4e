// Builds traces. It reads the running Myst calls from V8's own stack, so that a call pays nothing for being traceable.

import { parseFunctionName } from "../abi.js";
import type { EmittedLine, LoadedUnit } from "../units/loaded-unit.js";
import type { Unit } from "../units/unit.js";
import type { Failure, StackRecord } from "./signals.js";
import { framesInText, HAS_TEXT_STACKS } from "./text-stacks.js";

/** This many V8 frames hold at least a thousand Myst calls. Without a limit, an overflow is ten times slower. */
export const MAX_RECORDED_FRAMES = 10_000;

/** One line of a trace: the callee's name, and the position of the call. */
export interface TraceLine {
  readonly name: string;
  /** It is undefined for a file that only a task has loaded. */
  readonly file: Unit | undefined;
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly isLibrary: boolean;
}

/** Runs `work` with another `Error.stackTraceLimit`. That is global, and an embedding program may rely on its own. */
export function withStackLimit<T>(limit: number, work: () => T): T {
  const savedLimit = Error.stackTraceLimit;
  Error.stackTraceLimit = limit;
  try {
    return work();
  } finally {
    Error.stackTraceLimit = savedLimit;
  }
}

/** Records V8's stack, starting with the caller of the innermost call of `from`. */
export function recordStack(
  limit = MAX_RECORDED_FRAMES,
  from: (...parameters: never[]) => unknown = recordStack,
): StackRecord {
  if (HAS_TEXT_STACKS) return new Error();
  const record = {};
  withStackLimit(limit, () => Error.captureStackTrace(record, from));
  return record;
}

/** The part of V8's CallSite interface that is used here. */
interface V8Frame {
  getFunctionName(): string | null;
  getLineNumber(): number | null;
  getEnclosingLineNumber(): number | null;
}

/**
 * Returns a record's frames. V8 formats a stack when it is first read and keeps the result, so this works again later.
 */
function framesOf(record: StackRecord): V8Frame[] {
  const savedFormatter = Error.prepareStackTrace;
  Error.prepareStackTrace = (_, frames) => frames;
  try {
    return Array.isArray(record.stack) ? record.stack : [];
  } finally {
    Error.prepareStackTrace = savedFormatter;
  }
}

/** Returns the line that each compiled function on a recorded stack has reached, innermost first. */
export function emittedLinesOf(record: StackRecord, units: ReadonlyMap<string, LoadedUnit>): EmittedLine[] {
  if (HAS_TEXT_STACKS) {
    return framesInText(String(record.stack)).flatMap(({ unitKey, line }) => {
      const unit = units.get(unitKey);
      return unit ? [{ unit, line }] : [];
    });
  }
  return framesOf(record).flatMap((frame) => {
    const start = parseFunctionName(frame.getFunctionName() ?? "");
    const unit = start && units.get(start.unitKey);
    if (!unit) return [];
    return [{ unit, line: start.line + Number(frame.getLineNumber()) - Number(frame.getEnclosingLineNumber()) }];
  });
}

/** Maps lines to the source. It drops those without a trace site, such as the step from one clause to the next. */
export function toTraceLines(lines: readonly EmittedLine[]): TraceLine[] {
  return lines.flatMap(({ unit, line }) => unit.traceLineAt(line) ?? []);
}

/** Returns where a failure arose, followed by the calls that it has unwound. */
export function traceOf(failure: Failure, units: ReadonlyMap<string, LoadedUnit>): TraceLine[] {
  return toTraceLines(
    failure.stack ? [...failure.emittedLines, ...emittedLinesOf(failure.stack, units)] : failure.emittedLines,
  );
}

// What a program can learn of places in its source: `callinfo`, a rescue's cause, and the underscore warning.
import type { Runtime } from "../runtime.js";
import { toMystString } from "../values/strings.js";
import type { Instance, Value } from "../values/values.js";
import type { Failure } from "./signals.js";
import { emittedLinesOf, MAX_RECORDED_FRAMES, recordStack, type TraceLine, toTraceLines, traceOf } from "./stack.js";

/** Each frame costs. The first try has room for our helper, the method and its caller, which nearly always does. */
const FRAMES_TO_SEARCH = [3, 12, 100, MAX_RECORDED_FRAMES];

/** Where the running method was called. Its own line is no call, and so is passed over. */
export function callerSite(runtime: Runtime): TraceLine | undefined {
  for (const limit of FRAMES_TO_SEARCH) {
    const calls = toTraceLines(emittedLinesOf(recordStack(limit, callerSite), runtime.units));
    const call = calls.find(({ isLibrary }) => !isLibrary);
    if (call) return call;
  }
  return undefined;
}

export function callinfo(runtime: Runtime, call: TraceLine | undefined): Value {
  if (call === undefined) return undefined;
  const folder = runtime.host.paths.dirname(call.path);
  return runtime.symbolMap({ file: toMystString(call.path), line: call.line, dir: toMystString(folder) });
}

/** The second name of a `rescue`. */
export interface Cause extends Instance {
  /** The program's part of the trace, from where the error arose. It is worked out when it is first needed. */
  trace: () => readonly TraceLine[];
}

export function causeOf(runtime: Runtime, failure: Failure, needsCallstack: boolean): Cause {
  const outerStack = needsCallstack && !failure.stack ? recordStack() : undefined;
  const snapshot = { ...failure, sites: [...failure.emittedLines] };
  let trace: TraceLine[] | undefined;
  const cause = new runtime.builtins.types.Cause.Instance() as Cause;
  cause.trace = () => {
    const outer = (): TraceLine[] => (outerStack ? toTraceLines(emittedLinesOf(outerStack, runtime.units)) : []);
    trace ??= [...traceOf(snapshot, runtime.units), ...outer()].filter(({ isLibrary }) => !isLibrary);
    return trace;
  };
  return cause;
}

// Tells a program where a call or an error came from: `callinfo`, and the cause that a `rescue` can bind.
import type { Runtime } from "../runtime.js";
import { toMystString } from "../values/strings.js";
import type { Instance, Value } from "../values/values.js";
import type { Failure } from "./signals.js";
import { emittedLinesOf, MAX_RECORDED_FRAMES, recordStack, type TraceLine, toTraceLines, traceOf } from "./stack.js";

/**
 * Recording a frame is slow, so the search starts small. Three frames hold the helper, the method and its caller, which
 * is nearly always enough.
 */
const FRAMES_TO_SEARCH = [3, 12, 100, MAX_RECORDED_FRAMES];

function findCall(
  runtime: Runtime,
  isWanted: (call: TraceLine) => boolean,
  from: (runtime: Runtime) => unknown,
): TraceLine | undefined {
  for (const limit of FRAMES_TO_SEARCH) {
    const call = toTraceLines(emittedLinesOf(recordStack(limit, from), runtime.units)).find(isWanted);
    if (call) return call;
  }
  return undefined;
}

/** Returns where the program called the running method. The method's own line has no trace site, and so is skipped. */
export function callerSite(runtime: Runtime): TraceLine | undefined {
  return findCall(runtime, ({ isLibrary }) => !isLibrary, callerSite);
}

/** Returns the innermost call that is under way, in the program or the library. */
export function innermostSite(runtime: Runtime): TraceLine | undefined {
  return findCall(runtime, () => true, innermostSite);
}

export function callinfo(runtime: Runtime, call: TraceLine | undefined): Value {
  if (call === undefined) return undefined;
  const folder = runtime.host.paths.dirname(call.path);
  return runtime.symbolMap({ file: toMystString(call.path), line: call.line, dir: toMystString(folder) });
}

/** The value of `cause` in `rescue error, cause`. */
export interface Cause extends Instance {
  /** Returns the trace without the library's lines, starting where the error arose. It is computed on first use. */
  trace: () => readonly TraceLine[];
}

/**
 * A failure's trace ends at the `rescue`. If `needsCallstack` is true, the calls further out are read from V8's stack.
 */
export function causeOf(runtime: Runtime, failure: Failure, needsCallstack: boolean): Cause {
  const outerStack = needsCallstack && !failure.stack ? recordStack() : undefined;
  // The failure gains more lines if it travels on.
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

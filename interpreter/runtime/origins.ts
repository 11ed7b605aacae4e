// What a program can learn of places in its source: `callinfo`, a rescue's cause, and the underscore warning.
import { dirname } from "node:path";
import type { MystMap } from "./map.js";
import type { Runtime } from "./runtime.js";
import type { Failure } from "./signals.js";
import { describeSites, recordStack, sitesOf, type TraceLine, traceOf } from "./stack.js";
import { toMystString } from "./strings.js";
import type { Instance, Value } from "./values.js";

/** Nearly always enough to get past our own frames, the method itself and the clauses tried before it. */
const NEAR_FRAMES = 10;

export function mapOf(runtime: Runtime, entries: Readonly<Record<string, Value>>): MystMap {
  const map = runtime.map();
  for (const [name, value] of Object.entries(entries)) map.set(runtime.symbol(name), value);
  return map;
}

/** The calls under way, innermost first. The line of compiled code that asks is no call, and so is left out. */
const callsUnderWay = (runtime: Runtime, limit?: number): TraceLine[] =>
  describeSites(sitesOf(recordStack(limit), runtime.units));

const firstInProgram = (trace: readonly TraceLine[]): TraceLine | undefined =>
  trace.find(({ isLibrary }) => !isLibrary);

/** Where the running method was called. */
export function callerSite(runtime: Runtime): TraceLine | undefined {
  return firstInProgram(callsUnderWay(runtime, NEAR_FRAMES)) ?? firstInProgram(callsUnderWay(runtime));
}

export function callinfo(runtime: Runtime, call: TraceLine | undefined): Value {
  return (
    call && mapOf(runtime, { file: toMystString(call.path), line: call.line, dir: toMystString(dirname(call.path)) })
  );
}

/** The second name of a `rescue`. */
export interface Cause extends Instance {
  /** The program's part of the trace, from where the error arose. It is worked out when it is first needed. */
  trace: () => readonly TraceLine[];
}

export function causeOf(runtime: Runtime, failure: Failure): Cause {
  const beyond = failure.stack ? undefined : recordStack();
  const arose = { ...failure, sites: [...failure.sites] };
  let trace: TraceLine[] | undefined;
  const cause = new runtime.builtins.types.Cause.Instance() as Cause;
  cause.trace = () => {
    const outer = (): TraceLine[] => (beyond ? describeSites(sitesOf(beyond, runtime.units)) : []);
    trace ??= [...traceOf(arose, runtime.units), ...outer()].filter(({ isLibrary }) => !isLibrary);
    return trace;
  };
  return cause;
}

export function warnUnderscore({ host }: Runtime, { name, path, line, column }: TraceLine): void {
  const advice = "A leading underscore says that a value is not used. Rename it, since it is.";
  host.stderr.write(
    `WARNING: Reference to an underscore value \`${name}\`\n  ${advice}\n  at ${path}:${line}:${column}\n`,
  );
}

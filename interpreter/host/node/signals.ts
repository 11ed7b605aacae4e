// Ctrl-C, and the signals that the process was started to ignore.
import type { RunningScriptOptions } from "node:vm";
import { codeOf } from "../errors.js";
import { INTERRUPTED } from "../terminal.js";
import { pause } from "./transfer.js";

/** Where the script of `runAsScript` finds its work. */
const WORK = Symbol.for("myst.interruptibleWork");

/** If SIGINT has not ended the process after this long, something else is handling it. */
const SIGNAL_DELIVERY_MILLISECONDS = 2000;

/** The most that Node takes, which is 49 days. */
const MAX_TIMEOUT_MILLISECONDS = 2 ** 32 - 1;

const ignored: NodeJS.Signals[] = [];
const cleanUps: (() => void)[] = [];
let depth = 0;
let isLimited = false;

/** Node gives every signal its default action when it starts, even under `nohup`. This undoes that for one signal. */
export function keepIgnoring(signal: NodeJS.Signals): void {
  ignored.push(signal);
  process.on(signal, () => {});
}

/** The signals that a child must ignore too. */
export const ignoredSignals = (): readonly NodeJS.Signals[] => ignored;

/** True while Ctrl-C or a time limit stops the program by way of V8. That has no effect on a system call that blocks. */
export const isInterruptible = (): boolean => depth > 0;

/** True within `runWithin`. Unlike Ctrl-C, a time limit sends a child no signal. */
export const hasTimeLimit = (): boolean => isLimited;

/** Node can stop only a script of node:vm from outside, so the work is called from one. */
function runAsScript<T>(work: () => T, stops: RunningScriptOptions, stopCode: string): T | typeof INTERRUPTED {
  const { runInThisContext } = process.getBuiltinModule("node:vm");
  const [outerDepth, wasLimited] = [depth, isLimited];
  Reflect.set(globalThis, WORK, work);
  // A run within a run leaves the outer one's clean-ups alone.
  const outerCleanUps = cleanUps.length;
  depth++;
  isLimited ||= stops.timeout !== undefined;
  try {
    const call = `globalThis[Symbol.for(${JSON.stringify(WORK.description)})]()`;
    return runInThisContext(call, { ...stops, displayErrors: false });
  } catch (error) {
    if (codeOf(error) !== stopCode) throw error;
  } finally {
    depth = outerDepth;
    isLimited = wasLimited;
    Reflect.deleteProperty(globalThis, WORK);
  }
  for (const cleanUp of cleanUps.splice(outerCleanUps).reverse()) cleanUp();
  return INTERRUPTED;
}

export function runInterruptibly<T>(work: () => T): T | typeof INTERRUPTED {
  if (ignored.includes("SIGINT")) return work();
  return runAsScript(work, { breakOnSigint: true }, "ERR_SCRIPT_EXECUTION_INTERRUPTED");
}

/** Stops the work after so many seconds, in the way that Ctrl-C does. */
export function runWithin<T>(seconds: number, work: () => T): T | typeof INTERRUPTED {
  const timeout = Math.min(Math.ceil(seconds * 1000), MAX_TIMEOUT_MILLISECONDS);
  return runAsScript(work, { timeout }, "ERR_SCRIPT_EXECUTION_TIMEOUT");
}

/** An interrupt skips every `finally`. If one cuts `work` short, `cleanUp` runs afterwards. It must not throw. */
export function ifInterrupted<T>(cleanUp: () => void, work: () => T): T {
  cleanUps.push(cleanUp);
  try {
    return work();
  } finally {
    cleanUps.pop();
  }
}

export function endByInterrupt(): void {
  process.kill(process.pid, "SIGINT");
  // Any thread may get the signal, so this one must not exit first.
  pause(SIGNAL_DELIVERY_MILLISECONDS);
}

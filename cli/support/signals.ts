import { constants } from "node:os";
import { ignoredSignals } from "./caller.js";
import { platform } from "./platform.js";

export function unlessIgnored(...signals: NodeJS.Signals[]): NodeJS.Signals[] {
  return signals.filter((signal) => !ignoredSignals.includes(signal));
}

/** The name by which a shell's `trap` knows a signal. */
export function trapName(signal: string): string {
  return signal.slice("SIG".length);
}

const INTERRUPTS = unlessIgnored("SIGINT", "SIGTERM", "SIGHUP");
const cleanups: (() => void)[] = [];

/** A number stands for a signal that Node has no name for, such as a real-time one. */
export type Signal = NodeJS.Signals | number;

export function signalName(signal: Signal): string {
  return typeof signal === "string" ? signal : `SIG${signal}`;
}

/** Ends this process as the signal would have, so that a calling shell stops its script too. */
export function exitBySignal(signal: Signal): never {
  if (typeof signal === "string" && signal !== "SIGKILL") {
    // Removing the last listener restores the default action, even for signals that Node ignores.
    process.on(signal, () => {});
    process.removeAllListeners(signal);
  }
  // Windows has no such ending, and would give the status 1.
  if (platform.hasSignals) process.kill(process.pid, signal);
  process.exit(128 + (typeof signal === "string" ? constants.signals[signal] : signal));
}

function interrupt(signal: NodeJS.Signals): void {
  try {
    for (const cleanup of cleanups.toReversed()) cleanup();
  } finally {
    exitBySignal(signal);
  }
}

/** Runs `action`, then `cleanup`: also when it fails, and when Ctrl-C or a request to terminate cuts it short. */
export async function withCleanup<Result>(cleanup: () => void, action: () => Promise<Result>): Promise<Result> {
  if (cleanups.push(cleanup) === 1) for (const signal of INTERRUPTS) process.on(signal, interrupt);
  try {
    return await action();
  } finally {
    cleanup();
    cleanups.splice(cleanups.indexOf(cleanup), 1);
    if (cleanups.length === 0) for (const signal of INTERRUPTS) process.off(signal, interrupt);
  }
}

import { constants } from "node:os";

const INTERRUPTS: NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP"];
const cleanups: (() => void)[] = [];

/** Ends this process as the signal would have, so that a calling shell stops its script too. */
export function exitBySignal(signal: NodeJS.Signals): never {
  if (signal !== "SIGKILL") {
    // Removing the last listener restores the default action, even for signals that Node ignores.
    process.on(signal, () => {});
    process.removeAllListeners(signal);
  }
  process.kill(process.pid, signal);
  process.exit(128 + constants.signals[signal]);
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

// Runs a program as mtenv's child, as nearly as can be as if the caller had started it.
import { on } from "node:events";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { Exit, Launch } from "./child-thread.js";
import { attempt } from "./failure.js";
import { processStatus } from "./processes.js";
import { startWitness } from "./signal-witness.js";
import { unlessIgnored } from "./signals.js";

const FORWARDED: NodeJS.Signals[] = ["SIGINT", "SIGQUIT", "SIGTERM", "SIGHUP", "SIGUSR1", "SIGUSR2", "SIGALRM"];
const STOPPING = unlessIgnored("SIGINT", "SIGQUIT", "SIGTERM", "SIGHUP");

export interface ChildExit extends Exit {
  /** A signal that asked mtenv itself to stop meanwhile. */
  interruption?: NodeJS.Signals;
}

function hasLeftGroup(pid: number): boolean {
  return processStatus(pid)?.group !== processStatus(process.pid)?.group;
}

/** Waits for the program, and sees to it that each signal to mtenv reaches it once. */
export async function supervise(launch: Launch): Promise<ChildExit> {
  const witness = await startWitness(FORWARDED);
  let pid: number | undefined;
  let interruption: NodeJS.Signals | undefined;
  const early: NodeJS.Signals[] = [];

  const forward = async (signal: NodeJS.Signals): Promise<void> => {
    if (STOPPING.includes(signal)) interruption = signal;
    const wasStarted = pid !== undefined;
    const wasForGroup = await witness.saw(signal);
    const child = pid;
    if (child === undefined) early.push(signal);
    else if (!wasStarted || !wasForGroup || hasLeftGroup(child)) attempt(() => process.kill(child, signal));
  };
  for (const signal of FORWARDED) process.on(signal, forward);
  try {
    // In the bundle, the thread's script lies beside this module.
    const thread = new Worker(join(import.meta.dirname, "child-thread.js"), { workerData: launch, execArgv: [] });
    const messages = on(thread, "message");
    const child: number = (await messages.next()).value[0];
    pid = child;
    for (const signal of early) attempt(() => process.kill(child, signal));
    const exit: Exit = (await messages.next()).value[0];
    return { ...exit, interruption };
  } finally {
    pid = undefined;
    for (const signal of FORWARDED) process.off(signal, forward);
    witness.stop();
  }
}

// Starts one program, and tells how it ended. Node reports a signal that it has no name for as exit status 0, so the
// truth must be read from /proc before Node collects the child. That means blocking, and so a thread of its own.
import { type SpawnOptions, spawn } from "node:child_process";
import { parentPort, workerData } from "node:worker_threads";
import { processStatus } from "./processes.js";
import type { Signal } from "./signals.js";

const POLL_MS = 10;

export interface Launch {
  command: string[];
  options: SpawnOptions;
}

export interface Exit {
  status: number | null;
  signal: Signal | null;
}

/** 0 if the process exited, or the system does not say. */
function awaitEndingSignal(pid: number): number {
  const never = new Int32Array(new SharedArrayBuffer(4));
  while (true) {
    const status = processStatus(pid);
    if (!status || status.isZombie) return status?.endingSignal ?? 0;
    Atomics.wait(never, 0, 0, POLL_MS);
  }
}

const { command, options } = workerData as Launch;
// If it cannot be started, its error is thrown, and reaches the main thread as the worker's.
const child = spawn(command[0], command.slice(1), options);
if (child.pid !== undefined) {
  parentPort?.postMessage(child.pid);
  const ending = awaitEndingSignal(child.pid);
  child.on("exit", (status, signal) => {
    const exit: Exit = signal === null && ending !== 0 ? { status: null, signal: ending } : { status, signal };
    parentPort?.postMessage(exit);
  });
}

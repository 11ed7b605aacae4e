// The system calls that may wait for long, and that Node would go on waiting in after Ctrl-C. While a program can be
// interrupted, they run on a thread, and the program waits for that instead.
import type { SpawnSyncOptions } from "node:child_process";
import { isInterruptible } from "./signals.js";
import { Bridge } from "./threads.js";

export interface SpawnResult {
  readonly status: number | null;
  /** Empty for a signal that Node has no name for. */
  readonly signal: NodeJS.Signals | "" | null;
  readonly stdout: Uint8Array | null;
  readonly stderr: Uint8Array | null;
}

type BlockingCalls = {
  spawn(command: string, args: readonly string[], options: SpawnSyncOptions): SpawnResult;
  /** Opening a named pipe waits for its other end. */
  open(path: Uint8Array, flags: string | number): number;
};

function blockingCalls(): BlockingCalls {
  return {
    spawn(command, args, options) {
      const result = process.getBuiltinModule("node:child_process").spawnSync(command, args, options);
      const { status, signal, stdout, stderr, error } = result;
      // A child that ends without reading all its input has an error too, but it did run.
      if (status === null && signal === null && error) throw error;
      return { status, signal, stdout: stdout as Uint8Array | null, stderr: stderr as Uint8Array | null };
    },
    open: (path, flags) => process.getBuiltinModule("node:fs").openSync(Buffer.from(path), flags),
  };
}

let bridge: Bridge<BlockingCalls> | undefined;

function idleBridge(): Bridge<BlockingCalls> {
  // After an interrupt, the thread may still be in the call that was given up.
  if (bridge === undefined || bridge.isBusy) bridge = new Bridge(blockingCalls);
  return bridge;
}

export const spawnAndWait: BlockingCalls["spawn"] = (...parameters) =>
  isInterruptible() ? idleBridge().call("spawn", ...parameters) : blockingCalls().spawn(...parameters);

export const openPipe: BlockingCalls["open"] = (...parameters) =>
  isInterruptible() ? idleBridge().call("open", ...parameters) : blockingCalls().open(...parameters);

import { NO_BYTES } from "../bytes.js";
import { systemError } from "../errors.js";
import type { FinishedProcess, Processes, RunOptions } from "../system.js";

const SIGNAL_STATUS_BASE = 128;

const numberOf = (signal: NodeJS.Signals | null): number =>
  signal ? process.getBuiltinModule("node:os").constants.signals[signal] : 0;

function run(command: string, args: readonly string[], options: RunOptions): FinishedProcess {
  if (command === "") throw systemError("ENOENT", "No such file or directory");
  const { environment, stdin, stdout = "pipe", stderr = "pipe" } = options;
  const input = typeof stdin === "object" ? stdin : undefined;
  const result = process.getBuiltinModule("node:child_process").spawnSync(command, args, {
    input,
    stdio: [typeof stdin === "object" ? "pipe" : (stdin ?? "ignore"), stdout, stderr],
    env: Object.fromEntries(environment),
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  // A child that ends without reading all its input has an error too, but it did run.
  if (result.status === null && result.signal === null && result.error) throw result.error;
  return {
    status: result.status ?? SIGNAL_STATUS_BASE + numberOf(result.signal),
    stdout: result.stdout ?? NO_BYTES,
    stderr: result.stderr ?? NO_BYTES,
  };
}

export const NODE_PROCESSES: Processes = { ownId: process.pid, run };

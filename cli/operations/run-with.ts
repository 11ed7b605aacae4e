import { spawn } from "node:child_process";
import { once } from "node:events";
import { dirname } from "node:path";
import { isatty } from "node:tty";
import type { Home } from "../home/layout.js";
import type { Selection } from "../selection/select.js";
import { isShimCurrent } from "../shell/shim.js";
import { errorCode, Failure, toFailure } from "../support/failure.js";

const FORWARDED: NodeJS.Signals[] = ["SIGINT", "SIGQUIT", "SIGTERM", "SIGHUP", "SIGUSR1", "SIGUSR2", "SIGALRM"];
const FROM_KEYBOARD: NodeJS.Signals[] = ["SIGINT", "SIGQUIT"];
const STOPPING: NodeJS.Signals[] = [...FROM_KEYBOARD, "SIGTERM", "SIGHUP"];
// A shell's statuses for the same two faults.
const EXIT_NOT_FOUND = 127;
const EXIT_NOT_EXECUTABLE = 126;

export interface ChildExit {
  status: number | null;
  signal: NodeJS.Signals | null;
  /** A signal that asked mtenv itself to stop meanwhile. */
  interruption?: NodeJS.Signals;
}

function environmentFor(home: Home, { version, path }: Selection): NodeJS.ProcessEnv {
  // Through the shim, `myst +VERSION` still works inside the command. A read-only home may lack a current one.
  const first = isShimCurrent(home) ? home.shims : dirname(path);
  return {
    ...process.env,
    ...(version === "system" ? {} : { MYST_HOME: dirname(dirname(path)) }),
    MTENV_VERSION: version,
    PATH: process.env.PATH ? `${first}:${process.env.PATH}` : first,
  };
}

function startFailure(program: string, error: unknown): Failure {
  return errorCode(error) === "ENOENT"
    ? new Failure(`Command not found: ${program}`, "Check its spelling, and PATH.", EXIT_NOT_FOUND)
    : new Failure(toFailure(error, program).message, "Check that it is an executable file.", EXIT_NOT_EXECUTABLE);
}

/** Runs a command with a version selected. Node cannot replace itself, so it stays and passes signals on. */
export async function runWith(
  home: Home,
  selection: Selection,
  [program, ...args]: string[],
  output: "stdout" | "stderr" = "stdout",
): Promise<ChildExit> {
  let interruption: NodeJS.Signals | undefined;
  // A terminal sends these to the child itself, and a second Ctrl-C means more than one.
  const isAtTerminal = [0, 1, 2].some(isatty);
  const forward = (signal: NodeJS.Signals): void => {
    if (STOPPING.includes(signal)) interruption = signal;
    if (!(isAtTerminal && FROM_KEYBOARD.includes(signal))) child.kill(signal);
  };
  for (const signal of FORWARDED) process.on(signal, forward);
  const child = spawn(program, args, {
    env: environmentFor(home, selection),
    stdio: [0, output === "stdout" ? 1 : 2, 2],
  });
  try {
    const [status, signal] = await once(child, "exit");
    return { status, signal, interruption };
  } catch (error) {
    throw startFailure(program, error);
  } finally {
    for (const signal of FORWARDED) process.off(signal, forward);
  }
}

import type { StdioOptions } from "node:child_process";
import { basename, delimiter, dirname, join, resolve } from "node:path";
import type { Home } from "../home/layout.js";
import { requireRunnable, type Selection } from "../selection/select.js";
import { isShimCurrent } from "../shell/shim.js";
import { callerEnvironment, ignoredSignals, inheritedDescriptors, unspellableVariables } from "../support/caller.js";
import { isPresent } from "../support/disk.js";
import { errorCode, Failure, toFailure } from "../support/failure.js";
import { platform } from "../support/platform.js";
import { trapName } from "../support/signals.js";
import type { ChildExit } from "../support/supervise.js";
import { shellWord } from "../support/text.js";
import { runOnConsole } from "../support/windows/programs.js";

// A shell's statuses for the same two faults.
const EXIT_NOT_FOUND = 127;
const EXIT_NOT_EXECUTABLE = 126;

type Output = "stdout" | "stderr";
type Variables = Record<string, string> & { PATH: string };

function variablesFor(home: Home, { version, path }: Selection): Variables {
  requireRunnable({ version, path });
  // Through the shim, `myst +VERSION` still works inside the command. A read-only home may lack a current one.
  const first = isShimCurrent(home) ? home.shims : dirname(path);
  return {
    ...(version === "system" ? {} : { MYST_HOME: dirname(dirname(path)) }),
    MTENV_VERSION: version,
    PATH: process.env.PATH ? `${first}${delimiter}${process.env.PATH}` : first,
  };
}

function notFound(program: string): Failure {
  return new Failure(`Command not found: ${program}`, "Check its spelling, and PATH.", EXIT_NOT_FOUND);
}

function notExecutable(cause: string): Failure {
  return new Failure(cause, "Check that it is an executable file.", EXIT_NOT_EXECUTABLE);
}

/** Looks before a shell does, whose own complaint would give no next step. */
function requireProgram(program: string, { PATH }: Variables): string {
  const isPath = program.includes("/") || basename(program) !== program;
  const paths = isPath ? [program] : platform.foldersIn(PATH).map((folder) => join(folder, program));
  const places = paths.flatMap(platform.spellings);
  const found = places.find(platform.isProgram);
  if (found) return found;
  throw places.some(isPresent) ? notExecutable(`Permission denied: ${program}`) : notFound(program);
}

/** Code with which a shell becomes the command in its arguments, with the variables that it dropped put back. */
function execCode(program: string): string {
  // env would take a program with `=` in its name for one more variable.
  const restores = unspellableVariables.length > 0 && !program.includes("=");
  return `exec ${restores ? `/usr/bin/env -- ${unspellableVariables.map(shellWord).join(" ")} ` : ""}"$@"`;
}

/** Code for a shell whose last arguments are the command, with which it becomes that command, with a version selected. */
export function handoverCode(home: Home, selection: Selection, command: string[]): string {
  const variables = variablesFor(home, selection);
  requireProgram(command[0], variables);
  const exports = Object.entries(variables).map(([name, value]) => `export ${name}=${shellWord(value)}`);
  return [...exports, `shift $(($# - ${command.length}))`, execCode(command[0])].join("\n");
}

function stdioFor(output: Output): StdioOptions {
  const passed = [0, 1, 2, ...inheritedDescriptors()];
  const stdio = Array.from({ length: Math.max(...passed) + 1 }, (_, at) => (passed.includes(at) ? at : "ignore"));
  return stdio.with(1, output === "stdout" ? 1 : 2);
}

async function runSupervised(command: string[], env: NodeJS.ProcessEnv, output: Output): Promise<ChildExit> {
  // Node starts each child with no signal ignored.
  const ignored = ignoredSignals.map(trapName).join(" ");
  const wrapper = ignored ? ["/bin/sh", "-c", `trap '' ${ignored}; ${execCode(command[0])}`, "mtenv"] : [];
  const options = { env, stdio: stdioFor(output) };
  const { supervise } = await import("../support/supervise.js");
  return supervise({ command: [...wrapper, ...command], options });
}

/** Runs a command as mtenv's child, with a version selected. */
export async function runWith(
  home: Home,
  selection: Selection,
  command: string[],
  output: Output = "stdout",
): Promise<ChildExit> {
  const [program, ...args] = command;
  const variables = variablesFor(home, selection);
  const path = requireProgram(program, variables);
  const env = { ...callerEnvironment(), ...variables };
  const exit = platform.hasSignals
    ? runSupervised(command, env, output)
    : runOnConsole([resolve(path), ...args], { env, stdio: [0, output === "stdout" ? 1 : 2, 2] });
  return exit.catch((error: unknown) => {
    if (error instanceof Failure) throw error;
    throw errorCode(error) === "ENOENT" ? notFound(program) : notExecutable(toFailure(error, program).message);
  });
}

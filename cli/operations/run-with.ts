import type { StdioOptions } from "node:child_process";
import { dirname, join } from "node:path";
import type { Home } from "../home/layout.js";
import type { Selection } from "../selection/select.js";
import { isShimCurrent } from "../shell/shim.js";
import { callerEnvironment, ignoredSignals, inheritedDescriptors, unspellableVariables } from "../support/caller.js";
import { isExecutable, isPresent } from "../support/disk.js";
import { errorCode, Failure, toFailure } from "../support/failure.js";
import { trapName } from "../support/signals.js";
import type { ChildExit } from "../support/supervise.js";
import { shellWord } from "../support/text.js";

// A shell's statuses for the same two faults.
const EXIT_NOT_FOUND = 127;
const EXIT_NOT_EXECUTABLE = 126;

type Variables = Record<string, string> & { PATH: string };

function variablesFor(home: Home, { version, path }: Selection): Variables {
  // Through the shim, `myst +VERSION` still works inside the command. A read-only home may lack a current one.
  const first = isShimCurrent(home) ? home.shims : dirname(path);
  return {
    ...(version === "system" ? {} : { MYST_HOME: dirname(dirname(path)) }),
    MTENV_VERSION: version,
    PATH: process.env.PATH ? `${first}:${process.env.PATH}` : first,
  };
}

function notFound(program: string): Failure {
  return new Failure(`Command not found: ${program}`, "Check its spelling, and PATH.", EXIT_NOT_FOUND);
}

function notExecutable(cause: string): Failure {
  return new Failure(cause, "Check that it is an executable file.", EXIT_NOT_EXECUTABLE);
}

/** Looks before a shell does, whose own complaint would give no next step. */
function requireProgram(program: string, { PATH }: Variables): void {
  const places = program.includes("/") ? [program] : PATH.split(":").map((folder) => join(folder, program));
  if (places.some(isExecutable)) return;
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

function stdioFor(output: "stdout" | "stderr"): StdioOptions {
  const passed = [0, 1, 2, ...inheritedDescriptors()];
  const stdio = Array.from({ length: Math.max(...passed) + 1 }, (_, at) => (passed.includes(at) ? at : "ignore"));
  return stdio.with(1, output === "stdout" ? 1 : 2);
}

/** Runs a command as mtenv's child, with a version selected. */
export async function runWith(
  home: Home,
  selection: Selection,
  command: string[],
  output: "stdout" | "stderr" = "stdout",
): Promise<ChildExit> {
  const [program] = command;
  const variables = variablesFor(home, selection);
  requireProgram(program, variables);
  // Node starts each child with no signal ignored.
  const ignored = ignoredSignals.map(trapName).join(" ");
  const wrapper = ignored ? ["/bin/sh", "-c", `trap '' ${ignored}; ${execCode(program)}`, "mtenv"] : [];
  const options = { env: { ...callerEnvironment(), ...variables }, stdio: stdioFor(output) };
  const { supervise } = await import("../support/supervise.js");
  return supervise({ command: [...wrapper, ...command], options }).catch((error: unknown) => {
    throw errorCode(error) === "ENOENT" ? notFound(program) : notExecutable(toFailure(error, program).message);
  });
}

// Adapts child processes to Windows, which finds programs by their extensions, and has no signals.
import { systemError } from "../../errors.js";
import { exists, type Files } from "../../files.js";
import type { ChildOptions, Processes } from "../../system.js";
import { hasStrays } from "../../utf8.js";
import type { StartOptions } from "../keeper/protocol.js";
import { commandLineFor } from "./command-lines.js";
import { CaselessMap } from "./environment.js";
import { refusal } from "./errors.js";
import { WINDOWS_PATHS } from "./paths.js";
import { candidatesFor, isProgram } from "./programs.js";

/** STATUS_CONTROL_C_EXIT, by which a shell knows that Ctrl-C ended a program. */
const INTERRUPTED_STATUS = 0xc000013a | 0;

/** The signals that ask a program to end. Each of them ends it at once. */
const ENDING_SIGNALS = ["HUP", 1, "INT", 2, "QUIT", 3, "KILL", 9, "TERM", 15];

/** The process's own variable counts, since a program may have changed or cleared its copy. */
function systemProgram(name: string): string {
  const root = new CaselessMap(Object.entries(process.env as Record<string, string>)).get("SystemRoot");
  return WINDOWS_PATHS.join(root ?? "C:/Windows", "System32", name);
}

export function windowsProcesses(processes: Processes, files: Files): Processes {
  const startOf = ({ folder = "." }: ChildOptions): string => WINDOWS_PATHS.resolve(folder);

  const find: Processes["find"] = (command, options) =>
    command === ""
      ? undefined
      : candidatesFor(command, options.environment, startOf(options)).find((path) => isProgram(files, path));

  function notRunnable(command: string, options: ChildOptions): Error {
    return /[\\/]/.test(command) && exists(files, WINDOWS_PATHS.resolve(startOf(options), command))
      ? refusal("Windows runs only .exe, .com, .cmd and .bat files. For a script, run its interpreter")
      : systemError("ENOENT", "No such file or directory");
  }

  function prepare<Options extends ChildOptions>(
    command: string,
    args: readonly string[],
    options: Options,
  ): [string, readonly string[], Options] {
    if ([command, ...args, options.folder ?? "", ...options.environment.values()].some(hasStrays)) {
      throw refusal("Windows passes only text to a program, and an argument or a variable is not UTF-8");
    }
    const path = find(command, options);
    if (path === undefined) throw notRunnable(command, options);
    const line = commandLineFor(path, args, systemProgram("cmd.exe"));
    if (line.isVerbatim && startOf(options).startsWith("//")) {
      throw refusal("cmd.exe cannot work in a network folder, and would use another. Map the share to a drive");
    }
    const settings: StartOptions = {
      windowsVerbatimArguments: line.isVerbatim,
      argv0: line.isVerbatim && line.program.includes(" ") ? `"${line.program}"` : undefined,
      // A script or a shim is the parent of the real program, which ending only the child would leave running.
      treeKiller: [systemProgram("taskkill.exe"), "/f", "/t", "/pid"],
    };
    return [line.program, line.args, { ...options, settings }];
  }

  return {
    ...processes,
    find,
    run: (command, args, options) => processes.run(...prepare(command, args, options)),
    spawn(command, args, options) {
      const child = processes.spawn(...prepare(command, args, options));
      const kill = child.kill.bind(child);
      child.kill = (signal) => ENDING_SIGNALS.includes(signal) && kill(signal);
      return child;
    },
    endByInterrupt: () => process.exit(INTERRUPTED_STATUS),
  };
}

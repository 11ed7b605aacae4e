import type { StdioOptions } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { NO_BYTES } from "../bytes.js";
import { codeOf, orUndefined, systemError } from "../errors.js";
import {
  CHILD_TIMED_OUT,
  type Child,
  type ChildOptions,
  type FinishedProcess,
  type Processes,
  type RunOptions,
} from "../system.js";
import { encodeUtf8, hasStrays } from "../utf8.js";
import { spawnAndWait } from "./blocking-calls.js";
import { NodeChild } from "./child.js";
import { DEFAULT_PATH, findProgram } from "./find-program.js";
import { lineOfTask } from "./keeper/line.js";
import type { StartOptions } from "./keeper/protocol.js";
import { nativePath } from "./native-path.js";
import { reserveDescriptors } from "./open-files.js";
import { endByInterrupt, hasTimeLimit, ifInterrupted, ignoredSignals } from "./signals.js";

const SIGNAL_STATUS_BASE = 128;
const SHELL_NAME = /^[A-Za-z_]\w*$/;

/** Node does not tell the number of a real-time signal, so the status for one is 128 itself. */
const numberOf = (signal: NodeJS.Signals | "" | null): number =>
  signal ? process.getBuiltinModule("node:os").constants.signals[signal] : 0;

/** Returns a word of `sh` for exactly the bytes of a text. */
function shellWord(text: string): string {
  const quoted = text.replaceAll("'", `'\\''`);
  const octal = (strays: string): string => Array.from(encodeUtf8(strays), (byte) => `\\${byte.toString(8)}`).join("");
  return `'${quoted.replace(/[\udc80-\udcff]+/gu, (strays) => `'"$(printf '${octal(strays)}')"'`)}'`;
}

/** Throws the error that starting the command would. A shell would turn it into a message and a status. */
function checkRunnable(command: string, { environment, folder: start = "." }: ChildOptions): void {
  const folders = (environment.get("PATH") ?? DEFAULT_PATH).split(":");
  const paths = command.includes("/") ? [command] : folders.map((folder) => `${folder || "."}/${command}`);
  let failure = systemError("ENOENT", "No such file or directory");
  for (const path of paths.map((found) => (found.startsWith("/") ? found : `${start}/${found}`))) {
    try {
      accessSync(nativePath(path), constants.X_OK);
      if (statSync(nativePath(path)).isFile()) return;
      failure = systemError("EACCES", "Permission denied");
    } catch (error) {
      if (codeOf(error) === "EACCES") failure = systemError("EACCES", "Permission denied");
    }
  }
  throw failure;
}

/** `sh` may drop a variable whose name it cannot spell, such as `my-name`, so `env` sets those again. */
function withOddVariables(words: readonly string[], environment: ReadonlyMap<string, string>): readonly string[] {
  const odd = [...environment].filter(([name]) => !SHELL_NAME.test(name));
  // `env` would take such a command for one more variable.
  if (odd.length === 0 || words[0].includes("=")) return words;
  return ["/usr/bin/env", "--", ...odd.map(([name, value]) => `${name}=${value}`), ...words];
}

/**
 * Node can neither pass bytes that are not UTF-8 to a child, nor leave a signal ignored in it. Where one of these is
 * needed, this returns the words that have `sh` do it and then become the command. Otherwise it returns them unchanged.
 */
function exactCommand(command: readonly string[], options: ChildOptions): readonly string[] {
  const { environment, folder = "" } = options;
  const variables = [...environment].filter(([name, value]) => hasStrays(value) && SHELL_NAME.test(name));
  const signals = ignoredSignals();
  if (signals.length === 0 && variables.length === 0 && ![...command, folder].some(hasStrays)) return command;
  checkRunnable(command[0], options);
  const words = withOddVariables(command, environment);
  const script = [
    ...(hasStrays(folder) ? [`CDPATH= cd -P -- ${shellWord(folder)} || exit`] : []),
    ...(environment.has("PWD") ? [] : ["unset PWD"]),
    ...signals.map((signal) => `trap '' ${signal.slice("SIG".length)}`),
    ...variables.map(([name, value]) => `export ${name}=${shellWord(value)}`),
    words.some(hasStrays)
      ? `exec ${words.map((word, index) => (hasStrays(word) ? shellWord(word) : `"\${${index + 1}}"`)).join(" ")}`
      : 'exec "$@"',
  ];
  return ["/bin/sh", "-c", script.join("\n"), "sh", ...words];
}

interface Launch {
  readonly program: string;
  readonly words: string[];
  readonly settings: StartOptions;
}

/** Only Windows adds `settings`. */
function prepare(
  command: string,
  args: readonly string[],
  options: ChildOptions & Partial<Pick<Launch, "settings">>,
): Launch {
  if (command === "") throw systemError("ENOENT", "No such file or directory");
  const { environment, folder } = options;
  const [program, ...words] = exactCommand([command, ...args], options);
  reserveDescriptors();
  const cwd = folder !== undefined && hasStrays(folder) ? undefined : folder;
  return { program, words, settings: { ...options.settings, env: Object.fromEntries(environment), cwd } };
}

/** Unlike Node's `spawnSync`, this can be given up, both at a time limit and when a task is cancelled. */
function runBeside(child: NodeChild, { stdin, seconds = Number.POSITIVE_INFINITY }: RunOptions): FinishedProcess {
  try {
    if (typeof stdin === "object") child.endInput(stdin);
    const status = child.wait(seconds, true);
    if (status !== undefined) return { status, stdout: child.read("stdout"), stderr: child.read("stderr") };
    throw systemError(CHILD_TIMED_OUT, "The child ran out of time");
  } catch (error) {
    child.terminate();
    throw error;
  } finally {
    child.close();
  }
}

function run(command: string, args: readonly string[], options: RunOptions): FinishedProcess {
  const { stdin, stdout = "pipe", stderr = "pipe", seconds = Number.POSITIVE_INFINITY } = options;
  const { program, words, settings } = prepare(command, args, options);
  const stdio: StdioOptions = [typeof stdin === "object" ? "pipe" : (stdin ?? "ignore"), stdout, stderr];
  if (hasTimeLimit()) {
    const child = new NodeChild(program, words, { ...settings, stdio });
    const end = (): void => {
      orUndefined(() => child.terminate());
      child.close();
    };
    return ifInterrupted(end, () => runBeside(child, options));
  }
  if (Number.isFinite(seconds) || lineOfTask()) {
    return runBeside(new NodeChild(program, words, { ...settings, stdio }), options);
  }
  const input = typeof stdin === "object" ? stdin : undefined;
  const result = spawnAndWait(program, words, { ...settings, input, stdio, maxBuffer: Number.POSITIVE_INFINITY });
  return {
    status: result.status ?? SIGNAL_STATUS_BASE + numberOf(result.signal),
    stdout: result.stdout ?? NO_BYTES,
    stderr: result.stderr ?? NO_BYTES,
  };
}

function spawn(command: string, args: readonly string[], options: ChildOptions): Child {
  const { program, words, settings } = prepare(command, args, options);
  return new NodeChild(program, words, settings);
}

const coreCount = (): number => process.getBuiltinModule("node:os").availableParallelism();

export const NODE_PROCESSES: Processes = {
  ownId: process.pid,
  find: findProgram,
  run,
  spawn,
  coreCount,
  endByInterrupt,
};

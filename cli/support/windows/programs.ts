// Finding and starting programs on Windows.
import { type SpawnOptions, spawn } from "node:child_process";
import { once } from "node:events";
import { win32 } from "node:path";
import { Failure } from "../failure.js";
import type { ChildExit } from "../supervise.js";
import { excerpt } from "../text.js";

/** What can be started without asking Windows which program opens it. */
const STARTABLE = [".com", ".exe", ".bat", ".cmd"];
const BATCH_FILE = /\.(bat|cmd)$/i;
/** cmd.exe acts on these even between quotes. */
const UNQUOTABLE = /["%\r\n]/;

export function windowsSpellings(program: string, pathExt: string = STARTABLE.join(";")): string[] {
  if (STARTABLE.includes(win32.extname(program).toLowerCase())) return [program];
  const suffixes = pathExt.toLowerCase().split(";");
  return suffixes.filter((suffix) => STARTABLE.includes(suffix)).map((suffix) => `${program}${suffix}`);
}

/** The arguments with which cmd.exe runs a batch file, and takes none of the words for code. */
export function batchArguments(command: string[]): string[] {
  const unsafe = command.find((word) => UNQUOTABLE.test(word));
  if (unsafe !== undefined) {
    throw new Failure(
      `${command[0]} is a batch file, and cmd.exe would change ${excerpt(unsafe)}.`,
      'Leave out ", % and line breaks, or run an .exe.',
    );
  }
  // The program that the batch file starts would take a backslash before the closing quote for an escape.
  const quoted = (word: string): string => (/^[\w.:/\\+-]+$/.test(word) ? word : `"${word.replace(/\\+$/, "$&$&")}"`);
  return ["/d", "/v:off", "/s", "/c", `"${command.map(quoted).join(" ")}"`];
}

/** Runs a program by its full path. It shares the console, so Ctrl-C reaches it directly, and it decides. */
export async function runOnConsole(command: string[], options: SpawnOptions): Promise<ChildExit> {
  const child = BATCH_FILE.test(command[0])
    ? spawn(process.env.ComSpec ?? "cmd.exe", batchArguments(command), { ...options, windowsVerbatimArguments: true })
    : spawn(command[0], command.slice(1), options);
  let interruption: NodeJS.Signals | undefined;
  const note = (): void => {
    interruption = "SIGINT";
  };
  process.on("SIGINT", note).on("SIGBREAK", note);
  try {
    const [status, signal] = await once(child, "exit");
    return { status, signal, interruption };
  } finally {
    process.off("SIGINT", note).off("SIGBREAK", note);
  }
}

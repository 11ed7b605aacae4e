// Runs Windows programs under Wine, for the tests of the "windows" project. Wrap those in `describe.skipIf(!hasWine)`.
// Some programs print nothing under Wine and still exit with 0, so assert output, and never a status alone.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";
import { temporaryFolder } from "./folders.js";
import { TIME_LIMIT_MS, WINDOWS_NODE_FOLDER, windowsPath, wineEnvironment } from "./wine-prefix.js";

export { hasWine, TIME_LIMIT_MS, WINDOWS_NODE_FOLDER, windowsPath } from "./wine-prefix.js";

export const NODE_EXE = windowsPath(join(WINDOWS_NODE_FOLDER, "node.exe"));

export interface WindowsOptions {
  /** A path of this system. The default is an empty folder. */
  cwd?: string;
  /** Added to Wine's own variables. Only `runPiped` can replace those, such as PATH, TEMP, TZ and USERPROFILE. */
  env?: Record<string, string | undefined>;
  stdin?: string | Uint8Array;
}

export interface WindowsResult {
  status: number | null;
  /** As the program wrote it, with any carriage returns. */
  stdout: string;
  stderr: string;
}

const environmentWith = (added: WindowsOptions["env"]) => ({ ...wineEnvironment(inject("wineFolder")), ...added });

/** Runs a program with files for its three streams, since a Unix pipe fails under Wine. The status has only 8 bits. */
export async function runWindows(program: string, args: string[], options: WindowsOptions = {}) {
  const scratch = temporaryFolder("wine-run-");
  const [input, output, errors] = ["stdin", "stdout", "stderr"].map((name) => join(scratch, name));
  writeFileSync(input, options.stdin ?? "");
  const stdio = [openSync(input, "r"), openSync(output, "w"), openSync(errors, "w")];
  try {
    const settings = { cwd: options.cwd ?? scratch, env: environmentWith(options.env), stdio };
    const child = spawn("wine", [program, ...args], {
      ...settings,
      timeout: TIME_LIMIT_MS,
      killSignal: "SIGKILL",
    });
    const [status] = await once(child, "exit");
    return { status, stdout: readFileSync(output, "utf8"), stderr: readFileSync(errors, "utf8") } as WindowsResult;
  } finally {
    for (const descriptor of stdio) closeSync(descriptor);
    rmSync(scratch, { recursive: true, force: true });
  }
}

const PARENT = `
const { program, args, added, input, verbatim } = JSON.parse(fs.readFileSync(0, "utf8"));
for (const [name, value] of added) value === null ? delete process.env[name] : (process.env[name] = value);
const options = { input: Buffer.from(input, "base64"), encoding: "utf8", maxBuffer: Infinity };
const { status, stdout, stderr, error } = child_process.spawnSync(program, args, { ...options, windowsVerbatimArguments: verbatim });
if (status === null) throw error;
fs.writeSync(1, JSON.stringify({ status, stdout, stderr }));`;

/**
 * Runs a program as the child of a Windows Node, which costs a second start. It then has Windows' own pipes and a status
 * of 32 bits, and `env` can replace or remove any variable. With `verbatim`, the arguments are joined without quoting.
 */
export async function runPiped(program: string, args: string[], options: WindowsOptions & { verbatim?: boolean } = {}) {
  const { cwd, env = {}, stdin = "", verbatim } = options;
  const job = { program, args, added: Object.entries(env), input: Buffer.from(stdin).toString("base64"), verbatim };
  const parent = await runWindows(NODE_EXE, ["-e", PARENT], { cwd, stdin: JSON.stringify(job) });
  if (parent.stdout === "") throw new Error(`Could not run ${program}: ${parent.stderr}`);
  return JSON.parse(parent.stdout) as WindowsResult;
}

const shellWord = (text: string) => `'${text.replaceAll("'", `'\\''`)}'`;

/** Starts a program on a console, which Wine draws on a pseudo-terminal. Write keys to `stdin`, and read `stdout`. */
export function startOnConsole(program: string, args: string[], options: Omit<WindowsOptions, "stdin"> = {}) {
  // Wine takes the terminal over only at the first read. Keys that are typed before that must reach it unchanged.
  const command = `stty cols 200 rows 50 -icrnl -echo; exec wine ${[program, ...args].map(shellWord).join(" ")}`;
  const settings = { cwd: options.cwd, env: environmentWith({ SHELL: "/bin/sh", TERM: "xterm", ...options.env }) };
  const child = spawn("script", ["-qec", command, "/dev/null"], { ...settings, timeout: TIME_LIMIT_MS });
  child.stdout.setEncoding("utf8");
  return child;
}

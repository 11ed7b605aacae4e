// Runs an installed build on the Windows Node, as its bin\myst.exe does.
import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { expect, onTestFinished, vi } from "vitest";
import { MYST_NODE_FLAGS } from "../../../cli/shell/windows/launch-file.js";
import { LATEST_VERSION } from "../../../interpreter/releases.js";
import { temporaryFolder, writeFiles } from "../../support/folders.js";
import { sharedBuild } from "../../support/packed.js";
import {
  NODE_EXE,
  runWindows,
  startOnConsole,
  TIME_LIMIT_MS,
  type WindowsOptions,
  windowsPath,
} from "../../support/wine.js";

export const bootArguments = (version: string = LATEST_VERSION) => [
  ...MYST_NODE_FLAGS,
  windowsPath(join(sharedBuild(version), "lib/boot.cjs")),
];

/** A folder for one test, with a space and two scripts in its name. In all output, it reads `$DIR`. */
export function project(files: Record<string, string> = {}) {
  const folder = temporaryFolder("my prój 日本-");
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);

  async function node(args: string[], options: WindowsOptions = {}) {
    const { status, stdout, stderr } = await runWindows(NODE_EXE, args, { cwd: folder, ...options });
    const portable = (text: string) => text.replaceAll(`Z:${folder}`, "$DIR");
    return { status, stdout: portable(stdout), stderr: portable(stderr) };
  }

  const myst = (args: string[], options: WindowsOptions & { version?: string } = {}) =>
    node([...bootArguments(options.version), ...args], options);

  /** Runs a program that must end well, and returns its lines. */
  async function linesOf(program: string, options?: WindowsOptions) {
    writeFiles(folder, { "main.mt": program });
    const { stdout, ...rest } = await myst(["main.mt"], options);
    expect(rest, stdout).toEqual({ status: 0, stderr: "" });
    return stdout.trimEnd().split("\n");
  }

  function onConsole(args: string[], env?: WindowsOptions["env"]) {
    const child = startOnConsole(NODE_EXE, [...bootArguments(), ...args], { cwd: folder, env });
    const ended = once(child, "exit");
    onTestFinished(() => void child.kill());
    let [screen, seen] = ["", 0];
    child.stdout.on("data", (text) => {
      screen += text;
    });
    /** Types, then waits for the text. Wine draws blanks by moving the cursor, so none are compared. */
    async function type(keys: string, text: string) {
      child.stdin.write(keys);
      const shown = () => stripVTControlCharacters(screen).replace(/\s/g, "");
      const wanted = text.replace(/\s/g, "");
      await vi.waitFor(() => expect(shown().slice(seen)).toContain(wanted), { timeout: TIME_LIMIT_MS, interval: 20 });
      seen = shown().indexOf(wanted, seen) + wanted.length;
    }
    return { type, screen: () => screen, status: async () => (await ended)[0] };
  }

  return { folder, node, myst, linesOf, onConsole };
}

/** Myst code that defines `attempt`, which prints the error that its block raises. */
export const ATTEMPT = `def attempt(&work)
  work()
  puts("no error")
rescue error
  puts("<(error.type)>: <(error.message)>")
end
`;

import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, inject, onTestFinished } from "vitest";
import { shellWord } from "../../../cli/support/text.js";
import { launcher, writeFiles } from "./builds.js";
import { CONTAINER } from "./namespaces.js";

export const BUNDLE = inject("mtenvBundle");
export const MTENV = join(BUNDLE, "mtenv.js");
const NOBODY = 65534;
const STRANGER = 54321;

export interface Result {
  status: number | null;
  signal: string | null;
  stdout: string;
  stderr: string;
}

export interface RunOptions {
  env?: Record<string, string | undefined>;
  cwd?: string;
  input?: string;
}

export const programPath = (name: string) =>
  execFileSync("sh", ["-c", `command -v ${name}`])
    .toString()
    .trim();

export async function resultOf(child: ChildProcess): Promise<Result> {
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name]?.setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  const [status, signal] = await once(child, "close");
  expect(output.stderr, "a stack trace").not.toMatch(/^\s+at .*:\d+:\d+/m);
  return { status, signal, ...output };
}

/** Waits until the child has printed something. */
export function printed(child: ChildProcess, text: string) {
  let seen = "";
  return new Promise<void>((resolve, reject) => {
    child.stdout?.on("data", (chunk) => {
      seen += chunk;
      if (seen.includes(text)) resolve();
    });
    child.on("close", () => reject(new Error(`"${text}" never came, in: ${seen}`)));
  });
}

/** A user of their own: a HOME, a project folder and an environment, all gone after the test. */
export class Sandbox {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), "mtenv-test-")));
  readonly user = join(this.root, "user");
  readonly project = join(this.root, "project");
  readonly home: string;
  readonly shim: string;
  readonly env: Record<string, string | undefined>;
  private owner = {};

  constructor(homeName?: string) {
    this.home = join(this.user, homeName ?? ".mtenv");
    this.shim = join(this.home, "shims", "myst");
    const tools = join(this.root, "tools");
    for (const folder of [this.user, this.project, tools]) mkdirSync(folder);
    // Not Node's own folder, where a real mtenv or myst may be installed.
    symlinkSync(process.execPath, join(tools, "node"));
    this.env = {
      HOME: this.user,
      MTENV_HOME: homeName && this.home,
      PATH: `${tools}:/usr/bin:/bin`,
      SHELL: "/bin/zsh",
      TERM: "xterm",
      // A server that a test holds back must not time out, however slow the machine is.
      MTENV_TIMEOUT: "600",
    };
    onTestFinished(() => {
      execFileSync("chmod", ["-R", "u+rwX", this.root]);
      rmSync(this.root, { recursive: true, force: true });
    });
  }

  /** Puts these programs of the test's own PATH ahead of the system's, which may be other versions. */
  addTools(...names: string[]) {
    for (const name of names) symlinkSync(programPath(name), join(this.root, "tools", name));
  }

  /** Permissions mean nothing to root, so root hands the sandbox to another user. */
  dropPrivileges() {
    if (process.getuid?.() !== 0) return;
    execFileSync("chown", ["-hR", `${NOBODY}:${NOBODY}`, this.root]);
    this.owner = { uid: NOBODY, gid: NOBODY };
  }

  /** As a user whom the system does not know. Only root can do this. */
  becomeStranger() {
    execFileSync("chown", ["-hR", `${STRANGER}:${STRANGER}`, this.root]);
    this.owner = { uid: STRANGER, gid: STRANGER };
  }

  start(program: string, args: string[], { env, cwd = this.project }: RunOptions = {}) {
    const child = spawn(program, args, { cwd, env: { ...this.env, ...env }, ...this.owner });
    child.stdin.on("error", () => {});
    onTestFinished(() => void child.kill("SIGKILL"));
    return child;
  }

  run(program: string, args: string[], options: RunOptions = {}) {
    const child = this.start(program, args, options);
    child.stdin.end(options.input);
    return resultOf(child);
  }

  mtenv(args: string | string[], options?: RunOptions) {
    return this.run(process.execPath, [MTENV, ...(typeof args === "string" ? args.split(" ") : args)], options);
  }

  /** Runs mtenv, expects success, and gives its stdout. */
  async ok(args: string | string[], options?: RunOptions) {
    const { status, stdout, stderr } = await this.mtenv(args, options);
    expect(status, stderr).toBe(0);
    return stdout;
  }

  /** Runs mtenv, expects a failure with a cause and a next step, and gives its stderr. */
  async fails(args: string | string[], options?: RunOptions & { status?: number }) {
    const { status, stderr } = await this.mtenv(args, options);
    expect(status, stderr).toBe(options?.status ?? 1);
    expect(stderr).toMatch(/^error: .+\n.+/m);
    return stderr;
  }

  async json(args: string, options?: RunOptions) {
    return JSON.parse((await this.mtenv(`${args} --json`, options)).stdout);
  }

  myst(args: string[] = [], options?: RunOptions) {
    return this.run(this.shim, args, options);
  }

  /** Shell code in which `mtenv` and `myst` work. */
  sh(code: string, options?: RunOptions) {
    return this.run("/bin/sh", ["-c", this.withCommands(code)], options);
  }

  /** The same, with mounts and pids of its own. It stops at the first failure. */
  inContainer(code: string, options?: RunOptions) {
    return this.run("unshare", [...CONTAINER, "sh", "-ec", this.withCommands(code)], options);
  }

  private withCommands(code: string) {
    return `mtenv() { ${shellWord(MTENV)} "$@"; }; myst() { ${shellWord(this.shim)} "$@"; }\n${code}`;
  }

  /** Starts shell code on a pseudo-terminal. The child's standard input is the keyboard, and its output the screen. */
  startOnTerminal(code: string, options: RunOptions = {}) {
    const command = `stty cols 200; ${code}`;
    // The script of macOS takes its command as arguments, and refuses a socket as its input.
    const script =
      process.platform === "darwin"
        ? ["-c", 'exec script -q /dev/null sh -c "$0" < <(cat 2>/dev/null)', command]
        : ["-c", 'exec script -qec "$0" /dev/null', command];
    return this.start("/bin/bash", script, { ...options, env: { SHELL: "/bin/sh", ...options.env } });
  }

  /** Runs mtenv on a pseudo-terminal, and types the answer once the question has appeared. */
  async onTerminal(args: string, options: RunOptions & { question?: string; answer?: string } = {}) {
    const child = this.startOnTerminal(`exec node ${shellWord(MTENV)} ${args}`, options);
    const result = resultOf(child);
    if (options.question) {
      await printed(child, options.question);
      child.stdin.write(options.answer ?? "");
    }
    return result;
  }

  /** Versions without a manifest, as the original mtenv made them. */
  addVersions(...names: string[]) {
    const files = Object.fromEntries(names.map((name) => [`${name}/bin/myst`, launcher(name)]));
    writeFiles(join(this.home, "versions"), files, 0o755);
  }

  /** Writes a file, by a path relative to the project, and gives its full path. */
  write(path: string, content: Buffer | string, mode?: number) {
    const file = path.startsWith("/") ? path : join(this.project, path);
    writeFiles(dirname(file), { [file.slice(file.lastIndexOf("/") + 1)]: content }, mode);
    return file;
  }

  read(...path: string[]) {
    return readFileSync(join(this.home, ...path), "utf8");
  }

  list(...path: string[]) {
    return readdirSync(join(this.home, ...path)).sort();
  }

  expectNothingLeft(versions: string[] = []) {
    expect(this.list("versions")).toEqual(versions);
    expect(this.list(".mtenv-state/staging")).toEqual([]);
  }
}

// A Windows user of their own, in a folder with a space and an accent. Programs run under Wine, or on Windows directly.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, inject, onTestFinished } from "vitest";
import { temporaryFolder, writeFiles } from "../../support/folders.js";
import * as wine from "../../support/wine.js";

export const IS_NATIVE = process.platform === "win32";
export const canRunWindows = IS_NATIVE || wine.hasWine;
export const BUNDLE = inject("mtenvBundle");

/** A path of this system, as a Windows program sees it. */
export const seen = (...parts: string[]) => (IS_NATIVE ? join(...parts) : wine.windowsPath(join(...parts)));

export const NODE_FILE = IS_NATIVE ? process.execPath : join(wine.WINDOWS_NODE_FOLDER, "node.exe");
export const NODE = seen(NODE_FILE);

export interface Options {
  cwd?: string;
  env?: Record<string, string | undefined>;
  /** Folders to put before PATH. */
  path?: string[];
  stdin?: string;
}

export class WindowsBox {
  readonly root = temporaryFolder("mtenv-windows-");
  readonly user = join(this.root, "Zoë B");
  readonly home = join(this.user, ".mtenv");
  readonly shims = join(this.home, "shims");
  readonly project = join(this.user, "my café");
  readonly env: Record<string, string> = { MTENV_HOME: seen(this.home) };

  constructor() {
    mkdirSync(this.project, { recursive: true });
    onTestFinished(() => rmSync(this.root, { recursive: true, force: true, maxRetries: 5 }));
  }

  async run(program: string, args: string[], { cwd = this.project, env, path = [], stdin }: Options = {}) {
    const folders = [...path, dirname(NODE_FILE)].map((folder) => seen(folder));
    if (!IS_NATIVE)
      return wine.runWindows(program, args, { cwd, stdin, env: { ...this.env, ...env, WINEPATH: folders.join(";") } });
    const { SystemRoot, ComSpec, PATHEXT } = process.env;
    const own = { USERPROFILE: this.user, LOCALAPPDATA: this.user, TEMP: this.root };
    const PATH = [...folders, `${SystemRoot}\\System32`].join(";");
    const child = spawn(program, args, {
      cwd,
      env: { SystemRoot, ComSpec, PATHEXT, PATH, ...own, ...this.env, ...env },
    });
    child.stdin.end(stdin);
    const outputs = [child.stdout, child.stderr].map(async (stream) => `${Buffer.concat(await stream.toArray())}`);
    const [[status], stdout, stderr] = await Promise.all([once(child, "exit"), ...outputs]);
    return { status, stdout, stderr } as wine.WindowsResult;
  }

  /** Runs JavaScript on the Windows Node, and gives what it printed. */
  async script(code: string, options?: Options) {
    const { stdout, stderr } = await this.run(NODE, [seen(this.write("../script.cjs", code))], options);
    expect(stderr).toBe("");
    return stdout;
  }

  mtenv(args: string | string[], options?: Options) {
    return this.run(NODE, [seen(BUNDLE, "mtenv.js"), ...(typeof args === "string" ? args.split(" ") : args)], options);
  }

  async ok(args: string | string[], options?: Options) {
    const { status, stdout, stderr } = await this.mtenv(args, options);
    expect(status, stderr).toBe(0);
    return stdout;
  }

  /** Expects a failure with a cause and a next step, and gives stderr. */
  async fails(args: string | string[], options?: Options) {
    const { status, stderr } = await this.mtenv(args, options);
    expect(stderr).toMatch(/^error: .+\n.+/m);
    expect(status).not.toBe(0);
    return stderr;
  }

  myst(args: string[] = [], options?: Options) {
    return this.run(seen(this.shims, "myst.exe"), args, options);
  }

  /** The variable that has every Node load this file of the tests first. */
  preload(name: string) {
    return { NODE_OPTIONS: `--require ${JSON.stringify(seen(import.meta.dirname, name))}` };
  }

  /** A stand-in with the real myst.exe, whose interpreter is `boot`. By default that prints the folder's name. */
  addBuild(folder: string, boot = `console.log(require("path").basename(require("path").dirname(__dirname)))`) {
    writeFiles(folder, {
      "bin/myst.exe": readFileSync(join(BUNDLE, "shim.exe")),
      "bin/myst.launch": "..\\node-path\n..\\lib\\boot.cjs\n--stack-size=7000\n",
      "lib/boot.cjs": boot,
    });
    return folder;
  }

  addVersion(name: string, boot?: string) {
    return this.addBuild(join(this.home, "versions", name), boot);
  }

  /** Writes a file, by a path relative to the project, and gives its full path. */
  write(path: string, content: string | Uint8Array) {
    writeFiles(this.project, { [path]: content });
    return join(this.project, path);
  }

  list(...path: string[]) {
    return readdirSync(join(this.home, ...path)).sort();
  }
}

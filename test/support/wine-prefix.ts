// Finds Wine and the Windows Node, and makes the Wine prefix in which the tests run. As a global set-up, it makes one
// for the whole run, and stops that prefix's server afterwards. No other prefix or server is touched.
import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import type { TestProject } from "vitest/node";
import { temporaryFolder } from "./folders.js";

declare module "vitest" {
  interface ProvidedContext {
    /** The folder that holds the prefix, and the home that Wine sees. */
    wineFolder: string;
  }
}

export const CI_TOOLS = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "mtenv-ci");

/** The folder of node.exe and its npm. */
export const WINDOWS_NODE_FOLDER = process.env.WINDOWS_NODE ?? join(CI_TOOLS, "windows-node");

/** It only ends a run that hangs, a little before vitest would give the test up. */
export const TIME_LIMIT_MS = 540_000;

const isOnPath = (name: string) => process.env.PATH?.split(delimiter).some((folder) => existsSync(join(folder, name)));

export const hasWine = isOnPath("wine") === true && existsSync(join(WINDOWS_NODE_FOLDER, "node.exe"));

/** Wine shows this system's root as the drive Z. */
export const windowsPath = (path: string) => `Z:${path.replaceAll("/", "\\")}`;

/** Wine passes its whole environment on, so it gets only what it needs. */
export function wineEnvironment(folder: string): NodeJS.ProcessEnv {
  return {
    PATH: process.env.PATH,
    HOME: join(folder, "home"),
    // Wine reads file names and arguments in the locale's encoding.
    LC_ALL: "C.UTF-8",
    WINEPREFIX: join(folder, "prefix"),
    WINEARCH: "win64",
    WINEDEBUG: "-all",
    WINEDLLOVERRIDES: "mscoree,mshtml,winemenubuilder.exe=",
    WINEPATH: windowsPath(WINDOWS_NODE_FOLDER),
  };
}

function runWineTool(folder: string, program: string, ...args: string[]): void {
  execFileSync(program, args, { cwd: folder, env: wineEnvironment(folder), stdio: "ignore", timeout: TIME_LIMIT_MS });
}

/** A run that is killed has no teardown. Its end closes this shell's input, and the shell then stops the server. */
function startWatchdog(folder: string) {
  const stdio: ["pipe", "ignore", "ignore"] = ["pipe", "ignore", "ignore"];
  return spawn("sh", ["-c", "read -r _; wineserver -k"], { env: wineEnvironment(folder), stdio, detached: true });
}

function start(folder: string): void {
  const isNew = !existsSync(join(folder, "prefix"));
  for (const name of ["home", "prefix"]) mkdirSync(join(folder, name), { recursive: true });
  // The server would otherwise end between two programs, and each start of it takes seconds.
  runWineTool(folder, "wineserver", "-p");
  runWineTool(folder, "wine", "wineboot");
  // Node refuses to start on Windows 7, which Wine claims to be.
  if (isNew) runWineTool(folder, "wine", "winecfg", "-v", "win10");
}

function stop(folder: string): void {
  try {
    runWineTool(folder, "wineserver", "-k");
  } catch {
    // It was not running.
  }
  runWineTool(folder, "wineserver", "-w");
}

export default function setup(project: TestProject) {
  if (!hasWine) return undefined;
  // Making a prefix takes ten seconds. One in the folder that WINE_FOLDER names is kept for the next run.
  const kept = process.env.WINE_FOLDER;
  const folder = kept ?? temporaryFolder("mtenv-wine-");
  const watchdog = startWatchdog(folder);
  const end = () => {
    stop(folder);
    watchdog.kill();
    if (kept === undefined) rmSync(folder, { recursive: true, force: true });
  };
  try {
    start(folder);
  } catch (error) {
    end();
    throw error;
  }
  project.provide("wineFolder", folder);
  return end;
}

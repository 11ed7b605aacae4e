// The second half of an install on Windows, for install.ps1 and `npm start`: it copies the mtenv that it lies in to its
// place, and has that set itself up. The options are those of install.sh.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { attempt, errorMessage, Failure, toFailure, UsageFailure } from "../../cli/support/failure.js";
import { platform } from "../../cli/support/platform.js";
import { reportFailure } from "../../cli/terminal/reporter.js";

const OPTIONS = {
  prefix: { type: "string" },
  mirror: { type: "string" },
  "public-key": { type: "string" },
  "modify-path": { type: "boolean" },
  "no-modify-path": { type: "boolean" },
  "no-setup": { type: "boolean" },
  "no-myst": { type: "boolean" },
} as const;

type Options = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>["values"];

function readOptions(): Options {
  try {
    return parseArgs({ options: OPTIONS }).values;
  } catch (error) {
    throw new UsageFailure(errorMessage(error), `The options are: --${Object.keys(OPTIONS).join(", --")}.`);
  }
}

const entryOf = (folder: string): string => join(folder, "cli", "mtenv.js");

/** An earlier mtenv stays until the new one is whole, and comes back if that cannot take its place. */
function putInPlace(folder: string): void {
  mkdirSync(dirname(folder), { recursive: true });
  const stage = mkdtempSync(join(dirname(folder), ".mtenv-install-"));
  const [fresh, old] = [join(stage, "new"), join(stage, "old")];
  try {
    for (const part of ["cli", "releases"]) cpSync(join(__dirname, "..", part), join(fresh, part), { recursive: true });
    if (existsSync(folder)) platform.rename(folder, old);
    platform.rename(fresh, folder);
  } finally {
    if (existsSync(old) && !existsSync(folder)) platform.rename(old, folder);
    attempt(() => rmSync(stage, { recursive: true, force: true, maxRetries: 3 }));
  }
}

function commandsFor(options: Options, isUpgrade: boolean): string[][] {
  const settings = (["public-key", "mirror"] as const).flatMap((key) => {
    const value = options[key];
    return value ? [["config", key, value]] : [];
  });
  const pathFlags = (["modify-path", "no-modify-path"] as const).filter((flag) => options[flag]);
  // Any command that opens the home writes mtenv.exe.
  const setup = options["no-setup"] ? ["versions", "--quiet"] : ["setup", ...pathFlags.map((flag) => `--${flag}`)];
  const myst = options["no-myst"] ? [] : [...(isUpgrade ? [["upgrade"]] : []), ["install", "latest"]];
  return [...settings, setup, ...myst];
}

function install(options: Options): void {
  const programs = join(process.env.LOCALAPPDATA || join(homedir(), "AppData", "Local"), "Programs");
  const folder = resolve(options.prefix ?? programs, "mtenv");
  const isUpgrade = existsSync(folder);
  if (isUpgrade && !existsSync(entryOf(folder))) {
    throw new Failure(`${folder} exists, and is not an mtenv.`, "Move it away, or choose another prefix.");
  }
  putInPlace(folder);
  console.log(`mtenv is installed in ${folder}`);
  for (const args of commandsFor(options, isUpgrade)) {
    const { status } = spawnSync(process.execPath, [entryOf(folder), ...args], { stdio: "inherit" });
    if (status !== 0) process.exit(status ?? 1);
  }
}

try {
  install(readOptions());
} catch (error) {
  reportFailure(toFailure(error));
}

// shims\myst.exe and shims\mtenv.exe, and what they start. The scripts lie in the home, so `myst` outlives mtenv.
import { mkdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, relative } from "node:path";
import { replaceFile, writeFileAtomically } from "../../home/files.js";
import type { Home } from "../../home/layout.js";
import { TRASH } from "../../home/moves.js";
import { ownedName } from "../../home/owner.js";
import { isFile, isPresent, isSameFile } from "../../support/disk.js";
import { attempt } from "../../support/failure.js";
import { launchFileOf, launchText, MYST_NODE_FLAGS, scriptOf } from "./launch-file.js";

type Files = Map<string, Buffer | string>;

const MYST_SCRIPT = "myst-shim.cjs";

export const mtenvScriptOf = (home: Home): string => join(home.state, "mtenv-shim.cjs");
const mystScriptOf = (home: Home): string => join(home.state, MYST_SCRIPT);
const nodeFileOf = (home: Home): string => join(home.state, "node-path");
const mtenvProgramOf = (home: Home): string => join(home.shims, "mtenv.exe");

/** In the bundle, these files lie beside this module. */
const bundled = (name: string): string => join(import.meta.dirname, name);

/** No start-up file sets MTENV_HOME on Windows, so mtenv.exe belongs to the home that it lies in. */
function mtenvScript(): string {
  return `const mtenv = ${JSON.stringify(bundled("mtenv.js"))};
if (require("node:fs").existsSync(mtenv)) {
  process.env.MTENV_HOME ||= require("node:path").dirname(__dirname);
  require(mtenv);
} else {
  console.error("error: mtenv is gone: there is no " + mtenv + ".\\nInstall it again, and run its \`setup\`.");
  process.exitCode = 127;
}
`;
}

/** The programs come last, so that none is there before what it needs. */
function shimFiles(home: Home): Files {
  const program = readFileSync(bundled("shim.exe"));
  const [node, myst, mtenv] = [nodeFileOf, mystScriptOf, mtenvScriptOf].map((of) => relative(home.shims, of(home)));
  return new Map<string, Buffer | string>([
    [nodeFileOf(home), `${process.execPath}\n`],
    [mystScriptOf(home), readFileSync(bundled("myst-shim.js"))],
    [mtenvScriptOf(home), mtenvScript()],
    [launchFileOf(home.shim), launchText(node, myst, MYST_NODE_FLAGS)],
    [launchFileOf(mtenvProgramOf(home)), launchText(node, mtenv)],
    [home.shim, program],
    [mtenvProgramOf(home), program],
  ]);
}

function staleAmong(files: Files): [string, Buffer | string][] {
  return [...files].filter(([path, content]) => !attempt(() => readFileSync(path).equals(Buffer.from(content))));
}

/** A program that runs cannot be replaced, but it can be renamed. A later command sweeps it up. */
function replaceProgram(path: string, content: Buffer | string): void {
  const aside = join(dirname(path), ownedName(TRASH));
  attempt(() => renameSync(path, aside));
  try {
    writeFileAtomically(path, content);
  } catch (error) {
    attempt(() => renameSync(aside, path));
    throw error;
  }
  attempt(() => rmSync(aside, { force: true }));
}

function writeStale(files: Files): void {
  for (const [path, content] of staleAmong(files)) {
    if (path.endsWith(".exe")) replaceProgram(path, content);
    else writeFileAtomically(path, content);
  }
}

export function areShimsCurrent(home: Home): boolean {
  return staleAmong(shimFiles(home)).length === 0;
}

export function ensureShims(home: Home): void {
  writeStale(shimFiles(home));
}

/** Whether a program is the shim of any home, or a copy of one. */
export function isWindowsShim(myst: string): boolean {
  return basename(scriptOf(myst) ?? "") === MYST_SCRIPT;
}

export function isShimOrCopy(home: Home, myst: string): boolean {
  const script = scriptOf(myst);
  return script !== undefined && (script === mystScriptOf(home) || isSameFile(script, mystScriptOf(home)));
}

/** False if another `myst` has the place. The copy names only files that the home keeps current. */
export function copyShim(home: Home, copy: string): boolean {
  if ([copy, launchFileOf(copy)].some(isPresent) && !isShimOrCopy(home, copy)) return false;
  mkdirSync(dirname(copy), { recursive: true });
  replaceFile(launchFileOf(copy), launchText(nodeFileOf(home), mystScriptOf(home), MYST_NODE_FLAGS));
  writeStale(new Map([[copy, readFileSync(home.shim)]]));
  return true;
}

/** mtenv.exe runs while it removes itself, so it can only be moved, to where Windows clears up. */
export function removeProgram(program: string): void {
  attempt(() => rmSync(program, { force: true }));
  if (isFile(program)) renameSync(program, join(tmpdir(), ownedName(TRASH)));
  rmSync(launchFileOf(program), { force: true });
}

export function programsOf(home: Home): string[] {
  return [home.shim, mtenvProgramOf(home)].filter((program) => [program, launchFileOf(program)].some(isFile));
}

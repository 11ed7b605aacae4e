import { dirname, isAbsolute, join } from "node:path";
import { realTarget } from "../home/files.js";
import { isExecutable, isFile, isSameFile, readStart } from "../support/disk.js";

const SHIM_MARK = "#!/bin/sh\n# mtenv shim:";

/** Every `myst` on PATH, in order. Empty and relative entries are skipped: a cloned repository could fill them. */
export function mystsOnPath(): string[] {
  return (process.env.PATH ?? "")
    .split(":")
    .filter((folder) => isAbsolute(folder))
    .map((folder) => `${folder}/myst`)
    .filter(isExecutable);
}

/** Whether this `myst` is the shim of any home, by whatever link. */
export function isShim(myst: string): boolean {
  if (readStart(myst).toString().startsWith(SHIM_MARK)) return true;
  // The shim of the original mtenv has no mark, but lies in a home.
  const above = dirname(dirname(realTarget(myst)));
  return isSameFile(myst, join(above, "shims", "myst")) && isFile(join(above, "global"));
}

export function systemMyst(): string | undefined {
  return mystsOnPath().find((myst) => !isShim(myst));
}

export function isOnPath(shim: string): boolean {
  return mystsOnPath().some((myst) => isSameFile(myst, shim));
}

import { dirname, isAbsolute, join, sep } from "node:path";
import { realTarget } from "../home/files.js";
import type { Home } from "../home/layout.js";
import { isFile, isSameFile, readStart } from "../support/disk.js";
import { IS_WINDOWS, platform } from "../support/platform.js";
import { isShimOrCopy, isWindowsShim } from "./windows/shims.js";

const SHIM_MARK = "#!/bin/sh\n# mtenv shim:";

/** Every `myst` on PATH, in order. Empty and relative entries are skipped: a cloned repository could fill them. */
export function mystsOnPath(): string[] {
  return platform
    .foldersIn(process.env.PATH ?? "")
    .filter((folder) => isAbsolute(folder))
    .flatMap((folder) => platform.spellings(`${folder}${sep}myst`))
    .filter(platform.isProgram);
}

/** Whether this `myst` is the shim of any home, by whatever link. */
export function isShim(myst: string): boolean {
  if (IS_WINDOWS) return isWindowsShim(myst);
  if (readStart(myst).toString().startsWith(SHIM_MARK)) return true;
  // The shim of the original mtenv has no mark, but lies in a home.
  const above = dirname(dirname(realTarget(myst)));
  return isSameFile(myst, join(above, "shims", "myst")) && isFile(join(above, "global"));
}

export function systemMyst(): string | undefined {
  return mystsOnPath().find((myst) => !isShim(myst));
}

export function isShimOf(home: Home, myst: string): boolean {
  return IS_WINDOWS ? isShimOrCopy(home, myst) : isSameFile(myst, home.shim);
}

export function isShimOnPath(home: Home): boolean {
  return mystsOnPath().some((myst) => isShimOf(home, myst));
}

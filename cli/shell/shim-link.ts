// The link that `setup --shims-dir` puts in a folder that is already on PATH. On Windows it is a copy.

import { mkdirSync, readFileSync, readlinkSync, symlinkSync, unlinkSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { replaceFile } from "../home/files.js";
import type { Home } from "../home/layout.js";
import { userHome } from "../support/caller.js";
import { isLink, isSameFile } from "../support/disk.js";
import { attempt, errorCode, Failure, toFailure } from "../support/failure.js";
import { platform } from "../support/platform.js";
import { copyShim, isShimOrCopy, removeProgram } from "./windows/shims.js";

function leadsToShim(home: Home, link: string): boolean {
  if (!platform.hasSymlinks) return isShimOrCopy(home, link);
  return isLink(link) && (isSameFile(link, home.shim) || resolve(dirname(link), readlinkSync(link)) === home.shim);
}

/** The recorded link, if it is still there and still ours. */
export function shimLink(home: Home): string | undefined {
  const recorded = attempt(() => readFileSync(home.shimsDirFile, "utf8")) ?? "";
  // The original mtenv recorded the folder as it was typed.
  const folder = recorded.replace(/\r?\n$/, "").replace(/^~(?=\/|$)/, () => userHome ?? "~");
  const link = join(folder, basename(home.shim));
  return isAbsolute(folder) && leadsToShim(home, link) ? link : undefined;
}

/** False if something else has the place. */
function tryLink(home: Home, link: string): boolean {
  try {
    if (!platform.hasSymlinks) return copyShim(home, link);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(home.shim, link);
    return true;
  } catch (error) {
    if (platform.hasSymlinks && leadsToShim(home, link)) return true;
    if (errorCode(error) === "EEXIST" && (error as NodeJS.ErrnoException).syscall === "symlink") return false;
    throw new Failure(toFailure(error, link).message, "Give --shims-dir a folder that you can write to.");
  }
}

export function removeShimLink(link: string): void {
  if (platform.hasSymlinks) unlinkSync(link);
  else removeProgram(link);
}

/** Links `folder`/myst to the shim, in place of an earlier link elsewhere. Returns the link. */
export function linkShim(home: Home, folder: string): string {
  if (isSameFile(folder, home.shims)) return home.shim;
  const earlier = shimLink(home);
  const link = join(folder, basename(home.shim));
  if (!tryLink(home, link)) {
    throw new Failure(
      `${link} already exists, and is not this mtenv's link.`,
      "Move it away yourself, or give --shims-dir another folder.",
    );
  }
  replaceFile(home.shimsDirFile, `${folder}\n`);
  if (earlier && !isSameFile(dirname(earlier), folder)) attempt(() => removeShimLink(earlier));
  return link;
}

// The link that `setup --shims-dir` puts in a folder that is already on PATH.
import { mkdirSync, readFileSync, readlinkSync, symlinkSync, unlinkSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { replaceFile } from "../home/files.js";
import type { Home } from "../home/layout.js";
import { userHome } from "../support/caller.js";
import { isLink, isSameFile } from "../support/disk.js";
import { attempt, errorCode, Failure, toFailure } from "../support/failure.js";

function leadsToShim(home: Home, link: string): boolean {
  return isLink(link) && (isSameFile(link, home.shim) || resolve(dirname(link), readlinkSync(link)) === home.shim);
}

/** The recorded link, if it is still there and still ours. */
export function shimLink(home: Home): string | undefined {
  const recorded = attempt(() => readFileSync(home.shimsDirFile, "utf8")) ?? "";
  // The original mtenv recorded the folder as it was typed.
  const folder = recorded.replace(/\r?\n$/, "").replace(/^~(?=\/|$)/, () => userHome ?? "~");
  return isAbsolute(folder) && leadsToShim(home, join(folder, "myst")) ? join(folder, "myst") : undefined;
}

function createLink(home: Home, link: string): void {
  try {
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(home.shim, link);
  } catch (error) {
    if (leadsToShim(home, link)) return;
    if (errorCode(error) === "EEXIST" && (error as NodeJS.ErrnoException).syscall === "symlink") {
      throw new Failure(
        `${link} already exists, and is not this mtenv's link.`,
        "Move it away yourself, or give --shims-dir another folder.",
      );
    }
    throw new Failure(toFailure(error, link).message, "Give --shims-dir a folder that you can write to.");
  }
}

/** Links `folder`/myst to the shim, in place of an earlier link elsewhere. Returns the link. */
export function linkShim(home: Home, folder: string): string {
  if (isSameFile(folder, home.shims)) return home.shim;
  const earlier = shimLink(home);
  const link = join(folder, "myst");
  createLink(home, link);
  replaceFile(home.shimsDirFile, `${folder}\n`);
  if (earlier && !isSameFile(dirname(earlier), folder)) attempt(() => unlinkSync(earlier));
  return link;
}

import {
  chmodSync,
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  rmSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { entriesOf, isLink, pathsIn } from "../support/disk.js";
import { attempt, errorCode } from "../support/failure.js";
import { platform } from "../support/platform.js";
import { isAbandoned, ownedName } from "./owner.js";

/** Where a path leads through any links, even if no file is there yet. */
export function realTarget(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw error;
    return isLink(path) ? realTarget(resolve(realpathSync.native(dirname(path)), readlinkSync(path))) : path;
  }
}

/** Puts a whole new file at `path` by one rename. It inherits the old one's owner and, unless given, its mode. */
export function writeFileAtomically(path: string, content: string | Buffer, mode?: number): void {
  const old = attempt(() => statSync(path));
  const finalMode = mode ?? old?.mode;
  const folder = dirname(path);
  // Recovery looks only in the home, and this may be a project or the user's own folder.
  for (const left of pathsIn(folder).filter(isAbandoned)) attempt(() => unlinkSync(left));
  const draft = join(folder, ownedName());
  try {
    const descriptor = openSync(draft, "wx", finalMode);
    try {
      writeFileSync(descriptor, content);
      if (old) attempt(() => fchownSync(descriptor, old.uid, old.gid));
      if (finalMode !== undefined) fchmodSync(descriptor, finalMode);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    platform.rename(draft, path);
  } catch (error) {
    attempt(() => rmSync(draft, { force: true }));
    // The user knows the file, not its draft.
    if (errorCode(error) !== "EBUSY") throw Object.assign(error as Error, { path, dest: undefined });
    // A file that is mounted by itself, as into a container, can only be written in place.
    writeFileSync(path, content);
  }
}

/** Replaces a file's content atomically. If it is a link, the link stays. */
export function replaceFile(path: string, content: string | Buffer, mode?: number): void {
  writeFileAtomically(realTarget(path), content, mode);
}

function makeFoldersWritable(path: string): void {
  if (!attempt(() => lstatSync(path).isDirectory())) return;
  attempt(() => chmodSync(path, 0o700));
  for (const entry of entriesOf(path)) makeFoldersWritable(join(path, entry));
}

/** Removes a file or folder, write-protected parts included. Never follows a link. */
export function removeTree(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch {
    makeFoldersWritable(path);
    rmSync(path, { recursive: true, force: true, maxRetries: 3 });
  }
}

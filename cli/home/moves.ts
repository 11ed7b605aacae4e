// Moving and deleting folders so that a build is whole or absent whenever mtenv is killed. One rename does that, but
// rename fails with EXDEV between mounts, and for a folder that comes from a lower layer of overlayfs.

import { closeSync, cpSync, fstatSync, lstatSync, openSync, rmdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { entriesOf, isFolder, isPresent } from "../support/disk.js";
import { attempt, errorCode } from "../support/failure.js";
import { platform } from "../support/platform.js";
import { removeTree } from "./files.js";
import { ownedName } from "./owner.js";

/** Ends the name of what may be incomplete: nothing is ever restored from it. */
export const TRASH = ".trash";
/** Lies in a folder that is being deleted where it stands, so that any command can finish that. */
const TOMBSTONE = ".mtenv-removed";

const TAKEN = ["ENOTEMPTY", "EEXIST", "ENOTDIR", "EISDIR"];

/** A folder that is open, or a file. */
interface Held {
  /** Leads to the same folder even after another command has put a new build at its path. */
  handle: string;
  isFolder: boolean;
  isIntact(): boolean;
}

function holding<Result>(path: string, action: (held: Held) => Result): Result {
  const isRealFolder = lstatSync(path).isDirectory();
  const descriptor = isRealFolder && platform.mayHaveProc ? attempt(() => openSync(path, "r")) : undefined;
  if (descriptor === undefined) return action({ handle: path, isFolder: isRealFolder, isIntact: () => true });
  try {
    const handle = [`/proc/self/fd/${descriptor}`].find(isFolder) ?? path;
    const isIntact = (): boolean =>
      !isPresent(join(handle, TOMBSTONE)) && entriesOf(handle).length > 0 && fstatSync(descriptor).nlink > 0;
    return action({ handle, isFolder: true, isIntact });
  } finally {
    closeSync(descriptor);
  }
}

function emptyFolder(folder: string): void {
  attempt(() => writeFileSync(join(folder, TOMBSTONE), "", { flag: "wx" }));
  // Without bin/myst it is no version, so that goes first.
  const rest = entriesOf(folder).filter((name) => name !== TOMBSTONE);
  for (const name of ["bin", ...rest, TOMBSTONE]) removeTree(join(folder, name));
}

function removeInPlace(path: string, { handle, isFolder }: Held): void {
  if (isFolder) {
    emptyFolder(handle);
    attempt(() => rmdirSync(path));
  } else {
    removeTree(path);
  }
}

/** Finishes deleting a folder, if that was begun where it stands. */
export function finishRemoval(path: string): void {
  if (!isPresent(join(path, TOMBSTONE))) return;
  holding(path, (held) => {
    if (held.isFolder && isPresent(join(held.handle, TOMBSTONE))) removeInPlace(path, held);
  });
}

/** False if `from` cannot be renamed to there, so that it must be copied or deleted piece by piece. */
function tryRename(from: string, to: string): boolean {
  try {
    platform.rename(from, to);
    return true;
  } catch (error) {
    if (errorCode(error) === "EXDEV") return false;
    throw error;
  }
}

/** Whether a rename gets from one folder to the other. Two mounts of one disk look alike in all but this. */
export function isOnSameMount(first: string, second: string): boolean {
  const [a, b] = [first, second].map((folder) => lstatSync(`${folder}/.`).dev);
  // Linux compares the mounts before it looks for the file.
  const absent = ownedName();
  return a === b && (attempt(() => tryRename(join(first, absent), join(second, absent))) ?? true);
}

function copyThenRemove(from: string, to: string, held: Held): boolean {
  const draft = join(dirname(to), ownedName(TRASH));
  const wasEmpty = held.isFolder && entriesOf(held.handle).length === 0;
  try {
    cpSync(from, draft, { recursive: true, verbatimSymlinks: true, preserveTimestamps: true });
    // Another command has begun to delete it, so the copy may lack a part.
    if (!wasEmpty && !held.isIntact()) return false;
    platform.rename(draft, to);
  } finally {
    removeTree(draft);
  }
  removeInPlace(from, held);
  return true;
}

/** `gone` and `taken` tell how another command got there first. */
export type MoveOutcome = "moved" | "gone" | "taken";

/** Moves a file or a folder. It appears whole at `to`, and only then leaves `from`. */
export function move(from: string, to: string): MoveOutcome {
  try {
    finishRemoval(from);
    return holding(from, (held) => tryRename(from, to) || copyThenRemove(from, to, held)) ? "moved" : "gone";
  } catch (error) {
    if (errorCode(error) === "ENOENT") return "gone";
    if (TAKEN.includes(errorCode(error))) return "taken";
    throw error;
  }
}

/** Takes `path` out of sight in one step, into `folder` if it can, and then deletes it. It needs no free space. */
export function discard(path: string, folder: string = dirname(path)): void {
  const name = ownedName(TRASH);
  const [trash, trashBeside] = [join(folder, name), join(dirname(path), name)];
  try {
    holding(path, (held) => {
      if (!(attempt(() => tryRename(path, trash)) || tryRename(path, trashBeside))) removeInPlace(path, held);
    });
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw error;
  }
  // What cannot be deleted now is swept by a later command.
  for (const place of [trash, trashBeside]) attempt(() => removeTree(place));
}

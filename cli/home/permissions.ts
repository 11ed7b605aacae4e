// Files in the home that belong to another user, as one run under sudo leaves them.
import { accessSync, constants, lstatSync, realpathSync, statSync } from "node:fs";
import { userInfo } from "node:os";
import { dirname } from "node:path";
import { isWritable, pathsIn } from "../support/disk.js";
import { attempt, errorCode, Failure, PermissionFailure } from "../support/failure.js";
import { plural, shellWord } from "../support/text.js";
import type { Home } from "./layout.js";

const ROOT = 0;

function* treeOf(path: string): Generator<{ path: string; uid: number; isFolder: boolean }> {
  const stats = attempt(() => lstatSync(path));
  if (!stats || stats.isSymbolicLink()) return;
  yield { path, uid: stats.uid, isFolder: stats.isDirectory() };
  if (stats.isDirectory()) for (const entry of pathsIn(path)) yield* treeOf(entry);
}

/** Whether the permissions refuse this, as opposed to a disk that is read-only for everyone. */
function isDenied(path: string, access: number): boolean {
  try {
    accessSync(path, access);
    return false;
  } catch (error) {
    return errorCode(error) === "EACCES";
  }
}

const uidOf = (path: string): number | undefined => attempt(() => statSync(path).uid);

/** Whose home this is. Undefined for one that is kept for everyone to read, such as root's in /opt. */
function rightfulOwner({ root }: Home): number | undefined {
  const me = process.geteuid?.();
  const owners = [root, dirname(root)].map(uidOf);
  if (me === ROOT) return owners.find((uid) => uid !== ROOT);
  return owners.includes(me) || isWritable(root) || isWritable(dirname(root)) ? me : undefined;
}

function describeForeign(home: Home, owner: number, [first, ...rest]: string[]): Failure {
  const name = owner === process.geteuid?.() ? attempt(() => userInfo().username) : undefined;
  const subject = rest.length === 0 ? `${first} belongs` : `${first} and ${plural(rest.length, "other file")} belong`;
  const holder = uidOf(first) === ROOT ? "root, as after a run under sudo" : "another user";
  return new Failure(
    `${subject} to ${holder}.`,
    `Run: sudo chown -R ${shellWord(name ?? String(owner))} ${shellWord(realpathSync.native(home.root))}`,
  );
}

/** Says which of mtenv's files the home's owner cannot change, and how to get them back. */
export function foreignFilesFailure(home: Home): Failure | undefined {
  const owner = rightfulOwner(home);
  if (owner === undefined) return undefined;
  const parts = [home.versions, home.shims, home.defaultFile, home.shimsDirFile, home.state];
  const [top] = treeOf(home.root);
  const foreign = [...(top ? [top] : []), ...parts.flatMap((part) => [...treeOf(part)])]
    // Root is denied nothing, so it can only look for its own files.
    .filter(
      ({ path, uid }) =>
        uid !== owner && (process.geteuid?.() === ROOT ? uid === ROOT : isDenied(path, constants.W_OK)),
    )
    .map(({ path }) => path);
  return foreign.length > 0 ? describeForeign(home, owner, foreign) : undefined;
}

/** Fails before anything is deleted, if another user's folder would stop that halfway. */
export function requireDeletable(tree: string): void {
  const me = process.geteuid?.();
  for (const { path, uid, isFolder } of treeOf(tree)) {
    if (!isFolder || uid === me) continue;
    const isLocked = isDenied(path, constants.R_OK) || (isDenied(path, constants.W_OK) && pathsIn(path).length > 0);
    if (isLocked) throw new PermissionFailure(path);
  }
}

/** Where another user's files may be why a path in the home was refused, says so in place of the general advice. */
export function withOwnerAdvice(home: Home, failure: Failure): Failure {
  const isInHome = failure instanceof PermissionFailure && `${failure.path}/`.startsWith(`${home.root}/`);
  const foreign = isInHome ? foreignFilesFailure(home) : undefined;
  return foreign ? new Failure(failure.message, `${foreign.message} ${foreign.hint}`) : failure;
}

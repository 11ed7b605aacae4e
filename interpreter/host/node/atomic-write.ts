// Replacing a file whole or not at all, even if the process or the machine stops: a draft beside it takes its name.
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  readlinkSync,
  rmdirSync,
  type Stats,
  statSync,
  unlinkSync,
} from "node:fs";
import { dirname, isAbsolute } from "node:path";
import { orUndefined } from "../errors.js";
import type { AtomicWriteOptions, Files } from "../files.js";
import { decodeUtf8 } from "../utf8.js";
import { openDescriptor } from "./descriptors.js";
import { nativePath } from "./native-path.js";
import { ifInterrupted } from "./signals.js";
import { writeAll } from "./transfer.js";

const PRIVATE = 0o600;
const PERMISSION_BITS = 0o7777;

/** The rename must replace what a link leads to, even if that is not there yet. The links are known not to loop. */
function followLinks(path: string): string {
  if (!lstatSync(nativePath(path), { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  const target = decodeUtf8(readlinkSync(nativePath(path), "buffer"));
  return followLinks(isAbsolute(target) ? target : `${dirname(path)}/${target}`);
}

function closeAfter(descriptor: number, work: (descriptor: number) => void): void {
  try {
    work(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function writePieces(descriptor: number, pieces: Iterable<Uint8Array>): void {
  for (const piece of pieces) writeAll(descriptor, piece);
}

function fillDraft(draft: number, pieces: Iterable<Uint8Array>, old: Stats | undefined): void {
  writePieces(draft, pieces);
  if (old) {
    // Only root may give a file away, and some file systems have no permissions.
    orUndefined(() => fchownSync(draft, old.uid, old.gid));
    orUndefined(() => fchmodSync(draft, old.mode & PERMISSION_BITS));
  }
  fsyncSync(draft);
}

function writeAtomically(
  rename: Files["rename"],
  path: string,
  pieces: Iterable<Uint8Array>,
  { createFolder, permissions }: AtomicWriteOptions = {},
): void {
  const old = statSync(nativePath(path), { throwIfNoEntry: false });
  // A device or a pipe has no content to replace, and must stay what it is.
  if (old && !old.isFile()) {
    closeAfter(openDescriptor(path, "w"), (descriptor) => writePieces(descriptor, pieces));
    return;
  }
  const kept = permissions === undefined ? old : undefined;
  if (kept) accessSync(nativePath(path), constants.W_OK);
  const target = followLinks(path);
  const folder = dirname(target);
  const ownFolder = createFolder?.(`${folder}/.myst-`);
  const draft = `${ownFolder ?? folder}/.myst-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  const removeFolder = (): void => void (ownFolder && orUndefined(() => rmdirSync(nativePath(ownFolder))));
  const discard = (): void => {
    orUndefined(() => unlinkSync(nativePath(draft)));
    removeFolder();
  };
  try {
    ifInterrupted(discard, () => {
      closeAfter(openDescriptor(draft, "wx", kept ? PRIVATE : permissions), (descriptor) =>
        fillDraft(descriptor, pieces, kept),
      );
      rename(draft, target);
    });
  } catch (error) {
    discard();
    throw error;
  }
  removeFolder();
  // This makes the new name last. Not every file system can do it.
  orUndefined(() => closeAfter(openDescriptor(folder, "r"), fsyncSync));
}

export const atomicWriter =
  (rename: Files["rename"]): Files["writeAtomically"] =>
  (...parameters) =>
    writeAtomically(rename, ...parameters);

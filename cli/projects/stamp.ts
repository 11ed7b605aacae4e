// A note in the home of how a project looked when a sync last left it in order. While it looks the same, the next sync
// need not resolve, nor read any library's files. A stamp only saves time: nothing is ever overwritten on its word.
import { lstatSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { writeFileAtomically } from "../home/files.js";
import type { Home } from "../home/layout.js";
import { attempt } from "../support/failure.js";
import { redact } from "../support/text.js";
import { isCommitLocked, LOCK_FILE, type Lock } from "./lock.js";
import { manifestTextIn } from "./manifest.js";
import { RECORD_FILE } from "./modules.js";
import { modulePath } from "./needs.js";

/** All that the outcome of a sync depends on. */
export interface SyncedState {
  folder: string;
  release: string | undefined;
  lock: Lock;
}

/** Any change to a file, or to a folder's entries, moves its change time, which no tool can set back. */
function statusOfTree(path: string): string {
  const status = lstatSync(path, { throwIfNoEntry: false });
  const own = `${status?.ino} ${status?.size} ${status?.ctimeMs}\n`;
  return status?.isDirectory()
    ? readdirSync(path).reduce((all, name) => all + statusOfTree(`${path}/${name}`), own)
    : own;
}

/** Credentials do not change what a sync chooses, and must not be stored. */
const manifestText = (folder: string): string =>
  (manifestTextIn(folder) ?? "").replace(/[^"]+/g, (part) => redact(part));

function stampOf({ folder, release, lock }: SyncedState): string {
  // People and scripts rewrite these quickly, and a clock may not tick between two writes. So their text counts.
  const files = [manifestText(folder), readFileSync(join(folder, LOCK_FILE), "utf8")];
  const libraries = [...lock].map(([name, library]) => {
    if (isCommitLocked(library)) return statusOfTree(`${folder}/${modulePath(name)}`);
    const place = resolve(folder, library.path);
    return `${lstatSync(`${place}/.`).ino} ${manifestText(place)}`;
  });
  return [folder, release, ...files, statusOfTree(join(folder, modulePath(RECORD_FILE))), ...libraries].join("\0");
}

/** Projects that come to share a file only take turns at it, since a stamp has the folder's path. */
function stampFile(home: Home, folder: string): string {
  return join(home.stamps, String(lstatSync(folder).ino));
}

export function isStamped(home: Home, state: SyncedState): boolean {
  return attempt(() => readFileSync(stampFile(home, state.folder), "utf8") === stampOf(state)) ?? false;
}

export function writeStamp(home: Home, state: SyncedState): void {
  attempt(() => {
    const stamp = stampOf(state);
    mkdirSync(home.stamps, { recursive: true });
    writeFileAtomically(stampFile(home, state.folder), stamp);
  });
}

// Builds enter and leave versions/ only by rename, so each is whole or absent whenever mtenv is killed.
import { mkdirSync, renameSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { entriesOf, isPresent } from "../support/disk.js";
import { attempt, toFailure } from "../support/failure.js";
import { withCleanup } from "../support/signals.js";
import { removeTree } from "./files.js";
import type { Home } from "./layout.js";
import { isAbandoned, ownedName } from "./owner.js";

/** Marks what is being deleted, and so may be incomplete: nothing is ever restored from it. */
const TRASH = ".trash";

/** Where, in a stage, the old build waits between the two renames of a swap. */
export function backupFolder(stage: string): string {
  return join(stage, "replaced");
}

/** Takes `path` out of sight in one step, into `folder`, and then deletes it. */
export function discard(path: string, folder: string = dirname(path)): void {
  const trash = join(folder, ownedName(TRASH));
  renameSync(path, trash);
  // What cannot be deleted now is swept by a later command.
  attempt(() => removeTree(trash));
}

/** Puts back a build whose swap did not finish, and deletes the stage. */
function closeStage(home: Home, stage: string): void {
  const backups = stage.endsWith(TRASH) ? [] : entriesOf(backupFolder(stage));
  for (const name of backups) {
    const place = join(home.versions, name);
    if (!isPresent(place)) renameSync(join(backupFolder(stage), name), place);
  }
  discard(stage);
}

function createStage(stage: string): void {
  try {
    mkdirSync(backupFolder(stage), { recursive: true });
  } catch (error) {
    // The stage does not exist, so the folder to mend is the one above it.
    throw toFailure(error, dirname(stage));
  }
}

/** Lends `action` a private folder from which a rename reaches versions/. */
export async function withStage<Result>(home: Home, action: (stage: string) => Promise<Result>): Promise<Result> {
  for (const folder of [home.versions, home.staging]) mkdirSync(folder, { recursive: true });
  const onOneDisk = statSync(home.staging).dev === statSync(home.versions).dev;
  const stage = join(onOneDisk ? home.staging : home.versions, ownedName());
  return withCleanup(
    () => attempt(() => closeStage(home, stage)),
    () => {
      createStage(stage);
      return action(stage);
    },
  );
}

/** Finishes or undoes what killed commands left. Those that still run are left alone. */
export function recover(home: Home): void {
  for (const folder of [home.staging, home.versions, home.root, home.shims, home.state, home.settings]) {
    for (const name of entriesOf(folder).filter(isAbandoned)) attempt(() => closeStage(home, join(folder, name)));
  }
}

// A stage is a private folder in which a build is prepared, and recovery clears those that killed commands left.
import { mkdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { pathsIn } from "../support/disk.js";
import { attempt, toFailure } from "../support/failure.js";
import { withCleanup } from "../support/signals.js";
import type { Home } from "./layout.js";
import { discard, finishRemoval, isOnSameMount, move, TRASH } from "./moves.js";
import { isName } from "./names.js";
import { ownedName, ownerState } from "./owner.js";

/** Where, in a stage, the old build waits between the two moves of a swap. */
export function backupFolder(stage: string): string {
  return join(stage, "replaced");
}

/** Puts back a build whose swap did not finish. That does no harm to a swap that goes on, which then starts again. */
function restoreBackups(home: Home, stage: string): void {
  if (stage.endsWith(TRASH)) return;
  for (const backup of pathsIn(backupFolder(stage)).filter((path) => isName(basename(path)))) {
    const place = join(home.versions, basename(backup));
    mkdirSync(home.versions, { recursive: true });
    finishRemoval(place);
    // One that stayed would come back after the version is uninstalled.
    if (move(backup, place) === "taken") discard(backup, stage);
  }
}

function closeStage(home: Home, stage: string): void {
  restoreBackups(home, stage);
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
  const stage = join(isOnSameMount(home.staging, home.versions) ? home.staging : home.versions, ownedName());
  return withCleanup(
    () => attempt(() => closeStage(home, stage)),
    () => {
      createStage(stage);
      return action(stage);
    },
  );
}

/** Finishes or undoes what killed commands left. Those that still run, or that may, keep their stages. */
export function recover(home: Home): void {
  for (const version of pathsIn(home.versions)) attempt(() => finishRemoval(version));
  const folders = [home.staging, home.versions, home.root, home.shims, home.state, home.settings, home.setAside];
  for (const path of folders.flatMap(pathsIn)) {
    const owner = ownerState(path);
    if (owner === "dead") attempt(() => closeStage(home, path));
    else if (owner === "unknown") attempt(() => restoreBackups(home, path));
  }
}

import { Flags } from "@oclif/core";
import { type LibraryChange, type SyncResult, sync } from "../operations/sync.js";
import { nearestProject } from "../projects/project.js";
import { MtenvCommand } from "./base.js";

export const forceFlag = Flags.boolean({
  description: "Replace fetched libraries that were edited. The edits are lost.",
});

const VERBS = { added: "Added", updated: "Updated", removed: "Removed", installed: "Installed" };

function lineOf({ name, change, from, to }: LibraryChange): string {
  return `${VERBS[change]} ${name} ${change === "updated" ? `${from} -> ${to}` : (to ?? from)}`;
}

/** What each command that syncs prints. */
export function syncLines({ myst, changes, libraries }: SyncResult): string[] {
  const count = libraries.length === 1 ? "1 library" : `${libraries.length} libraries`;
  return changes.length > 0 ? changes.map(lineOf) : [`Up to date: Myst ${myst} and ${count}`];
}

export class Sync extends MtenvCommand {
  static override summary = "Install the project's Myst and its libraries.";
  static override description =
    "Makes myst_modules/ match myst.lock, which it first makes or mends if myst.json asks for something else. A locked version that still fits never moves.";
  static override examples = ["mtenv sync", "mtenv sync --frozen"];
  static override enableJsonFlag = true;
  static override flags = {
    frozen: Flags.boolean({ description: "Fail instead of changing myst.lock." }),
    offline: Flags.boolean({ description: "Use only what was fetched before." }),
    force: forceFlag,
  };

  async run(): Promise<SyncResult> {
    const { flags } = await this.parse(Sync);
    const project = nearestProject();
    const result = await sync(this.context, project, flags);
    this.logLines(syncLines(result));
    return result;
  }
}

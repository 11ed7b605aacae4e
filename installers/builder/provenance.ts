import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { PROJECT, readProjectFile } from "./project.js";

/** Which commit is being built. Nothing in a build depends on the clock. */
export interface Provenance {
  readonly commit: string;
  /** The commit's date. */
  readonly built: string;
  /** The time that archives give their files, in whole seconds. */
  readonly modified: Date;
}

const UNKNOWN: Provenance = { commit: "unknown", built: "unknown", modified: new Date("2020-01-01T00:00:00Z") };

/** Asks git for the commit. It names the project's own .git, because a repository further up is another project's. */
function askOwnRepository(): string | undefined {
  const repository = join(PROJECT, ".git");
  if (!existsSync(repository)) return undefined;
  const args = ["--git-dir", repository, "show", "--no-patch", "--no-show-signature", "--format=%H %ct", "HEAD"];
  try {
    return execFileSync("git", args, { encoding: "utf8", stdio: ["ignore", "pipe", "ignore"] });
  } catch {
    return undefined;
  }
}

export function readProvenance(): Provenance {
  // `git archive` fills in commit.txt; see .gitattributes.
  const found = /^([0-9a-f]{40,}) (\d+)$/m.exec(askOwnRepository() ?? readProjectFile("installers/builder/commit.txt"));
  if (!found) return UNKNOWN;
  const modified = new Date(Number(found[2]) * 1000);
  return { commit: found[1], built: modified.toISOString().replace(".000", ""), modified };
}

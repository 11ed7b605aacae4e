import type { ReleaseFolder } from "../sources/release-folder.js";
import type { Context } from "../sources/source.js";
import { newerBuildOf } from "./available.js";
import { installFrom } from "./pipeline.js";
import { verify } from "./verify.js";

export type UpgradeStatus = "upgraded" | "current" | "linked" | "no-manifest" | "edited";

/** Reinstalls one version if it has a newer build, unless that would lose something of the user's. */
export async function upgrade(context: Context, name: string, folder: ReleaseFolder): Promise<UpgradeStatus> {
  const { status } = verify(context.home, name);
  if (status === "linked" || status === "no-manifest") return status;
  if (status === "differs") return "edited";
  const release = newerBuildOf(context.home, name, folder.releases);
  if (!release) return "current";
  await installFrom(context, folder.sourceOf(release), { name, force: true });
  return "upgraded";
}

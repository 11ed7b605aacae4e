import { resolve } from "node:path";
import type { Home } from "../home/layout.js";
import { requireName } from "../home/names.js";
import { launcherOf, linkBuild, versionFolder } from "../home/versions.js";
import { isShim } from "../shell/search-path.js";
import { isExecutable, isLink, isPresent, isSameFile } from "../support/disk.js";
import { Failure } from "../support/failure.js";

/** Registers a build that lives elsewhere, and returns its folder. Safe to repeat. */
export function link(home: Home, name: string, folder: string): string {
  const place = versionFolder(home, requireName(name));
  const build = resolve(folder);
  const hint = "Give the folder of a build: the one that holds bin/ and stdlib/.";
  if (!isExecutable(launcherOf(build))) throw new Failure(`${build} has no executable bin/myst.`, hint);
  if (isShim(launcherOf(build))) throw new Failure(`${launcherOf(build)} is mtenv's shim, not a build.`, hint);
  if (isLink(place) && isSameFile(place, build)) return build;
  if (isPresent(place)) {
    throw new Failure(
      `A version named ${name} already exists.`,
      `Choose another name, or run: mtenv uninstall ${name}`,
    );
  }
  linkBuild(home, name, build);
  return build;
}

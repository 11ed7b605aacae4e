import { basename, resolve } from "node:path";
import type { Home } from "../home/layout.js";
import { buildOf, isLinked } from "../home/links.js";
import { requireName } from "../home/names.js";
import { launcherOf, linkBuild, requireStorableName, versionFolder } from "../home/versions.js";
import { isShim } from "../shell/search-path.js";
import { isExecutable, isPresent, isSameFile } from "../support/disk.js";
import { Failure } from "../support/failure.js";

/** Registers a build that lives elsewhere, and returns its folder. Safe to repeat. */
export function link(home: Home, name: string, folder: string): string {
  const place = versionFolder(home, requireName(name));
  requireStorableName(home, name);
  const build = resolve(folder);
  const hint = "Give the folder of a build: the one that holds bin/ and stdlib/.";
  if (!isExecutable(launcherOf(build)))
    throw new Failure(`${build} has no executable bin/${basename(home.shim)}.`, hint);
  if (isShim(launcherOf(build))) throw new Failure(`${launcherOf(build)} is mtenv's shim, not a build.`, hint);
  if (isLinked(place) && isSameFile(buildOf(place), build)) return build;
  if (isPresent(place)) {
    throw new Failure(
      `A version named ${name} already exists.`,
      `Choose another name, or run: mtenv uninstall ${name}`,
    );
  }
  linkBuild(home, name, build);
  return build;
}

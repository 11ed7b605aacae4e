// Runs Myst in this process, from source.
import * as interpreter from "../../installers/launcher/exports.js";
import { sourceBuild } from "../../installers/source-build.js";
import { compilingOnce } from "../../interpreter/embedding/builds.js";
import type { Build } from "../../interpreter/loader/build.js";
import type { Version } from "../../interpreter/releases.js";
import { createRunner } from "./runner.js";

export type { RunOptions } from "./runner.js";

const builds = new Map<Version, Build>();

export function buildOf(release: Version) {
  if (!builds.has(release)) {
    const build = sourceBuild(release);
    builds.set(release, { ...build, library: compilingOnce(build.library, release) });
  }
  return builds.get(release) as Build;
}

export const interpreterOf = () => interpreter;
export const { runMyst, runCommand } = createRunner(interpreterOf, buildOf);

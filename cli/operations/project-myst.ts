// The Myst that a project runs on.
import { dirname, join } from "node:path";
import lessThan from "semver/functions/lt.js";
import validVersion from "semver/functions/valid.js";
import { readManifest } from "../home/build.js";
import type { Home } from "../home/layout.js";
import { readSetting } from "../home/settings.js";
import { runsOn } from "../projects/libraries.js";
import { MANIFEST_FILE } from "../projects/manifest.js";
import type { Project } from "../projects/project.js";
import { releaseNameOf } from "../selection/request.js";
import {
  type ConfiguredRequirement,
  defaultRequirement,
  nearestPin,
  variableRequirement,
} from "../selection/requirement.js";
import { noMatchFailure, noSelectionFailure, type Selection, select, trySelect } from "../selection/select.js";
import type { Context } from "../sources/source.js";
import { Failure } from "../support/failure.js";
import { Installer } from "./installer.js";

/** The first release whose `require` knows dependencies. */
const FIRST_WITH_DEPENDENCIES = "0.8.0";

export interface ProjectMyst {
  /** The installed name. */
  version: string;
  /** Undefined for a build that does not say, which gets the benefit of the doubt. */
  release: string | undefined;
  origin: string;
}

/** What selects `myst` in the project's own folder. */
export function projectRequirement(home: Home, { folder }: Project): ConfiguredRequirement | undefined {
  return variableRequirement() ?? nearestPin(folder) ?? defaultRequirement(home);
}

export function releaseOf({ version, path }: Selection): string | undefined {
  return validVersion(readManifest(dirname(dirname(path)))?.release ?? releaseNameOf(version)) ?? undefined;
}

/** Installs the project's Myst if it is missing. */
export async function ensureMyst(context: Context, project: Project, offline = false): Promise<ProjectMyst> {
  const { home, reporter } = context;
  const requirement = projectRequirement(home, project);
  if (!requirement) throw noSelectionFailure(home);
  if (!trySelect(home, requirement.requests)) {
    if (offline && /^https?:/i.test(readSetting(home, "mirror") ?? ""))
      throw new Failure(noMatchFailure(requirement).message, "It comes from a mirror, so run this without --offline.");
    const { name } = await new Installer(context).installRequirement(requirement);
    reporter.note(`Version ${name} of Myst is now installed`);
  }
  const selection = select(home, requirement);
  return { version: selection.version, release: releaseOf(selection), origin: requirement.origin };
}

export function requireDependencySupport({ release, origin }: ProjectMyst): void {
  if (release === undefined || !lessThan(release, `${FIRST_WITH_DEPENDENCIES}-0`)) return;
  throw new Failure(
    `Dependencies need Myst ${FIRST_WITH_DEPENDENCIES} or later, and ${origin} selects ${release}.`,
    `Pin a newer one, as with: mtenv local ${FIRST_WITH_DEPENDENCIES}`,
  );
}

export function requireFittingMyst({ folder, manifest }: Project, myst: ProjectMyst): void {
  if (manifest.dependencies.size > 0) requireDependencySupport(myst);
  if (runsOn(manifest, myst.release)) return;
  throw new Failure(
    `${join(folder, MANIFEST_FILE)} needs Myst ${manifest.myst}, and ${myst.origin} selects ${myst.release}.`,
    "Pin a release in that range with `mtenv local`, or change the range.",
  );
}

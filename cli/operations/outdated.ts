// Finds newer releases of a project's Myst and libraries. It changes nothing in the project.
import greaterThan from "semver/functions/gt.js";
import satisfies from "semver/functions/satisfies.js";
import { Libraries, runsOn, type Surroundings } from "../projects/libraries.js";
import { isCommitLocked, type Lock, type LockedCommit } from "../projects/lock.js";
import { isRange } from "../projects/manifest.js";
import { Modules } from "../projects/modules.js";
import { asksOf } from "../projects/needs.js";
import type { Project } from "../projects/project.js";
import { withRepositories } from "../projects/repositories.js";
import { shortCommit } from "../projects/source.js";
import { bestMatch } from "../selection/request.js";
import { trySelect } from "../selection/select.js";
import type { Context } from "../sources/source.js";
import { mapConcurrently } from "../support/jobs.js";
import { Installer } from "./installer.js";
import { currentLock } from "./list-libraries.js";
import { projectRequirement, releaseOf } from "./project-myst.js";

export interface Outdated {
  name: string;
  kind: "myst" | "library";
  /** Versions, or for a library that follows a ref, commits. */
  current: string;
  /** The newest that the pin, or every range, allows. */
  wanted: string;
  latest: string;
}

const newerOf = (current: string, other: string | undefined): string =>
  other !== undefined && greaterThan(other, current) ? other : current;

async function checkMyst(context: Context, project: Project): Promise<Outdated | undefined> {
  const { requests = [] } = projectRequirement(context.home, project) ?? {};
  if (requests.length === 0) return undefined;
  const names = (await new Installer(context).releases()).releases.map(({ name }) => name);
  const wanted = requests.flatMap((request) => bestMatch(request, names)?.slice(1) ?? []).at(0);
  const selection = trySelect(context.home, requests);
  const current = selection ? releaseOf(selection) : wanted;
  if (current === undefined) return undefined;
  const latest = newerOf(current, bestMatch("latest", names)?.slice(1));
  return { name: "myst", kind: "myst", current, wanted: newerOf(current, wanted), latest };
}

async function checkLibrary(
  surroundings: Surroundings,
  lock: Lock,
  name: string,
  locked: LockedCommit,
): Promise<Outdated> {
  const { project, release, repositories } = surroundings;
  const entry = project.manifest.dependencies.get(name);
  // myst.json may have credentials, which the lock never has.
  const url = entry && "git" in entry ? entry.git : locked.source;
  const { version: current, ref = "" } = locked;
  if (current === undefined) {
    const head = shortCommit(await repositories(url).commitOf(ref));
    return { name, kind: "library", current: shortCommit(locked.commit), wanted: head, latest: head };
  }
  const ranges = [asksOf(project.manifest), ...[...lock.values()].map(({ dependencies }) => dependencies)]
    .flatMap((asks) => (Object.hasOwn(asks, name) ? asks[name] : []))
    .filter(isRange);
  const offered = await new Libraries(surroundings).offeredFor({ name, source: { kind: "git", url } });
  let wanted = current;
  for (const { version = current, manifest } of offered) {
    const isAllowed = greaterThan(version, wanted) && ranges.every((range) => satisfies(version, range));
    if (isAllowed && runsOn(await manifest(), release)) wanted = version;
  }
  const latest = newerOf(wanted, offered.find(({ version = "" }) => satisfies(version, "*"))?.version);
  return { name, kind: "library", current, wanted, latest };
}

export async function findOutdated(context: Context, project: Project): Promise<Outdated[]> {
  const lock = currentLock(project);
  const myst = await checkMyst(context, project);
  const libraries = await withRepositories(context, "fresh", (repositories) => {
    const modules = new Modules(project.folder);
    const surroundings = { project, release: myst?.current, repositories, reporter: context.reporter, modules };
    return mapConcurrently([...lock], async ([name, locked]) =>
      isCommitLocked(locked) ? [await checkLibrary(surroundings, lock, name, locked)] : [],
    );
  });
  return [...(myst ? [myst] : []), ...libraries.flat()].filter(({ current, latest }) => current !== latest);
}

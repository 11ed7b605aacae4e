// Adds, removes and updates dependencies. Each edits myst.json in memory, and the sync that follows saves it.
import { realpathSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Libraries, type Library, runsOn, type Surroundings } from "../projects/libraries.js";
import { readLock } from "../projects/lock.js";
import { DEFAULT_MAIN, type Entry, isRange, MANIFEST_FILE, type Manifest, manifestIn } from "../projects/manifest.js";
import { withDependency, withoutDependency } from "../projects/manifest-edits.js";
import { Modules } from "../projects/modules.js";
import { modulePath, pathFromProject } from "../projects/needs.js";
import { folderHere, nearestProjectFolder, type Project, projectIn, projectWithText } from "../projects/project.js";
import { withRepositories } from "../projects/repositories.js";
import { fits, type Need } from "../projects/resolver.js";
import { isGitUrl, isLibraryName, isRef, NAME_RULE, problemWithUrl, repositoryKey } from "../projects/source.js";
import type { Context } from "../sources/source.js";
import { isFile, isFolder, isSameFile } from "../support/disk.js";
import { Failure, UsageFailure } from "../support/failure.js";
import { excerpt, listed, redact, shellWord } from "../support/text.js";
import { ensureMyst, requireDependencySupport } from "./project-myst.js";
import { type SyncResult, sync, syncLibraries } from "./sync.js";

export interface Addition {
  source: string;
  range?: string;
  ref?: string;
  name?: string;
  force?: boolean;
}

/** The entry to write, and the library's own myst.json if that could be told. */
interface Found {
  entry: Entry;
  manifest?: Manifest;
}

/** Refuses what makes no sense, before anything is installed or fetched. */
export function checkAddition({ source, range, ref, name }: Addition): void {
  const refuse = (cause: string, hint: string): never => {
    throw new UsageFailure(cause, hint);
  };
  if (name !== undefined && !isLibraryName(name)) refuse(`${excerpt(name)} cannot be a dependency's name.`, NAME_RULE);
  if (range !== undefined && ref !== undefined)
    refuse("A RANGE and --ref exclude each other.", "Give one or the other.");
  if (range !== undefined && !isRange(range))
    refuse(`${excerpt(range)} is not a range.`, 'Give one such as "^1.2". A branch or a commit goes after --ref.');
  if (ref !== undefined && !isRef(ref))
    refuse(`${excerpt(ref)} is not a git ref.`, "Give --ref a branch, a tag or a commit.");
  const problem = isGitUrl(source) ? problemWithUrl(source) : undefined;
  if (problem)
    refuse(`${excerpt(source)} ${problem}.`, "Give a URL such as https://example.com/slug.git, or a folder.");
  if (!isGitUrl(source) && (range ?? ref) !== undefined)
    refuse("A folder is used as it is, so it takes no RANGE or --ref.", "For its tags, give it as a file:// URL.");
}

function findFolder(project: Project, given: string): Found {
  const folder = resolve(given);
  if (given === "" || !isFolder(folder)) {
    throw new Failure(
      `There is no folder ${excerpt(given)}.`,
      "Give a folder, or a git URL with a scheme, as in https://example.com/slug.git. There is no registry of names.",
    );
  }
  if (isSameFile(folder, project.folder))
    throw new Failure("A project cannot depend on itself.", "Give another folder.");
  if (isFile(join(folder, "HEAD")) && isFolder(join(folder, "objects"))) {
    throw new Failure(
      `${excerpt(given)} is a bare git repository, so it has no files to use in place.`,
      `Give it as a URL: mtenv deps add ${shellWord(pathToFileURL(folder).href)}`,
    );
  }
  // The project's path is physical, so an absolute one must be too, or the way between them would be a detour.
  const path = pathFromProject(project.folder, folder === given ? realpathSync.native(folder) : folder);
  return { entry: { path }, manifest: manifestIn(folder) };
}

async function firstThatRuns(libraries: Library[], release: string | undefined): Promise<Library | undefined> {
  for (const library of libraries) if (runsOn(await library.manifest(), release)) return library;
  return undefined;
}

async function findInRepository(surroundings: Surroundings, { source: url, range, ref }: Addition): Promise<Found> {
  const need: Need = {
    name: lastPartOf(url),
    source: { kind: "git", url, ref },
    range: ref ? undefined : (range ?? "*"),
  };
  const offered = await new Libraries(surroundings).offeredFor(need);
  const fitting = offered.filter((library) => fits(library, need));
  // If none will do, the resolver says why.
  const best = (await firstThatRuns(fitting, surroundings.release)) ?? fitting[0];
  if (best === undefined && range === undefined) {
    const [branch = "BRANCH"] = await surroundings.repositories(url).branches();
    const hint = offered[0]
      ? `For a pre-release, give its version as the RANGE: ${offered[0].version}`
      : `Push a tag such as v1.0.0, or follow a branch with --ref ${branch}`;
    throw new Failure(`${redact(url)} has no release: none of its tags has the form vX.Y.Z or X.Y.Z.`, hint);
  }
  const version = ref === undefined ? (range ?? `^${best.version}`) : undefined;
  return { entry: { git: redact(url), version, ref }, manifest: await best?.manifest() };
}

function lastPartOf(source: string): string {
  const part = isGitUrl(source) ? repositoryKey(source).split(/[/:]/).findLast(Boolean) : basename(resolve(source));
  return (part ?? "").toLowerCase();
}

export async function addDependency(context: Context, addition: Addition): Promise<SyncResult> {
  const { reporter } = context;
  const { source, force } = addition;
  const project = projectIn(nearestProjectFolder() ?? folderHere());
  const myst = await ensureMyst(context, project);
  requireDependencySupport(myst);
  return withRepositories(context, "fresh", async (repositories) => {
    const surroundings = {
      project,
      release: myst.release,
      repositories,
      reporter,
      modules: new Modules(project.folder),
    };
    const { entry, manifest } = isGitUrl(source)
      ? await findInRepository(surroundings, addition)
      : findFolder(project, source);
    const name = addition.name ?? manifest?.name ?? lastPartOf(source);
    if (!isLibraryName(name))
      throw new Failure(`${excerpt(name)} cannot be a dependency's name.`, `Give it one with --name. ${NAME_RULE}`);
    const edited = projectWithText(project, withDependency(project.text, name, entry));
    const result = await syncLibraries(context, edited, myst, repositories, { force });
    if (redact(source) !== source)
      reporter.warn("The URL's credentials were not saved. Later fetches need a git credential helper.");
    if (project.manifest.dependencies.has(name) && edited.text !== project.text)
      reporter.note(`This replaces what ${MANIFEST_FILE} had for ${name}.`);
    const folder = resolve(project.folder, "path" in entry ? entry.path : modulePath(name));
    const main = manifest?.main ?? DEFAULT_MAIN;
    if (isFile(join(folder, main))) reporter.note(`Use it with: require "${name}"`);
    else reporter.note(`It has no ${main}, so name one of its files: require "${name}/FILE.mt"`);
    return result;
  });
}

function unknownName(name: string, known: string[]): Failure {
  const hint = known.length > 0 ? `It has ${listed(known)}.` : "It has none. `mtenv deps add SOURCE` adds one.";
  return new Failure(`This project has no dependency ${excerpt(name)}.`, hint);
}

export function removeDependencies(
  context: Context,
  project: Project,
  names: string[],
  force: boolean,
): Promise<SyncResult> {
  const { dependencies } = project.manifest;
  const unknown = names.find((name) => !dependencies.has(name));
  if (unknown !== undefined) {
    const askers = [...(readLock(project.folder) ?? [])].filter(([, library]) =>
      Object.hasOwn(library.dependencies, unknown),
    );
    if (askers.length === 0) throw unknownName(unknown, [...dependencies.keys()]);
    const hint = `It goes when ${listed(askers.map(([name]) => name))} no longer ${askers.length > 1 ? "need" : "needs"} it.`;
    throw new Failure(`${MANIFEST_FILE} does not list ${unknown}.`, hint);
  }
  return sync(context, projectWithText(project, names.reduce(withoutDependency, project.text)), { force });
}

/** With no names, it updates all. */
export function updateDependencies(
  context: Context,
  project: Project,
  names: string[],
  force: boolean,
): Promise<SyncResult> {
  const known = new Set([...project.manifest.dependencies.keys(), ...(readLock(project.folder)?.keys() ?? [])]);
  const unknown = names.find((name) => !known.has(name));
  if (unknown !== undefined) throw unknownName(unknown, [...known]);
  return sync(context, project, { force, updating: (name) => names.length === 0 || names.includes(name) });
}

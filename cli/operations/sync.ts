// Makes a project's lock and myst_modules/ match its myst.json. Every command that changes dependencies ends here.
import { join } from "node:path";
import { replaceFile, writeFileAtomically } from "../home/files.js";
import { chooseLibraries, staleLockFailure } from "../projects/choose.js";
import type { Library } from "../projects/libraries.js";
import {
  byKey,
  isCommitLocked,
  LOCK_FILE,
  type Lock,
  type LockedLibrary,
  lockText,
  readLock,
  sortedJson,
} from "../projects/lock.js";
import { MANIFEST_FILE, manifestTextIn } from "../projects/manifest.js";
import { Modules } from "../projects/modules.js";
import type { Project } from "../projects/project.js";
import { type Repositories, withRepositories } from "../projects/repositories.js";
import { shortCommit } from "../projects/source.js";
import { isStamped, writeStamp } from "../projects/stamp.js";
import type { Tree } from "../projects/tree.js";
import type { Context } from "../sources/source.js";
import { Failure } from "../support/failure.js";
import { mapConcurrently } from "../support/jobs.js";
import type { Reporter } from "../support/reporter.js";
import { listed } from "../support/text.js";
import { type ListedLibrary, listLibraries } from "./list-libraries.js";
import { ensureMyst, type ProjectMyst, requireFittingMyst } from "./project-myst.js";

export interface SyncOptions {
  frozen?: boolean;
  offline?: boolean;
  force?: boolean;
  /** The locked libraries that may move although they still fit. */
  updating?: (name: string) => boolean;
}

export interface LibraryChange {
  name: string;
  /** `installed` means that its folder was filled, and its entry in the lock stayed. */
  change: "added" | "updated" | "removed" | "installed";
  /** A version, a ref with its commit, or a path. */
  from: string | null;
  to: string | null;
}

export interface SyncResult {
  /** The installed name of the project's Myst. */
  myst: string;
  changes: LibraryChange[];
  libraries: ListedLibrary[];
}

function stateOf(library: LockedLibrary | undefined): string | null {
  if (!isCommitLocked(library)) return library?.path ?? null;
  const { version, ref = "", commit } = library;
  return version ?? (commit.startsWith(ref) ? shortCommit(commit) : `${ref} (${shortCommit(commit)})`);
}

function changesBetween(before: Lock, after: Lock, installed: string[]): LibraryChange[] {
  const commitOf = (library: LockedLibrary | undefined): string => (isCommitLocked(library) ? library.commit : "");
  return [...new Set([...before.keys(), ...after.keys()])].sort().flatMap((name): LibraryChange[] => {
    const [old, current] = [before.get(name), after.get(name)];
    const [from, to] = [stateOf(old), stateOf(current)];
    if (!old || !current) return [{ name, change: old ? "removed" : "added", from, to }];
    if (from !== to || commitOf(old) !== commitOf(current)) return [{ name, change: "updated", from, to }];
    return installed.includes(name) ? [{ name, change: "installed", from, to }] : [];
  });
}

function warnOfMovedTags(reporter: Reporter, before: Lock, after: Lock): void {
  for (const [name, current] of after) {
    const old = before.get(name);
    if (!isCommitLocked(old) || !isCommitLocked(current) || old.source !== current.source) continue;
    if (old.version === undefined || old.version !== current.version || old.commit === current.commit) continue;
    reporter.warn(
      `The tag of ${name} ${old.version} has moved from ${shortCommit(old.commit)} to ${shortCommit(current.commit)}.`,
    );
  }
}

function requireSameLock(before: Lock, after: Lock): void {
  const differs = (name: string): boolean =>
    sortedJson(before.get(name) ?? null) !== sortedJson(after.get(name) ?? null);
  const names = [...new Set([...before.keys(), ...after.keys()])].filter(differs);
  if (names.length > 0) throw staleLockFailure(`It is out of date for ${listed(names)}.`);
}

/** myst.json goes first, because the next sync mends a lock from it, and never the other way round. */
function saveFiles({ folder, text, savedText }: Project, lock: Lock | undefined): void {
  const manifest = join(folder, MANIFEST_FILE);
  if (manifestTextIn(folder) !== savedText) throw new Failure(`${manifest} was changed while mtenv ran.`, "Try again.");
  if (text !== savedText) replaceFile(manifest, text);
  // A link of this name could have come with a clone, and lead to any file.
  if (lock) writeFileAtomically(join(folder, LOCK_FILE), lockText(lock));
}

/** The part of a sync after Myst is installed. Nothing in the project changes before all is fetched and checked. */
export async function syncLibraries(
  { home, reporter }: Context,
  project: Project,
  myst: ProjectMyst,
  repositories: Repositories,
  { frozen = false, force = false, updating }: SyncOptions,
): Promise<SyncResult> {
  requireFittingMyst(project, myst);
  const stored = readLock(project.folder);
  const before: Lock = stored ?? new Map();
  if (frozen && !stored && project.manifest.dependencies.size > 0) throw staleLockFailure("There is none yet.");
  const state = { folder: project.folder, release: myst.release, lock: before };
  if (!updating && project.text === project.savedText && isStamped(home, state))
    return { myst: myst.version, changes: [], libraries: listLibraries(project, before) };

  const modules = new Modules(project.folder);
  const kept = new Map([...before].filter(([name]) => !updating?.(name)));
  const surroundings = { project, release: myst.release, repositories, reporter, modules };
  const chosen = await chooseLibraries(surroundings, kept, { frozen, isUpdating: updating !== undefined });
  const entryOf = async ([name, library]: [string, Library]): Promise<[string, LockedLibrary]> => [
    name,
    await library.locked(),
  ];
  const lock: Lock = new Map(await mapConcurrently([...chosen].sort(byKey), entryOf));
  if (frozen) requireSameLock(before, lock);

  const plan = modules.plan(lock, stored, force);
  const trees = new Map<string, Tree>();
  for (const name of plan.incoming) trees.set(name, (await chosen.get(name)?.files?.()) as Tree);
  const isLockCurrent = frozen || (stored !== undefined && lockText(stored) === lockText(lock));
  await modules.apply(lock, plan, trees, () => saveFiles(project, isLockCurrent ? undefined : lock));
  writeStamp(home, { ...state, lock });
  warnOfMovedTags(reporter, before, lock);
  return {
    myst: myst.version,
    changes: changesBetween(before, lock, plan.incoming),
    libraries: listLibraries(project, lock),
  };
}

export async function sync(context: Context, project: Project, options: SyncOptions): Promise<SyncResult> {
  const myst = await ensureMyst(context, project, options.offline);
  const online = options.updating ? "fresh" : "fresh-or-cached";
  return withRepositories(context, options.offline ? "offline" : online, (repositories) =>
    syncLibraries(context, project, myst, repositories, options),
  );
}

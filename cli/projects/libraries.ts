// The libraries that a project could use: the locked ones, each repository's releases, and folders. Nothing is read or
// fetched before the resolver asks, so a project that is in order needs neither git nor the cache.
import { posix, resolve } from "node:path";
import satisfies from "semver/functions/satisfies.js";
import { isFolder } from "../support/disk.js";
import { Failure } from "../support/failure.js";
import { once } from "../support/jobs.js";
import type { Reporter } from "../support/reporter.js";
import { redact } from "../support/text.js";
import { LOCK_FILE, type LockedCommit, type LockedLibrary } from "./lock.js";
import { EMPTY_MANIFEST, MANIFEST_FILE, type Manifest, manifestIn, openManifest, parseManifest } from "./manifest.js";
import type { Modules } from "./modules.js";
import { asksOf, libraryNeeds, modulePath, type Origin } from "./needs.js";
import type { Project } from "./project.js";
import type { Repositories } from "./repositories.js";
import type { Candidate, Need } from "./resolver.js";
import { type GitSource, shortCommit } from "./source.js";
import { checksumOf, requireSafeTree, requireStorableTree, type Tree } from "./tree.js";

export interface Library extends Candidate {
  manifest(): Promise<Manifest>;
  /** Its entry for the lock. */
  locked(): Promise<LockedLibrary>;
  /** Absent for a folder, which is used in place. */
  files?(): Promise<Tree>;
}

export interface Surroundings {
  project: Project;
  /** The release of Myst that the project runs on, if that can be told. */
  release: string | undefined;
  repositories: Repositories;
  reporter: Reporter;
  modules: Modules;
}

/** A folder inside a fetched library, which can be read before that is installed. */
interface InnerFolder {
  origin: Required<Origin>["fetched"];
  files(): Promise<Tree>;
}

export function runsOn({ myst }: Manifest, release: string | undefined): boolean {
  return myst === undefined || release === undefined || satisfies(release, myst, { includePrerelease: true });
}

function fetchedManifest(text: string | null | undefined, label: string, folder = ""): Manifest {
  if (typeof text !== "string") return EMPTY_MANIFEST;
  const hint = "Ask for another version of the library, or tell its author.";
  return parseManifest(openManifest(`${label}: ${posix.join(folder, MANIFEST_FILE)}`, text, hint));
}

function manifestText(tree: Tree, folder = ""): string | undefined {
  const wanted = posix.join(folder, MANIFEST_FILE);
  return tree.find(({ path }) => path === wanted)?.content.toString();
}

export class Libraries {
  /** By the need that names each. */
  private readonly innerFolders = new WeakMap<Need["source"], InnerFolder>();

  constructor(private readonly surroundings: Surroundings) {}

  /** All that a need's source offers now, newest first. */
  async offeredFor({ name, source }: Need): Promise<Library[]> {
    if (source.kind === "folder") return [this.inFolder(name, source.path, this.innerFolders.get(source))];
    const repository = this.surroundings.repositories(source.url);
    if (source.ref !== undefined)
      return [this.atCommit(name, source, { commit: await repository.commitOf(source.ref) })];
    return (await repository.releases()).map((release) => this.atCommit(name, source, release));
  }

  /** With `locked`, its files must be the ones that the lock sums. */
  atCommit(
    name: string,
    source: GitSource,
    { version, commit }: Pick<LockedCommit, "version" | "commit">,
    locked?: LockedCommit,
  ): Library {
    const { repositories, modules } = this.surroundings;
    const label = `${name} ${version ?? `at ${source.ref}`}`;
    const installed = once(() => locked && modules.intactTree(name, locked));
    const files = once(async () => installed() ?? this.fetch(name, source, commit, label, locked));
    const manifest = once(async () => {
      const known = locked ? undefined : repositories(source.url).knownManifest(commit);
      return fetchedManifest(known === undefined ? manifestText(await files()) : known, label);
    });
    const fetched = { name, url: source.url };
    return {
      name,
      version,
      files,
      manifest,
      inspect: once(async () => this.inspect(await manifest(), { label, path: modulePath(name), fetched }, files)),
      locked: async () => ({
        source: redact(source.url),
        version,
        ref: source.ref,
        commit,
        sha256: locked?.sha256 ?? checksumOf(await files()),
        dependencies: asksOf(await manifest()),
      }),
    };
  }

  private inFolder(name: string, path: string, inner: InnerFolder | undefined): Library {
    const folder = resolve(this.surroundings.project.folder, path);
    const manifest = once(async () => {
      if (inner === undefined && isFolder(folder)) return manifestIn(folder);
      const tree = (await inner?.files()) ?? [];
      const within = inner ? posix.relative(modulePath(inner.origin.name), path) : path;
      if (inner && (within === "" || tree.some((file) => file.path.startsWith(`${within}/`))))
        return fetchedManifest(manifestText(tree, within), inner.origin.name, within);
      throw new Failure(
        `The dependency ${name} is the folder ${folder}, which does not exist.`,
        `Put it there, or mend its \`path\` in the ${MANIFEST_FILE} that lists it.`,
      );
    });
    const origin = { label: name, path, fetched: inner?.origin };
    return {
      name,
      manifest,
      inspect: once(async () => this.inspect(await manifest(), origin, inner?.files)),
      locked: async () => ({ path, dependencies: asksOf(await manifest()) }),
    };
  }

  private inspect(
    manifest: Manifest,
    origin: Origin,
    files?: () => Promise<Tree>,
  ): Awaited<ReturnType<Library["inspect"]>> {
    const { project, release } = this.surroundings;
    if (!runsOn(manifest, release)) return { needsMyst: manifest.myst as string };
    const needs = libraryNeeds(project, manifest, origin);
    for (const { name, source } of needs) {
      if (source.kind === "folder" && origin.fetched && files && !project.manifest.dependencies.has(name))
        this.innerFolders.set(source, { origin: origin.fetched, files });
    }
    return { needs };
  }

  /** Whether this need names a folder inside a fetched library, which differs from one version of that to the next. */
  isInner({ source }: Need): boolean {
    return this.innerFolders.has(source);
  }

  private async fetch(
    name: string,
    { url }: GitSource,
    commit: string,
    label: string,
    locked?: LockedCommit,
  ): Promise<Tree> {
    const { repositories, reporter } = this.surroundings;
    const repository = repositories(url);
    const tree = await repository.files(commit, label);
    const tagged = repository.knownReleases()?.find(({ version }) => version === locked?.version)?.commit;
    const move = tagged && tagged !== commit ? `The tag of ${label} has moved to ${shortCommit(tagged)}.` : undefined;
    const relock = `If it was edited, restore ${LOCK_FILE} from git. To trust what the repository has now, run: mtenv deps update ${name}`;
    if (tree === undefined) {
      const cause = `${repository.label} does not have the commit ${commit}${locked ? `, which ${LOCK_FILE} has` : ""} for ${label}.`;
      throw new Failure(move ? `${cause} ${move}` : cause, locked ? relock : "Check that it was pushed.");
    }
    requireSafeTree(tree, label);
    requireStorableTree(tree, name, label);
    if (locked && checksumOf(tree) !== locked.sha256) {
      throw new Failure(
        `The files of ${label}, at ${shortCommit(commit)}, do not match the sha256 in ${LOCK_FILE}.`,
        relock,
      );
    }
    if (move) reporter.warn(`${move} ${LOCK_FILE} keeps ${shortCommit(commit)}.`);
    return tree;
  }
}

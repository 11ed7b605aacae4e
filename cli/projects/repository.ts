// One git repository as a command sees it: through the home's cache, which it fills when it must and may.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import compareBuilds from "semver/functions/compare-build.js";
import validVersion from "semver/functions/valid.js";
import { CacheEntry, type RepositoryRecord } from "../home/library-cache.js";
import type { Context } from "../sources/source.js";
import { isFolder } from "../support/disk.js";
import { Failure } from "../support/failure.js";
import { redact } from "../support/text.js";
import { FetchFailure, fetchFailure, type GitPlace, type GitResult, runGitOnline } from "./git.js";
import { MANIFEST_FILE } from "./manifest.js";
import { readCommit, readObjects } from "./objects.js";
import { repositoryKey } from "./source.js";
import type { Tree } from "./tree.js";

/** How a command gets a repository's tags: only from the cache, from there if the network fails, or only afresh. */
export type Freshness = "offline" | "fresh-or-cached" | "fresh";

export interface Access extends Context {
  freshness: Freshness;
  /** Returns a private folder, which goes when the command ends. */
  scratch(): string;
}

export interface Release {
  version: string;
  commit: string;
}

type Refs = RepositoryRecord["refs"];

const FETCH = ["fetch", "--quiet", "--no-tags", "--no-recurse-submodules", "--"];
const BRANCHES_AND_TAGS = ["+refs/heads/*:refs/heads/*", "+refs/tags/*:refs/tags/*"];
const DAMAGED_STORE =
  /bad object|corrupt|did not send all|unresolved delta|inflate|index file|packfile|missing \w+ object/i;

const isBranchOrTag = (ref: string): boolean => /^refs\/(heads|tags)\//.test(ref);

/** An annotated tag has a second line, marked `^{}`, with its commit. */
function parseRefs(listing: Buffer): Refs {
  const lines = [...listing.toString().matchAll(/^([0-9a-f]{40})\t(HEAD|refs\/[^\s^]+)/gm)];
  return Object.fromEntries(lines.map(([, commit, ref]) => [ref, commit]));
}

/** Newest first. If a version has a tag with a `v` and one without, the first counts. */
function releasesAmong(refs: Refs): Release[] {
  const commits = new Map<string, string>();
  for (const [ref, commit] of Object.entries(refs)) {
    const [, prefix, version] = /^refs\/tags\/(v?)(\d.*)$/.exec(ref) ?? [];
    if (version && validVersion(version) && (prefix || !commits.has(version))) commits.set(version, commit);
  }
  return [...commits]
    .map(([version, commit]) => ({ version, commit }))
    .sort((one, other) => compareBuilds(other.version, one.version));
}

export class Repository {
  /** The URL for messages. */
  readonly label: string;
  private readonly cache: CacheEntry;
  private record: RepositoryRecord | undefined;
  private refreshing: Promise<RepositoryRecord> | undefined;
  private listing: Promise<RepositoryRecord> | undefined;
  private gitFolder: string | undefined;
  private wasEmptied = false;

  constructor(
    private readonly access: Access,
    private readonly url: string,
  ) {
    this.label = redact(url);
    this.cache = new CacheEntry(access.home, repositoryKey(url));
    this.record = this.cache.read();
  }

  async releases(): Promise<Release[]> {
    return releasesAmong((await this.list()).refs);
  }

  /** The releases as they were last seen, without asking. */
  knownReleases(): Release[] | undefined {
    return this.record && releasesAmong(this.record.refs);
  }

  async branches(): Promise<string[]> {
    const { refs } = await this.list();
    const isDefault = (ref: string): number => Number(refs[ref] === refs.HEAD);
    const heads = Object.keys(refs).filter((ref) => ref.startsWith("refs/heads/"));
    return heads.sort((one, other) => isDefault(other) - isDefault(one)).map((ref) => ref.slice("refs/heads/".length));
  }

  async commitOf(ref: string): Promise<string> {
    const { refs } = await this.list();
    const name = [ref, `refs/tags/${ref}`, `refs/heads/${ref}`].find((full) => Object.hasOwn(refs, full));
    if (name) return refs[name];
    if (/^[0-9a-f]{40}$/i.test(ref)) return ref.toLowerCase();
    const [found] = /^[0-9a-f]{4,}$/i.test(ref) ? await readObjects(this.place(), [`${ref}^{commit}`]) : [];
    if (found) return found.id;
    throw new Failure(
      `${this.label} has no branch, tag or commit ${ref}.`,
      "Check its spelling, and that it was pushed.",
    );
  }

  /** The text of a release's myst.json, null if it has none, or undefined if only the commit's files can tell. */
  knownManifest(commit: string): string | null | undefined {
    return this.record?.manifests[commit];
  }

  /** The files of a commit, whether or not a ref still leads to it. Undefined if the repository no longer has it. */
  async files(commit: string, label: string): Promise<Tree | undefined> {
    const read = async (): Promise<Tree | undefined> =>
      isFolder(this.cache.objects) ? readCommit(this.place(), commit, label) : undefined;
    const cached = await read();
    if (cached) return cached;
    if (this.access.freshness === "offline") throw this.notCached(label);
    const { refs } = await this.refresh();
    const listed = await read();
    if (listed) return listed;
    const ref = Object.keys(refs).find((name) => refs[name] === commit);
    if (ref && isBranchOrTag(ref)) return this.empty() ? this.files(commit, label) : undefined;
    await this.online([...FETCH, this.url, ref ?? commit]);
    return read();
  }

  private notCached(what: string): Failure {
    return new Failure(
      `${what} is not in the cache, and --offline was given.`,
      "Run `mtenv sync` once with a network.",
    );
  }

  private list(): Promise<RepositoryRecord> {
    const { freshness, reporter } = this.access;
    if (freshness === "offline")
      return this.record ? Promise.resolve(this.record) : Promise.reject(this.notCached(this.label));
    this.listing ??= this.refresh().catch((error: unknown) => {
      if (!(error instanceof FetchFailure && freshness === "fresh-or-cached" && this.record)) throw error;
      reporter.warn(`${this.label} could not be read, so its versions are those in the cache.`);
      return this.record;
    });
    return this.listing;
  }

  private refresh(): Promise<RepositoryRecord> {
    this.refreshing ??= this.fetchChanges();
    return this.refreshing;
  }

  private async fetchChanges(): Promise<RepositoryRecord> {
    const listing = await this.online(["ls-remote", "--", this.url]);
    if (listing.failed) throw fetchFailure(this.url, listing.log);
    if (/^[0-9a-f]{64}\t/.test(listing.stdout.toString("latin1", 0, 65))) {
      throw new Failure(
        `${this.label} is in git's SHA-256 object format, which mtenv cannot read.`,
        "Clone it yourself, and add its folder with `mtenv deps add`.",
      );
    }
    const refs = parseRefs(listing.stdout);
    const known = this.record;
    if (known && JSON.stringify(known.refs) === JSON.stringify(refs)) return known;

    if (Object.keys(refs).some((ref) => isBranchOrTag(ref) && known?.refs[ref] !== refs[ref])) {
      this.access.reporter.note(`Fetching ${this.label}`);
      const { failed, log } = await this.online([...FETCH, this.url, ...BRANCHES_AND_TAGS]);
      if (failed && DAMAGED_STORE.test(log) && this.empty()) return this.refresh();
      if (failed) throw fetchFailure(this.url, log);
    }
    this.record = { refs, manifests: await this.readManifests(releasesAmong(refs)) };
    this.cache.write(this.record);
    return this.record;
  }

  /** Asks for each release's tree too, to tell one without a myst.json from one that did not arrive. */
  private async readManifests(releases: Release[]): Promise<RepositoryRecord["manifests"]> {
    const names = releases.flatMap(({ commit }) => [`${commit}^{tree}`, `${commit}:${MANIFEST_FILE}`]);
    const objects = await readObjects(this.place(), names);
    const entries = releases.flatMap(({ commit }, index) => {
      const [tree, manifest] = objects.slice(2 * index);
      return tree ? [[commit, manifest?.type === "blob" ? manifest.content.toString() : null]] : [];
    });
    return Object.fromEntries(entries);
  }

  /** Drops a cache entry that has proved damaged, so that all is fetched again. False if that was already tried. */
  private empty(): boolean {
    if (this.wasEmptied) return false;
    this.wasEmptied = true;
    this.cache.remove();
    this.record = this.refreshing = this.gitFolder = undefined;
    return true;
  }

  private online(args: string[]): Promise<GitResult> {
    return runGitOnline(this.place(), this.url, args);
  }

  /** Makes a bare repository of this command's own around the cache's objects. Its refs tell a server what we have. */
  private place(): GitPlace {
    if (this.gitFolder === undefined) {
      const folder = join(this.access.scratch(), `${this.cache.id}${this.wasEmptied ? "-again" : ""}`);
      this.cache.create();
      mkdirSync(join(folder, "refs"), { recursive: true });
      writeFileSync(join(folder, "HEAD"), "ref: refs/unborn\n");
      writeFileSync(join(folder, "config"), "[core]\nbare = true\n");
      const commits = new Set(
        Object.entries(this.record?.refs ?? {}).flatMap(([ref, commit]) => (isBranchOrTag(ref) ? commit : [])),
      );
      writeFileSync(
        join(folder, "packed-refs"),
        [...commits].map((commit) => `${commit} refs/cached/${commit}\n`).join(""),
      );
      this.gitFolder = folder;
    }
    return { folder: this.gitFolder, objects: this.cache.objects };
  }
}

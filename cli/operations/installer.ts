import { type Origin, readReceipt } from "../home/build.js";
import { compareNames, isName, isReleaseName } from "../home/names.js";
import { readSetting } from "../home/settings.js";
import { installedNames, isInstalled, versionFolder, writeDefault } from "../home/versions.js";
import { asksForRelease, bestMatch, releaseNameOf } from "../selection/request.js";
import { defaultRequirement, type Requirement } from "../selection/requirement.js";
import { noMatchFailure, trySelect } from "../selection/select.js";
import { archiveSource, isArchiveLocation } from "../sources/archive.js";
import { openReleases, type ReleaseFolder } from "../sources/release-folder.js";
import type { Release } from "../sources/release-index.js";
import type { Context, Source } from "../sources/source.js";
import { Failure } from "../support/failure.js";
import { excerpt, redact } from "../support/text.js";
import { type Installation, installFrom } from "./pipeline.js";

export interface InstallOptions {
  force?: boolean;
  mirror?: string;
  repo?: string;
  sha256?: string;
}

function isCommit(request: string): boolean {
  return /^[0-9a-f]{7,40}$/i.test(request);
}

/** `feature/x` as `feature-x`. A tag does not get the name of the release that it looks like. */
function nameOfRef(ref: string): string {
  const name = ref.replace(/[^A-Za-z0-9._+-]+/g, "-").slice(0, 200);
  return isName(name) && (isCommit(name) || !asksForRelease(name)) ? name : `git-${name}`;
}

/** Turns requests into sources, and sends them through the pipeline. It reads each index once. */
export class Installer {
  private readonly context: Context;
  private readonly options: InstallOptions;
  private readonly folders = new Map<string | undefined, Promise<ReleaseFolder>>();

  constructor(context: Context, options: InstallOptions = {}) {
    this.context = context;
    this.options = options;
  }

  /** The source of releases. `fallback` is a mirror to use if none is given or set. */
  releases(fallback?: string): Promise<ReleaseFolder> {
    const mirror = this.options.mirror || readSetting(this.context.home, "mirror") || fallback;
    const folder = this.folders.get(mirror) ?? openReleases(this.context, mirror);
    this.folders.set(mirror, folder);
    return folder;
  }

  /** Whatever a user typed: a release, a range, an installed name, an archive or a commit. */
  async install(request: string, name?: string): Promise<Installation> {
    const { context, options } = this;
    if (isArchiveLocation(request)) return this.place(archiveSource(context, request, options.sha256), name);
    if (name === undefined && releaseNameOf(request) === undefined && isInstalled(context.home, request)) {
      return options.force ? this.reinstall(request) : { name: request, isNew: false };
    }
    return isCommit(request) ? this.installRef(request, name) : this.installRelease(request, name);
  }

  async installRef(ref: string, name?: string): Promise<Installation> {
    const source: Source = async (stage) => (await this.gitSource(ref))(stage);
    return this.place(source, name ?? nameOfRef(ref));
  }

  /** The first of a pin's requests that is installed or on offer. A pin can bring in nothing but a release. */
  async installRequirement(requirement: Requirement): Promise<Installation> {
    for (const request of requirement.requests) {
      const selection = trySelect(this.context.home, [request]);
      if (selection && !(this.options.force && asksForRelease(request)))
        return { name: selection.version, isNew: false };
      if (asksForRelease(request) && (await this.findRelease(request))) return this.installRelease(request);
    }
    const release = requirement.requests.find(asksForRelease);
    if (release) throw this.notOffered(release, await this.releases(), requirement.origin);
    throw new Failure(
      noMatchFailure(requirement).message,
      "A pin installs only releases. For any other build, run `mtenv install SOURCE NAME` or `mtenv link NAME DIR`.",
    );
  }

  /** A release on offer that a pin's range prefers to the installed one that it selects. */
  async newerRelease({ requests }: Requirement, installed: string): Promise<Release | undefined> {
    const request = requests.find((each) => bestMatch(each, [installed]));
    if (request === undefined || releaseNameOf(request) || !isReleaseName(installed)) return undefined;
    // What is installed works without the index, so a mirror that is down must not fail the command.
    const release = await this.findRelease(request).catch(() => undefined);
    return release && compareNames(release.name, installed) > 0 ? release : undefined;
  }

  /** Fetches an installed version again from where it came, and swaps that in. */
  async reinstall(name: string): Promise<Installation> {
    const origin = readReceipt(versionFolder(this.context.home, name))?.origin ?? this.guessOrigin(name);
    return installFrom(this.context, await this.sourceOf(origin), { name, force: true });
  }

  async findRelease(request: string, folder?: ReleaseFolder): Promise<Release | undefined> {
    const { releases } = folder ?? (await this.releases());
    const names = releases.map((release) => release.name);
    // The second reading finds a prerelease by its number alone.
    const name = bestMatch(request, names) ?? `v${request}`;
    return releases.find((release) => release.name === name);
  }

  private async installRelease(request: string, name?: string): Promise<Installation> {
    // What is already there needs no index, and so no network.
    const knownName = name ?? releaseNameOf(request);
    if (knownName && !this.options.force && isInstalled(this.context.home, knownName)) {
      return this.settle({ name: knownName, isNew: false });
    }
    const folder = await this.releases();
    const release = await this.findRelease(request);
    if (!release) throw this.notOffered(request, folder);
    return this.place(folder.sourceOf(release), name ?? release.name);
  }

  private async place(source: Source, name: string | undefined): Promise<Installation> {
    return this.settle(await installFrom(this.context, source, { name, force: this.options.force }));
  }

  /** Fills an empty default. An only version counts even if it was there, since its install may have been killed. */
  private settle(installation: Installation): Installation {
    const { home, reporter } = this.context;
    if (!defaultRequirement(home) && (installation.isNew || installedNames(home).length === 1)) {
      writeDefault(home, installation.name);
      reporter.note(`${installation.name} is now the default.`);
    }
    return installation;
  }

  private guessOrigin(name: string): Origin {
    const release = releaseNameOf(name)?.slice(1);
    if (release) return { source: "bundled", release };
    throw new Failure(
      `mtenv has no record of where ${name} came from.`,
      `Name its source: mtenv install SOURCE ${name} --force`,
    );
  }

  private async sourceOf(origin: Origin): Promise<Source> {
    if (origin.source === "archive") return archiveSource(this.context, origin.location, origin.sha256);
    if (origin.source === "git") return this.gitSource(origin.commit, origin.repo);
    const folder = await this.releases(origin.source === "mirror" ? origin.url : undefined);
    const release = await this.findRelease(origin.release, folder);
    if (!release) throw this.notOffered(origin.release, folder);
    return folder.sourceOf(release);
  }

  private async gitSource(ref: string, recordedRepo?: string): Promise<Source> {
    const setting = readSetting(this.context.home, "repo");
    // The record has no credentials, and the setting may.
    const isSettingRight = recordedRepo === undefined || redact(setting ?? "") === recordedRepo;
    const repo = this.options.repo || (isSettingRight ? setting : recordedRepo);
    if (!repo) {
      throw new Failure(
        `${ref} would be built from git, and no repository is set.`,
        "Give --repo URL, or set one with: mtenv config repo URL",
      );
    }
    const { gitSource } = await import("../sources/git.js");
    return gitSource(this.context, repo, ref);
  }

  private notOffered(request: string, { label, releases }: ReleaseFolder, origin?: string): Failure {
    const newest = releases.at(-1);
    return new Failure(
      `No release of Myst matches ${excerpt(request)}${origin ? ` (asked for by ${origin})` : ""} in ${label}.`,
      `\`mtenv available\` lists what is on offer${newest ? `, up to ${newest.name}` : ""}.`,
    );
  }
}

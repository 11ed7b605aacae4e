// The one way into versions/: fetch, verify, unpack into a stage, smoke-test, rename.

import { join } from "node:path";
import satisfies from "semver/functions/satisfies.js";
import { MANIFEST_FILE, MANIFEST_FORMAT, type Manifest, readManifest, writeInstallRecords } from "../home/build.js";
import { differencesOf } from "../home/differences.js";
import { moveToCache } from "../home/downloads.js";
import { isRemovable } from "../home/erase.js";
import { isName } from "../home/names.js";
import { withStage } from "../home/staging.js";
import {
  addBuild,
  isInstalled,
  launcherOf,
  replaceBuild,
  requireStorableName,
  setAsideNonBuild,
} from "../home/versions.js";
import type { Context, Source, SourcedArchive } from "../sources/source.js";
import { isPresent } from "../support/disk.js";
import { Failure } from "../support/failure.js";
import { excerpt } from "../support/text.js";
import { smokeTest } from "./smoke-test.js";

export interface Installation {
  name: string;
  /** False if it was already there. */
  isNew: boolean;
}

export interface InstallTarget {
  /** By default, the release in the build's manifest. */
  name?: string;
  force?: boolean;
}

function requireCompatible(manifest: Manifest, { label, release }: SourcedArchive): void {
  if (manifest.format > MANIFEST_FORMAT) {
    throw new Failure(`${label} has a manifest in format ${manifest.format}.`, "Upgrade to a newer mtenv.");
  }
  if (release !== undefined && manifest.release !== release) {
    throw new Failure(
      `${label} holds Myst ${excerpt(manifest.release)}, and its index says ${release}.`,
      "Nothing was installed. Tell whoever provides the index.",
    );
  }
  if (!satisfies(process.version, manifest.node, { includePrerelease: true })) {
    throw new Failure(
      `${label} needs Node ${excerpt(manifest.node)}, and mtenv is running on ${process.version}.`,
      "Install mtenv again with such a Node first on PATH. The build then keeps to it.",
    );
  }
}

/** Every archive has bin/myst, so this can fail only on Windows. */
function requireLauncher(build: string, { label }: SourcedArchive): void {
  if (isPresent(launcherOf(build))) return;
  throw new Failure(
    `${label} was built before Myst ran on Windows: it has no bin/myst.exe.`,
    "Nothing was installed. Upgrade it: have it built again with `npm run release`, or use the release that came with mtenv.",
  );
}

function nameOf(manifest: Manifest | undefined, { label }: SourcedArchive): string {
  if (manifest && isName(`v${manifest.release}`)) return `v${manifest.release}`;
  throw new Failure(`${label} has no manifest that names its release.`, "Give it a name: mtenv install ARCHIVE NAME");
}

function recordInstall({ reporter }: Context, build: string, { origin, built, label }: SourcedArchive): void {
  const differences = isPresent(join(build, MANIFEST_FILE)) ? differencesOf(build) : [];
  const unlisted = differences.filter(({ change }) => change === "added").map(({ file }) => file);
  const altered = differences.filter(({ file }) => !unlisted.includes(file)).map(({ file }) => excerpt(file));
  if (altered.length > 0) reporter.warn(`${label} differs from its own manifest in ${altered.join(", ")}.`);
  writeInstallRecords(build, { origin, built, unlisted });
}

/** False if another command installed the name first. */
function moveIntoVersions(
  { home, reporter }: Context,
  stage: string,
  build: string,
  name: string,
  force: boolean,
): boolean {
  // A damaged install of mtenv's own is what --force and --repair are meant to replace.
  const aside = force && isRemovable(home, name) ? undefined : setAsideNonBuild(home, name);
  if (aside) reporter.warn(`versions/${name} had no executable bin/myst. It was moved aside, to ${aside}`);
  if (!force) return addBuild(home, build, name);
  replaceBuild(home, stage, build, name);
  return true;
}

export async function installFrom(context: Context, source: Source, target: InstallTarget): Promise<Installation> {
  const { home } = context;
  const { force = false } = target;
  const isThere = (name: string): boolean => !force && isInstalled(home, name);
  if (target.name !== undefined && isThere(target.name)) return { name: target.name, isNew: false };
  if (target.name !== undefined) requireStorableName(home, target.name);

  return withStage(home, async (stage) => {
    const archive = await source(stage);
    const { unpack } = await import("../sources/unpack.js");
    const build = unpack(archive, stage);
    const manifest = readManifest(build);
    if (manifest) requireCompatible(manifest, archive);
    const name = target.name ?? nameOf(manifest, archive);
    if (isThere(name)) return { name, isNew: false };
    requireStorableName(home, name);
    requireLauncher(build, archive);

    recordInstall(context, build, archive);
    await smokeTest(build, archive.label);
    const isNew = moveIntoVersions(context, stage, build, name, force);
    if (archive.isCacheable) moveToCache(home, archive.sha256, archive.path);
    return { name, isNew };
  });
}

// The one way into versions/: fetch, verify, unpack into a stage, smoke-test, rename.
import { join } from "node:path";
import satisfies from "semver/functions/satisfies.js";
import { MANIFEST_FILE, MANIFEST_FORMAT, type Manifest, readManifest, stampBuild } from "../home/build.js";
import { differencesOf } from "../home/differences.js";
import { moveToCache } from "../home/downloads.js";
import { isRemovable } from "../home/erase.js";
import { isName } from "../home/names.js";
import { withStage } from "../home/staging.js";
import { addBuild, isInstalled, replaceBuild, setAsideRemains } from "../home/versions.js";
import type { Context, Delivery, Source } from "../sources/source.js";
import { isPresent } from "../support/disk.js";
import { Failure } from "../support/failure.js";
import { excerpt } from "../support/text.js";
import { smokeTest } from "./smoke-test.js";

export interface Installation {
  name: string;
  /** False if it was already there. */
  isNew: boolean;
}

export interface Placement {
  /** By default, the release in the build's manifest. */
  name?: string;
  force?: boolean;
}

function requireFitting(manifest: Manifest, { label, release }: Delivery): void {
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
      "Run mtenv on such a Node. The build then keeps to it.",
    );
  }
}

function nameOf(manifest: Manifest | undefined, { label }: Delivery): string {
  if (manifest && isName(`v${manifest.release}`)) return `v${manifest.release}`;
  throw new Failure(`${label} has no manifest that names its release.`, "Give it a name: mtenv install ARCHIVE NAME");
}

function stamp({ reporter }: Context, build: string, { origin, built, label }: Delivery): void {
  const differences = isPresent(join(build, MANIFEST_FILE)) ? differencesOf(build) : [];
  const unlisted = differences.filter(({ change }) => change === "added").map(({ file }) => file);
  const altered = differences.filter(({ file }) => !unlisted.includes(file)).map(({ file }) => excerpt(file));
  if (altered.length > 0) reporter.warn(`${label} differs from its own manifest in ${altered.join(", ")}.`);
  stampBuild(build, { origin, built, unlisted });
}

/** False if another command installed the name first. */
function publish({ home, reporter }: Context, stage: string, build: string, name: string, force: boolean): boolean {
  // A damaged install of mtenv's own is what --force and --repair are meant to replace.
  const aside = force && isRemovable(home, name) ? undefined : setAsideRemains(home, name);
  if (aside) reporter.warn(`versions/${name} had no executable bin/myst. It was moved aside, to ${aside}`);
  if (!force) return addBuild(home, build, name);
  replaceBuild(home, stage, build, name);
  return true;
}

export async function installFrom(context: Context, source: Source, placement: Placement): Promise<Installation> {
  const { home } = context;
  const { force = false } = placement;
  const isThere = (name: string): boolean => !force && isInstalled(home, name);
  if (placement.name !== undefined && isThere(placement.name)) return { name: placement.name, isNew: false };

  return withStage(home, async (stage) => {
    const delivery = await source(stage);
    const { unpack } = await import("../sources/unpack.js");
    const build = unpack(delivery, stage);
    const manifest = readManifest(build);
    if (manifest) requireFitting(manifest, delivery);
    const name = placement.name ?? nameOf(manifest, delivery);
    if (isThere(name)) return { name, isNew: false };

    stamp(context, build, delivery);
    await smokeTest(build, delivery.label);
    const isNew = publish(context, stage, build, name, force);
    if (delivery.isCacheable) moveToCache(home, delivery.sha256, delivery.path);
    return { name, isNew };
  });
}

import { kindOf, readManifest, readReceipt } from "../home/build.js";
import type { Home } from "../home/layout.js";
import { isInstalled, versionFolder } from "../home/versions.js";
import { isLater, type Release } from "../sources/release-index.js";

export interface AvailableRelease {
  version: string;
  date: string;
  built: string;
  installed: boolean;
  newerBuild: boolean;
}

/** The offered release of which the installed version is an older build, if there is one. */
export function newerBuildOf(home: Home, name: string, releases: Release[]): Release | undefined {
  const folder = versionFolder(home, name);
  const manifest = kindOf(folder) === "managed" ? readManifest(folder) : undefined;
  const release = releases.find(({ version }) => version === manifest?.release);
  if (!manifest || !release) return undefined;
  const receipt = readReceipt(folder);
  // A build from git, or an archive under a name of its own, was chosen for what it is.
  const source = receipt?.origin.source;
  if (source === "git" || (source === "archive" && name !== release.name)) return undefined;
  return isLater(release.built, receipt?.built ?? manifest.built) ? release : undefined;
}

export function listAvailable(home: Home, releases: Release[]): AvailableRelease[] {
  return releases.map((release) => {
    const installed = isInstalled(home, release.name);
    const newerBuild = installed && newerBuildOf(home, release.name, [release]) !== undefined;
    return { version: release.name, date: release.date, built: release.built, installed, newerBuild };
  });
}

import type { Home } from "../home/layout.js";
import { installedNames, launcherOf, versionFolder } from "../home/versions.js";
import { systemMyst } from "../shell/search-path.js";
import { isFile } from "../support/disk.js";
import { EXIT_FAILURE, EXIT_USAGE, Failure } from "../support/failure.js";
import { excerpt, shellWord } from "../support/text.js";
import { bestMatch, canSelectVersion } from "./request.js";
import { currentRequirement, type Requirement } from "./requirement.js";

export interface Selection {
  /** An installed name, or `system`. */
  version: string;
  /** The `myst` to run. */
  path: string;
}

export interface ActiveSelection extends Selection {
  origin: string;
}

export function selectionOf(home: Home, name: string): Selection {
  return { version: name, path: launcherOf(versionFolder(home, name)) };
}

/** The first of the requests that something installed meets. */
export function trySelect(home: Home, requests: string[]): Selection | undefined {
  const names = installedNames(home);
  for (const request of requests) {
    const systemPath = request === "system" ? systemMyst() : undefined;
    if (systemPath) return { version: "system", path: systemPath };
    const name = bestMatch(request, names);
    if (name) return selectionOf(home, name);
  }
  return undefined;
}

/** Says why nothing meets a requirement. */
export function noMatchFailure({ requests, origin }: Requirement): Failure {
  const by = origin ? ` (asked for by ${origin})` : "";
  const usable = requests.filter(canSelectVersion);
  const installable = usable.find((request) => request !== "system");
  if (usable.length === 0) {
    return new Failure(
      `${excerpt(requests.join(" "))}${by} is not a version, a name or a range.`,
      "Ask for one such as 0.6.2. `mtenv versions` lists what is installed, and `mtenv install` adds to it.",
      origin ? EXIT_FAILURE : EXIT_USAGE,
    );
  }
  if (installable === undefined) {
    return new Failure(
      `There is no system Myst${by}: PATH has none besides mtenv's.`,
      "Install one, or ask for a release and run `mtenv install`.",
    );
  }
  return new Failure(
    `Myst ${usable.join(" or ")} is not installed${by}.`,
    `Install it with: mtenv install ${shellWord(installable)}`,
  );
}

/** Fails for a build from before the port to Windows, which is installed there but cannot run. */
export function requireRunnable({ version, path }: Selection): void {
  if (isFile(path)) return;
  throw new Failure(
    `${version} was built before Myst ran on Windows, or is damaged: there is no ${path}.`,
    `Get a newer build with: mtenv install ${version} --force`,
  );
}

export function select(home: Home, requirement: Requirement): Selection {
  const selection = trySelect(home, requirement.requests);
  if (!selection) throw noMatchFailure(requirement);
  return selection;
}

/** What `myst` runs here. */
export function selectActive(home: Home): ActiveSelection {
  const requirement = currentRequirement(home);
  if (requirement) return { ...select(home, requirement), origin: requirement.origin };
  throw noSelectionFailure(home);
}

export function noSelectionFailure(home: Home): Failure {
  const hint =
    installedNames(home).length === 0
      ? "Install one with: mtenv install latest"
      : "Choose one with `mtenv use VERSION`. `mtenv versions` lists them.";
  return new Failure("No version of Myst is selected.", hint);
}

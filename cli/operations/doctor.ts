import satisfies from "semver/functions/satisfies.js";
import { readManifest, recordedNode } from "../home/build.js";
import { isRemovable } from "../home/erase.js";
import type { Home } from "../home/layout.js";
import { isLinked } from "../home/links.js";
import { isName } from "../home/names.js";
import { foreignFilesFailure } from "../home/permissions.js";
import { installedNames, isInstalled, versionEntries, versionFolder } from "../home/versions.js";
import {
  type ConfiguredRequirement,
  defaultRequirement,
  nearestPin,
  overridingRequirement,
  variableRequirement,
} from "../selection/requirement.js";
import { noMatchFailure, requireRunnable, selectionOf, trySelect } from "../selection/select.js";
import { initCommand } from "../shell/init-code.js";
import { isShimOf, isShimOnPath, mystsOnPath } from "../shell/search-path.js";
import { isShimCurrent } from "../shell/shim.js";
import { isExecutable, isFolder } from "../support/disk.js";
import { toFailure } from "../support/failure.js";
import { shellWord } from "../support/text.js";

export interface Finding {
  check: "path" | "shim" | "node" | "default" | "pin" | "versions" | "owner";
  status: "ok" | "warning" | "problem";
  message: string;
  fix: string | null;
}

type Result = Omit<Finding, "check">;

const ok = (message: string): Result => ({ status: "ok", message, fix: null });
const warning = (message: string, fix: string): Result => ({ status: "warning", message, fix });
const problem = (message: string, fix: string): Result => ({ status: "problem", message, fix });

function checkPath(home: Home): Result[] {
  const [first] = mystsOnPath();
  if (first && isShimOf(home, first)) return [ok(`\`myst\` on PATH is the shim (${first}).`)];
  const shadow = problem(
    `${first} comes first on PATH, and shadows the shim.`,
    `Remove it, or put ${home.shims} before it: make \`${initCommand()}\` the last line of your shell's start-up file.`,
  );
  if (isShimOnPath(home)) return [shadow];
  const absent = problem(`${home.shims} is not on PATH.`, "Run `mtenv setup --modify-path`, then open a new shell.");
  return first ? [absent, shadow] : [absent];
}

function checkShim(home: Home): Result[] {
  if (isShimCurrent(home)) return [ok(`${home.shim} is current.`)];
  const fix = "Make the home writable, then run `mtenv setup`.";
  return isExecutable(home.shim)
    ? [warning(`${home.shim} is outdated, and could not be rewritten.`, fix)]
    : [problem(`${home.shim} is missing or not executable, and could not be written.`, fix)];
}

function checkNode(home: Home, neededNode: string): Result[] {
  const own = satisfies(process.version, neededNode, { includePrerelease: true })
    ? ok(`mtenv runs on Node ${process.version} (${process.execPath}).`)
    : problem(`mtenv needs Node ${neededNode}, and runs on ${process.version}.`, "Install a newer Node.");
  const orphans = installedNames(home).flatMap((name) => {
    const folder = versionFolder(home, name);
    const node = recordedNode(folder);
    if (node === undefined || isExecutable(node) || isLinked(folder)) return [];
    const needed = readManifest(folder)?.node ?? neededNode;
    const message = `The Node that installed ${name} is gone (${node}), so it uses the one on PATH, which must be ${needed}.`;
    return [warning(message, `Run \`mtenv install ${name} --force\`.`)];
  });
  return [own, ...orphans];
}

function checkRequirement(home: Home, requirement: ConfiguredRequirement): Result {
  const selection = trySelect(home, requirement.requests);
  if (selection) return ok(`${requirement.origin} selects ${selection.version}.`);
  const { message, hint } = noMatchFailure(requirement);
  return problem(message, hint);
}

function checkDefault(home: Home): Result[] {
  const requirement = defaultRequirement(home);
  if (requirement) return [checkRequirement(home, requirement)];
  const message = "No default version is set.";
  if (installedNames(home).length === 0) return [warning(message, "Run `mtenv install latest`.")];
  return [(overridingRequirement() ? warning : problem)(message, "Run `mtenv use VERSION`.")];
}

function checkPin(home: Home): Result[] {
  const requirements = [variableRequirement(), nearestPin()].filter((requirement) => requirement !== undefined);
  return requirements.length === 0
    ? [ok("No pin applies here.")]
    : requirements.map((requirement) => checkRequirement(home, requirement));
}

function checkRunnable(home: Home, name: string): Result[] {
  try {
    requireRunnable(selectionOf(home, name));
    return [];
  } catch (error) {
    const { message, hint } = toFailure(error);
    return [problem(message, hint)];
  }
}

function checkEntry(home: Home, name: string): Result[] {
  const folder = versionFolder(home, name);
  if (isInstalled(home, name)) return checkRunnable(home, name);
  if (!(isFolder(folder) || isLinked(folder))) return [];
  if (!isName(name)) return [warning(`${folder} is ignored, since its name cannot be a version's.`, "Rename it.")];
  const removal = isRemovable(home, name) ? `mtenv uninstall ${name}` : `rm -r ${shellWord(folder)}`;
  if (isLinked(folder))
    return [problem(`${folder} links to a folder without bin/myst.`, `Restore that, or run: ${removal}`)];
  const fix = `Run \`mtenv install ${name}\`, which moves it aside, or: ${removal}`;
  return [problem(`${folder} has no executable bin/myst.`, fix)];
}

function checkVersions(home: Home): Result[] {
  const faults = versionEntries(home).flatMap((name) => checkEntry(home, name));
  return faults.length > 0 ? faults : [ok(`${installedNames(home).length} installed in ${home.versions}.`)];
}

function checkOwner(home: Home): Result[] {
  const foreign = foreignFilesFailure(home);
  return [foreign ? problem(foreign.message, foreign.hint) : ok("No other user's files are in the way.")];
}

export function diagnose(home: Home, neededNode: string): Finding[] {
  const checks: [Finding["check"], () => Result[]][] = [
    ["path", () => checkPath(home)],
    ["shim", () => checkShim(home)],
    ["node", () => checkNode(home, neededNode)],
    ["default", () => checkDefault(home)],
    ["pin", () => checkPin(home)],
    ["versions", () => checkVersions(home)],
    ["owner", () => checkOwner(home)],
  ];
  return checks.flatMap(([check, run]) => {
    try {
      return run().map((result) => ({ check, ...result }));
    } catch (error) {
      const { message, hint } = toFailure(error);
      return [{ check, ...problem(message, hint) }];
    }
  });
}

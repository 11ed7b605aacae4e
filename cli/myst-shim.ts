// What shims\myst.exe starts on Windows. It does the work of shell/shim.sh, with the functions behind `mtenv active`.
import { spawnSync } from "node:child_process";
import { openSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, sep } from "node:path";
import { recordedNode } from "./home/build.js";
import { type Home, homeAt } from "./home/layout.js";
import { isAutoInstallOn } from "./home/settings.js";
import { asksForRelease } from "./selection/request.js";
import { currentRequirement, type Requirement } from "./selection/requirement.js";
import { noSelectionFailure, requireRunnable, type Selection, select, trySelect } from "./selection/select.js";
import { mtenvScriptOf } from "./shell/windows/shims.js";
import { isFile, isSameFile } from "./support/disk.js";
import { Failure, toFailure } from "./support/failure.js";
import { runOnConsole } from "./support/windows/programs.js";

const EXIT_CANNOT_RUN = 127;
/** So many shims within each other can only be a loop. */
const DEEPEST_TRAIL = 16;

const { env } = process;

function takeRequirement(home: Home, args: string[]): Requirement {
  if (/^\+./s.test(args[0] ?? "")) return { requests: [args.splice(0, 1)[0].slice(1)], origin: "the command line" };
  const requirement = currentRequirement(home);
  if (!requirement) throw noSelectionFailure(home);
  return requirement;
}

/** shim.c hid this variable from Node. Myst puts it back, but another program would not. */
function childEnvironment(): NodeJS.ProcessEnv {
  const { _MYST_EXTRA_CA_CERTS: certificates, ...rest } = env;
  return certificates === undefined ? rest : { ...rest, NODE_EXTRA_CA_CERTS: certificates };
}

function choose(home: Home, requirement: Requirement): Selection {
  const { requests } = requirement;
  const selection = trySelect(home, requests);
  if (selection) return selection;
  if (isAutoInstallOn(home) && requests.some(asksForRelease)) {
    spawnSync(process.execPath, [mtenvScriptOf(home), "resolve", "--install", "--", ...requests], {
      env: { ...childEnvironment(), MTENV_HOME: home.root },
      stdio: ["ignore", "ignore", "inherit"],
    });
  }
  return select(home, requirement);
}

function prepareForSystem(home: Home, { path }: Selection): void {
  if (env.MYST_HOME?.startsWith(`${home.versions}${sep}`)) delete env.MYST_HOME;
  const trail = env._MYST_SYSTEM_TRAIL ?? "";
  if (trail.split(" ").length > DEEPEST_TRAIL) {
    throw new Failure(
      `The system Myst, ${path}, leads back to mtenv's shim.`,
      "Remove it, or ask for another version.",
    );
  }
  env._MYST_SYSTEM_TRAIL = `${trail}${process.pid} `;
}

/** A build keeps to the Node that installed it, for as long as that is there. */
function runsOnThisNode(build: string): boolean {
  const node = recordedNode(build);
  return node === undefined || node === process.execPath || !isFile(node) || isSameFile(node, process.execPath);
}

async function handOver(home: Home, selection: Selection, args: string[]): Promise<void> {
  if (selection.version === "system") {
    prepareForSystem(home, selection);
  } else {
    requireRunnable(selection);
    const build = dirname(dirname(selection.path));
    const boot = join(build, "lib", "boot.cjs");
    env.MYST_HOME = build;
    if (isFile(boot) && runsOnThisNode(build)) {
      // It stays open, which tells mtenv that the version is in use.
      openSync(selection.path, "r");
      process.argv = [process.execPath, boot, ...args];
      createRequire(boot)(boot);
      return;
    }
  }
  const { status } = await runOnConsole([selection.path, ...args], { env: childEnvironment(), stdio: "inherit" });
  process.exit(status ?? EXIT_CANNOT_RUN);
}

async function main(): Promise<void> {
  // This script lies in the home's .mtenv-state/.
  const home = homeAt(dirname(import.meta.dirname));
  const args = process.argv.slice(2);
  await handOver(home, choose(home, takeRequirement(home, args)), args);
}

main().catch((error: unknown) => {
  const { message, hint } = toFailure(error);
  // Through the stream, since only that writes every script correctly to a console.
  process.stderr.write(`myst: ${message}\n${hint}\n`, () => process.exit(EXIT_CANNOT_RUN));
});

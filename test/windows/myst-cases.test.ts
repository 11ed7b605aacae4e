// The conformance cases on the Windows Node. By default it runs those about the system on the latest release, and a
// sample of the rest on every release. WINDOWS_CASES=all runs each case on each release in its range.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { MYST_NODE_FLAGS } from "../../cli/shell/windows/launch-file.js";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { casesFor, titleOf } from "../conformance/suite.js";
import { type Case, findFault, writeCaseFiles } from "../support/cases.js";
import { temporaryFolder } from "../support/folders.js";
import { sharedBuild, VERSIONS } from "../support/packed.js";
import { hasWine, NODE_EXE, runWindows, windowsPath } from "../support/wine.js";
import type { Job } from "./support/case-runner.js";
import { needsUnix } from "./support/unix-cases.js";

const ABOUT_THE_SYSTEM = /\b(File|Dir|ENV|Time|TCP\w+|HTTP|Task|require)\b/;
const SAMPLE_SIZE = 25;
const RUNS_ALL = process.env.WINDOWS_CASES === "all";
const TIME_LIMIT_MS = RUNS_ALL ? 3_600_000 : 600_000;

function chosenFor(version: string): Case[] {
  const cases = casesFor(version).filter((testCase) => !needsUnix(testCase));
  if (RUNS_ALL) return cases;
  const isLatest = version === LATEST_VERSION;
  const stride = Math.ceil(cases.length / (isLatest ? 4 * SAMPLE_SIZE : SAMPLE_SIZE));
  const isAboutSystem = ({ files, args }: Case) => ABOUT_THE_SYSTEM.test(files["main.mt"]) || args[0] !== "main.mt";
  const isSlow = (testCase: Case) => titleOf(testCase).startsWith("robustness/");
  return cases.filter((each, index) => !isSlow(each) && (index % stride === 0 || (isLatest && isAboutSystem(each))));
}

describe.skipIf(!hasWine)("the cases pass on Windows", () => {
  let root: string;

  beforeAll(() => {
    root = temporaryFolder("myst cases é-");
    const entryPoints = [join(import.meta.dirname, "support/case-runner.ts")];
    buildSync({ entryPoints, bundle: true, platform: "node", outfile: join(root, "runner.cjs") });
  });

  afterAll(() => rmSync(root, { recursive: true, force: true }));

  test.each(VERSIONS)("%s", { timeout: TIME_LIMIT_MS }, async (version) => {
    const cases = chosenFor(version);
    const folderOf = (index: number) => join(root, `${version}-${index}`);
    const jobs = cases.map((testCase, index): Job => {
      writeCaseFiles(testCase, folderOf(index));
      const { args, env, stdin } = testCase;
      return { build: windowsPath(sharedBuild(version)), folder: windowsPath(folderOf(index)), args, env, stdin };
    });
    const runner = [...MYST_NODE_FLAGS, windowsPath(join(root, "runner.cjs"))];
    const { stdout, stderr } = await runWindows(NODE_EXE, runner, {
      stdin: JSON.stringify(jobs),
      timeLimitMs: TIME_LIMIT_MS,
    });
    const outcomes = stdout.replaceAll(`Z:${root}`, root).split("\n").filter(Boolean);
    const faults = outcomes.flatMap((outcome, index) => {
      const fault = findFault(cases[index], JSON.parse(outcome), folderOf(index));
      return fault === undefined ? [] : [`${titleOf(cases[index])}: ${fault.slice(0, 400)}`];
    });
    expect({ ran: outcomes.length, faults, stderr }).toEqual({ ran: cases.length, faults: [], stderr: "" });
  });
});

// The conformance cases, on builds that mtenv installs on Windows. By default it runs those about the system on the
// latest release, and a sample of the rest on every release. WINDOWS_CASES=all runs each case on each release in its range.
import { join } from "node:path";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { MYST_NODE_FLAGS } from "../../cli/shell/windows/launch-file.js";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { casesFor, titleOf } from "../conformance/suite.js";
import { type Case, findFault, writeCaseFiles } from "../support/cases.js";
import { VERSIONS } from "../support/versions.js";
import { canRunWindows, NODE, seen, WindowsBox } from "./support/box.js";
import type { Job } from "./support/case-runner.js";
import { needsUnix } from "./support/unix-cases.js";

const ABOUT_THE_SYSTEM = /\b(File|Dir|ENV|Time|TCP\w+|HTTP|Task|require)\b/;
const SAMPLE_SIZE = 25;
const RUNS_ALL = process.env.WINDOWS_CASES === "all";
const RUNNER_SOURCE = join(import.meta.dirname, "support/case-runner.ts");

function chosenFor(version: string): Case[] {
  const cases = casesFor(version).filter((testCase) => !needsUnix(testCase));
  if (RUNS_ALL) return cases;
  const isLatest = version === LATEST_VERSION;
  const stride = Math.ceil(cases.length / (isLatest ? 4 * SAMPLE_SIZE : SAMPLE_SIZE));
  const isAboutSystem = ({ files, args }: Case) => ABOUT_THE_SYSTEM.test(files["main.mt"]) || args[0] !== "main.mt";
  const isSlow = (testCase: Case) => titleOf(testCase).startsWith("robustness/");
  return cases.filter((each, index) => !isSlow(each) && (index % stride === 0 || (isLatest && isAboutSystem(each))));
}

describe.skipIf(!canRunWindows)("the cases pass on Windows", () => {
  test.each(VERSIONS)("%s", async (version) => {
    const box = new WindowsBox();
    await box.ok(["install", version]);
    const runner = join(box.user, "runner.cjs");
    buildSync({ entryPoints: [RUNNER_SOURCE], bundle: true, platform: "node", outfile: runner });

    const cases = chosenFor(version);
    const build = seen(box.home, "versions", `v${version}`);
    const folderOf = (index: number) => join(box.project, `case-${index}`);
    const jobs = cases.map((testCase, index): Job => {
      writeCaseFiles(testCase, folderOf(index));
      const { args, env, stdin } = testCase;
      return { build, folder: seen(folderOf(index)), args, env, stdin };
    });
    const { stdout, stderr } = await box.run(NODE, [...MYST_NODE_FLAGS, seen(runner)], { stdin: JSON.stringify(jobs) });

    const outcomes = stdout.split("\n").filter(Boolean);
    const faults = outcomes.flatMap((text, index) => {
      const outcome = JSON.parse(text.replaceAll(jobs[index].folder.replaceAll("\\", "/"), "$DIR"));
      const fault = findFault(cases[index], outcome, folderOf(index));
      return fault === undefined ? [] : [`${titleOf(cases[index])}: ${fault.slice(0, 400)}`];
    });
    expect({ ran: outcomes.length, faults, stderr }).toEqual({ ran: cases.length, faults: [], stderr: "" });
  });
});

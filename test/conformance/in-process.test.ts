// Every case on every release in its range, through that build's own bundle. There are too many to spawn.
import { createRequire } from "node:module";
import { join } from "node:path";
import { runInThisContext } from "node:vm";
import { afterEach, describe, expect, test, vi } from "vitest";
import { type BuildScript, buildAt, SCRIPT_FILE } from "../../installers/launcher/build-script.js";
import type { Case } from "../support/cases.js";
import { sharedBuild, VERSIONS } from "../support/packed.js";
import { CASES, casesFor, faultOf, needsOwnProcess, TIME_LIMIT_MS, titleOf } from "./suite.js";

const START_FOLDER = process.cwd();

/** vitest's time-out cannot stop a loop, but that of node:vm can. */
function withTimeLimit<T>(work: () => T): T {
  vi.stubGlobal("limitedWork", work);
  return runInThisContext("limitedWork()", { timeout: TIME_LIMIT_MS });
}

async function run(directory: string, { args, env, stdin }: Case, folder: string) {
  const myst: BuildScript = createRequire(import.meta.url)(join(directory, SCRIPT_FILE));
  const host = myst.createMemoryHost({ stdin, environment: { PATH: process.env.PATH ?? "", ...env } });
  vi.stubEnv("TZ", env.TZ);
  process.chdir(folder);
  try {
    const status = await withTimeLimit(() => myst.main(args, host, buildAt(directory, myst)));
    return { status, stdout: host.stdout.text, stderr: host.stderr.text };
  } finally {
    process.chdir(START_FOLDER);
  }
}

afterEach(() => {
  vi.unstubAllEnvs();
});

test("every case is for some release", () => {
  const reached = new Set(VERSIONS.flatMap(casesFor));
  expect(CASES.filter((testCase) => !reached.has(testCase)).map(titleOf)).toEqual([]);
});

describe.each(VERSIONS)("%s", (version) => {
  for (const testCase of casesFor(version).filter((each) => !needsOwnProcess(each))) {
    test(titleOf(testCase), async () => {
      expect(await faultOf(testCase, (folder) => run(sharedBuild(version), testCase, folder))).toBeUndefined();
    });
  }
});

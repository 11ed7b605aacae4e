// Every case on every release in its range, through that build's own bundle. There are too many to spawn.
import { afterEach, describe, expect, test, vi } from "vitest";
import type { Version } from "../../interpreter/releases.js";
import type { Case } from "../support/cases.js";
import { buildOf, interpreterOf } from "../support/shipped.js";
import { withTimeLimit } from "../support/time-limit.js";
import { VERSIONS } from "../support/versions.js";
import { CASES, casesFor, faultOf, needsOwnProcess, titleOf } from "./suite.js";

const START_FOLDER = process.cwd();

async function run(version: Version, { args, env, stdin }: Case, folder: string) {
  const myst = interpreterOf(version);
  const host = myst.createMemoryHost({ stdin, environment: { PATH: process.env.PATH ?? "", ...env } });
  vi.stubEnv("TZ", env.TZ);
  process.chdir(folder);
  try {
    const status = await withTimeLimit(() => myst.main(args, host, buildOf(version)));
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
      expect(await faultOf(testCase, (folder) => run(version, testCase, folder))).toBeUndefined();
    });
  }
});

// The cases that depend on a real process, and a sample of the rest, through each installed bin/myst.
import { join } from "node:path";
import { execa } from "execa";
import { describe, test } from "vitest";
import type { Case } from "../support/cases.js";
import { sharedBuild, VERSIONS } from "../support/packed.js";
import { TIME_LIMIT_MS } from "../support/time-limit.js";
import { casesFor, faultOf, needsOwnProcess, titleOf } from "./suite.js";

const SAMPLE_SIZE = 8;

function chosenFor(version: string): Case[] {
  const cases = casesFor(version);
  const stride = Math.ceil(cases.length / SAMPLE_SIZE);
  return cases.filter((testCase, index) => needsOwnProcess(testCase) || testCase.stdin !== "" || index % stride === 0);
}

async function run(version: string, { args, env, stdin }: Case, folder: string) {
  const { exitCode, signal, stdout, stderr } = await execa(join(sharedBuild(version), "bin/myst"), args, {
    cwd: folder,
    env: { PATH: process.env.PATH, ...env },
    extendEnv: false,
    input: stdin,
    timeout: TIME_LIMIT_MS,
    killSignal: "SIGKILL",
    stripFinalNewline: false,
    reject: false,
  });
  return { status: exitCode ?? signal ?? "not started", stdout, stderr };
}

describe.each(VERSIONS)("%s", (version) => {
  for (const testCase of chosenFor(version)) {
    test(titleOf(testCase), async ({ expect }) => {
      expect(await faultOf(testCase, (folder) => run(version, testCase, folder))).toBeUndefined();
    });
  }
});

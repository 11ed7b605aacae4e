// The cases on every release through dist/vm, the embedding package. It has a bundle of its own, and cuts and compiles
// the stdlib as it runs, so the runs through the builds say nothing about it.
import { createRequire } from "node:module";
import { afterEach, describe, expect, test, vi } from "vitest";
import type { Case } from "../support/cases.js";
import { PACKAGE_FOLDER } from "../support/packed.js";
import { withTimeLimit } from "../support/time-limit.js";
import { VERSIONS } from "../support/versions.js";
import { CASES, casesFor, faultOf, titleOf } from "./suite.js";

const { VM, MystSyntaxError } = createRequire(import.meta.url)(PACKAGE_FOLDER);
const START_FOLDER = process.cwd();

/** What the command's arguments ask for, if a VM can do it: to run a file or `-e` text, or to print its tree. */
function requestOf({ args, files }: Case) {
  const printsTree = args[0] === "--ast";
  const [first, ...rest] = args.slice(printsTree ? 1 : 0);
  if (first in files && rest.length === 0) return { printsTree, program: { path: first, text: files[first] } };
  return ["-e", "--eval"].includes(first) && rest.length === 1 ? { printsTree, program: rest[0] } : undefined;
}

/** The cases that a VM cannot run. */
const EXCLUSIONS: Record<string, (testCase: Case) => boolean> = {
  "a VM has no command line, so no flags, tools or program arguments": (testCase) => requestOf(testCase) === undefined,
  "a VM checks its program before it can print the tree": ({ args, name }) =>
    args[0] === "--ast" && name.includes("without the semantic check"),
};

const isExcluded = (testCase: Case) => Object.values(EXCLUSIONS).some((applies) => applies(testCase));

function run(release: string, testCase: Case) {
  const { printsTree, program } = requestOf(testCase);
  const vm = new VM({ release });
  try {
    vm.input = testCase.stdin;
    vm.program = program;
    if (printsTree) vm.printAst();
    else vm.run();
    return { status: vm.exitStatus, stdout: `${vm.output}`, stderr: `${vm.errput}` };
  } catch (error) {
    if (!(error instanceof MystSyntaxError)) throw error;
    return { status: 1, stdout: `${vm.output}`, stderr: `${vm.errput}${error.message}` };
  } finally {
    // This closes the files that the case left open.
    vm.reset(false);
  }
}

describe("what is left out", () => {
  for (const [reason, applies] of Object.entries(EXCLUSIONS)) {
    const cases = CASES.filter(applies);
    test(`${cases.length} of ${CASES.length} cases, since ${reason}`, () => {
      expect(cases, "the rule is needed").not.toEqual([]);
      expect(cases.filter(({ args }) => args.join() === "main.mt").map(titleOf), "plain programs").toEqual([]);
    });
  }
});

afterEach(() => {
  vi.unstubAllEnvs();
});

describe.each(VERSIONS)("%s", (version) => {
  for (const testCase of casesFor(version).filter((each) => !isExcluded(each))) {
    test(titleOf(testCase), async () => {
      for (const [name, value] of Object.entries(testCase.env)) vi.stubEnv(name, value);
      const fault = await faultOf(testCase, async (folder) => {
        process.chdir(folder);
        try {
          return withTimeLimit(() => run(version, testCase));
        } finally {
          process.chdir(START_FOLDER);
        }
      });
      expect(fault).toBeUndefined();
    });
  }
});

import { rmSync } from "node:fs";
import { relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { appliesTo, type Case, findFault, type Outcome, readCases, writeCaseFiles } from "../support/cases.js";
import { temporaryFolder } from "../support/folders.js";

const FOLDER = fileURLToPath(new URL(".", import.meta.url));

export const CASES = readCases([FOLDER]);

export const casesFor = (version: string) => CASES.filter((testCase) => appliesTo(testCase, version));
export const titleOf = ({ file, name }: Case) => `${relative(FOLDER, file).replaceAll(sep, "/")}: ${name}`;

/** These need the stack and the streams that only bin/myst gives. */
export const needsOwnProcess = ({ file }: Case) => relative(FOLDER, file).startsWith("robustness/");

/** Runs a case in a fresh folder, and says what was wrong, if anything. */
export async function faultOf(testCase: Case, run: (folder: string) => Promise<Outcome>) {
  const folder = temporaryFolder("myst-case-");
  try {
    writeCaseFiles(testCase, folder);
    return findFault(testCase, await run(folder), folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

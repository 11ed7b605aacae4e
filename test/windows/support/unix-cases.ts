// The cases whose expected output holds only on Unix. The other tests here cover the same ground on Windows.
import { titleOf } from "../../conformance/suite.js";
import type { Case } from "../../support/cases.js";

const UNIX_ONLY = /File\.(symlink|chmod)\(|Process\.(run|call|spawn|which)\("(sh|cat|echo|true|sleep|printf|chmod)"/;

const DIFFERENT = new Set([
  // A backslash is a separator.
  "faults/data.cases: a backslash in a folder's name",
  // A semicolon separates the folders.
  "language/require.cases: MYST_PATH is searched first, in order",
  // A name has any case.
  "library/env.cases: reading and changing variables",
  // An absolute path has a drive.
  "library/file.cases: expand_path",
  // A path through a file is only missing.
  "library/file.cases: every system failure raises",
]);

export const needsUnix = (testCase: Case) =>
  DIFFERENT.has(titleOf(testCase)) || Object.values(testCase.files).some((text) => UNIX_ONLY.test(text));

// The judge of cases must be able to fail one.
import { expect, test } from "vitest";
import { Sandbox } from "../cli/support/sandbox.js";
import { appliesTo, findFault, readCases } from "../support/cases.js";

const TEXT = `@releases >=0.5.0

=== prints
x
--- stdout
$DIR/a

=== fails
@releases <0.2.0
--- stderr
one
two
--- exit 1

=== expects nothing
x

=== expects any failure
--- exit 1
`;

test("a run that differs from its case in any way is a fault", () => {
  const box = new Sandbox();
  const { project } = box;
  const [prints, fails, empty, vague] = readCases([box.write("a.cases", TEXT)]);
  const good = { status: 0, stdout: `${project}/a\n`, stderr: "" };
  expect(findFault(prints, good, project)).toBeUndefined();
  expect(findFault(prints, { ...good, stdout: `${good.stdout}b` }, project)).toContain("stdout line 2");
  expect(findFault(prints, { ...good, stderr: "x" }, project)).toContain("unexpected stderr");
  expect(findFault(prints, { ...good, status: "SIGSEGV" }, project)).toContain("exit status SIGSEGV");

  const failure = (stderr: string) => findFault(fails, { status: 1, stdout: "", stderr }, project);
  expect(failure("two, one")).toBeUndefined();
  expect(failure("one")).toContain('lacks "two"');
  expect(failure("one two\n    at f (/lib/myst.cjs:1:2)")).toContain("host stack trace");
  expect(findFault(empty, { status: 0, stdout: "", stderr: "" }, project)).toContain("expects nothing");
  expect(findFault(vague, { status: 1, stdout: "", stderr: "x" }, project)).toContain("expects nothing");
  expect(failure("one two\nInternal error in Myst: TypeError")).toContain("internal error");
  expect([prints, fails].map((testCase) => appliesTo(testCase, "0.5.0"))).toEqual([true, false]);
});

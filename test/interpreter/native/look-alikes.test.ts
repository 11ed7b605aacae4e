import { expect, test } from "vitest";
import type { Version } from "../../../interpreter/releases.js";
import { runCommand, runMyst } from "../../support/myst.js";

const hintIn = (stderr: string): string => /Hint: (.*)/s.exec(stderr)?.[1].replace(/\s+/g, " ").trim() ?? "";

function hintOf(check: string, release?: Version): string {
  const { stderr } = runMyst(`require "stdlib/assert.mt"\n${check}`, { release });
  expect(stderr).toContain("Assertion failed");
  return hintIn(stderr);
}

test.each([
  ['assert("1").equals(1)', 'left: "1" right: 1'],
  ['assert(:a) == "a"', 'left: :a right: "a"'],
  ['assert([1, nil]).equals(["1", ""])', 'left: [1, nil] right: ["1", ""]'],
  ['assert({a: 1}).equals({a: "1"})', 'left: {:a => 1} right: {:a => "1"}'],
  ['assert("a\\n").equals("a ")', 'left: "a\\n" right: "a "'],
  ['assert("e\u0301").equals("\u00E9")', 'left: "e<U+0301>" right: "<U+00E9>"'],
  ['assert("a\u00A0b").equals("a b")', 'left: "a<U+00A0>b" right: "a b"'],
  ['assert("\uFEFFid").equals("id")', 'left: "<U+FEFF>id" right: "id"'],
  ['assert("\u00E9").equals(:"\u00E9")', 'left: "\u00E9" right: :\u00E9'],
  ['assert("true").is_true', 'left: "true" right: true'],
  ['assert("false").is_false', 'left: "false" right: false'],
  ["assert(:false).is_falsey", "left: :false right: false"],
  ['assert("").is_nil', 'left: "" right: nil'],
  ['assert("a ").less_or_equal("a")', 'left: "a " right: "a"'],
  ['assert([1, 2]).includes("2")', 'element: 2 right: "2"'],
  ['assert(%Range{1, 5}).includes("3")', 'element: 3 right: "3"'],
  ['assert(1).is_a("Integer")', 'type: Integer right: "Integer"'],
  ['assert{ "1" }.returns(1)', 'result: "1" right: 1'],
  ["assert{ 2 }.returns(1)", "The block gave 2."],
  ['assert{ raise :empty }.raises("empty")', 'left: "empty" right: :empty'],
  ['assert{ 1 / 0 }.raises("Division by zero")', 'left: "Division by zero" right: <#DivideByZero'],
  ['assert{ assert("1").equals(1) }.raises', 'left: "1" right: 1'],
  ["deftype A; end\nassert(%A{}).equals(%A{})", "their type's `==`"],
  ['assert("nan".to_f).equals("nan".to_f)', "NaN is equal to nothing"],
])("%j", (check, words) => expect(hintOf(check)).toContain(words));

test.each([
  "assert(1).equals(2)",
  "assert(1).does_not_equal(1)",
  "assert(1).less_than(1)",
  "assert(nil).is_not_nil",
  "assert([1]).includes(2)",
  "assert(1).is_a(String)",
])("%j needs no hint", (check) => expect(hintOf(check)).toBe(""));

test("0.6.2 reports as it always did", () => expect(hintOf('assert("1").equals(1)', "0.6.2")).toBe(""));

test.each([[["main.mt"]], [["--test", "main.mt"]]])("a spec gets the hint under %j", async (args) => {
  const files = { "main.mt": 'require "stdlib/spec.mt"\nit("a") { assert("1").equals(1) }' };
  const { stdout, stderr } = await runCommand(args, { files });
  expect(hintIn(stderr)).toBe('They read alike, but differ: left: "1" right: 1');
  expect(stdout).not.toContain("Hint");
});

test.each(["raise 1", "exit(3)"])("a `to_s` that does %s costs only the hint", async (body) => {
  const spec = `require "stdlib/spec.mt"\ndeftype A; def to_s; ${body}; end; end\nassert(%A{}).equals(%A{})`;
  const { status, stdout } = await runCommand(["--test", "main.mt"], { files: { "main.mt": spec } });
  expect({ status, stdout }).toEqual({ status: 1, stdout: "0 passed, 1 failed\n" });
});

import { readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { RELEASES } from "../../../interpreter/releases.js";
import { diffLines } from "../../../interpreter/tools/test/line-diff.js";
import { temporaryFolder } from "../../support/folders.js";
import { type RunOptions, runCommand } from "../../support/myst.js";

function runSpecs(specs: Record<string, string>, flags: string[] = [], options: RunOptions = {}) {
  const files = Object.entries(specs).map(([name, text]) => [
    `spec/${name}_spec.mt`,
    `require "stdlib/spec.mt"\n${text}`,
  ]);
  return runCommand(["--test", ...flags], { ...options, files: Object.fromEntries(files) });
}

test.each(RELEASES.slice(1).map(({ version }) => version))("%s goes on after a failure", async (release) => {
  const spec = 'include Spec\ndescribe("A") do\n  it("fails") { raise "no" }\n  it("passes") { nil }\nend';
  const { status, stdout, stderr } = await runSpecs({ a: spec }, [], { release });
  expect({ status, stdout }).toEqual({ status: 1, stdout: "1 passed, 1 failed\n" });
  expect(stderr).toContain("Failed: A fails\n  at $DIR/spec/a_spec.mt:4:17\n  no\n");
});

test.each(RELEASES.slice(1).map(({ version }) => version))("%s counts an example without a block", async (release) => {
  const a = 'include Spec\ndescribe("A") do\n  it("later")\n  it("passes") { nil }\nend';
  const b = 'include Spec\nit("outer") { it("inner") }';
  const run = (flags: string[]) => runSpecs({ a, b }, flags, { release });
  expect(await run([])).toEqual({ status: 0, stdout: "2 passed, 0 failed, 2 pending\n", stderr: "" });
  expect(await run(["--only", "A later"])).toEqual({
    status: 0,
    stdout: "0 passed, 0 failed, 1 pending\n",
    stderr: "",
  });
  expect(await run(["--only", "passes"])).toEqual({ status: 0, stdout: "1 passed, 0 failed\n", stderr: "" });
});

test("a terminal gets a mark for each example", async () => {
  const { stdout } = await runSpecs({ a: 'it("a") { }\nit("b")\nit("c") { raise 1 }' }, [], {
    env: { NO_COLOR: "1" },
    onHost: (host) => Object.assign(host.stdout, { isTerminal: true }),
  });
  expect(stdout).toBe(".*F\n1 passed, 1 failed, 1 pending\n");
});

test("0.1.0 names the release that has Spec", async () => {
  const { status, stderr } = await runCommand(["--test"], { release: "0.1.0" });
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining("mtenv install v0.2.0") });
});

test("a failure gets the hints of an uncaught error", async () => {
  expect((await runSpecs({ a: 'it("a") { [].length }' })).stderr).toContain("Did you mean `size`?");
});

test("files share neither definitions nor ENV", async () => {
  const a = 'ENV["MYST_SPEC"] = "set"\ndeftype List; def mine; end; end\nit("a") { }';
  const b = 'it("b") do\nassert(ENV.keys.includes?("MYST_SPEC")).is_false\nassert{ [].mine }.raises(NameError)\nend';
  expect(await runSpecs({ a, b })).toEqual({ status: 0, stdout: "2 passed, 0 failed\n", stderr: "" });
});

test("the count starts a line of its own", async () => {
  expect((await runSpecs({ a: 'it("a") { print("x") }' })).stdout).toBe("x\n1 passed, 0 failed\n");
});

test("an exit ends only its file, and fails the example that it cuts short", async () => {
  const { stdout, stderr } = await runSpecs({ a: 'it("leaves") { exit(0) }', b: "exit(3)", c: 'it("c") { }\nexit(0)' });
  expect(stdout).toBe("1 passed, 2 failed\n");
  expect(stderr).toMatch(/Failed: leaves\n.*exit\(0\).*exit\(3\)/s);
});

test("--strict fails an assertion that is never checked, inside an example or outside", async () => {
  const specs = { a: 'it("a") { assert(1 == 2) }\nassert(3)\nit("b") { }' };
  expect(await runSpecs(specs)).toMatchObject({ status: 0, stdout: "2 passed, 0 failed\n" });
  expect(await runSpecs(specs, ["--strict"])).toMatchObject({ status: 1, stdout: "1 passed, 2 failed\n" });
});

test("named paths run once each, in order of path", async () => {
  const specs = { a: 'it("a") { puts("a") }', b: 'it("b") { puts("b") }' };
  expect((await runSpecs(specs, ["spec/b_spec.mt", "spec"])).stdout).toBe("a\nb\n2 passed, 0 failed\n");
});

test.each([
  [["gone"], "'gone'"],
  [["--only", "other"], 'none has "other"'],
])("%j runs nothing, and says why", async (flags, words) => {
  expect(await runSpecs({ a: 'it("a")' }, flags)).toMatchObject({ status: 1, stderr: expect.stringContaining(words) });
});

test("a folder without specs fails", async () => {
  const stderr = "No example ran: there is no *_spec.mt file under spec/.\n";
  expect(await runCommand(["--test"])).toEqual({ status: 1, stdout: "0 passed, 0 failed\n", stderr });
});

describe("on 0.8.0", () => {
  const release = "0.8.0";
  const LINES = [
    'def twice(name); it(name + " 1") { puts(name) }; it(name + " 2") { puts(name) }; end',
    'describe("A") do; it("a") do',
    '    puts("a")',
    "  end",
    '  describe("B") do',
    '    [1, 2].each { |n| it("b") { puts(n) } }',
    '    twice("c")',
    "  end",
    "end",
    'it("d") { puts("d") }',
  ].join("\n");

  test.each([
    [["3"], "a"],
    [["4"], "a"],
    [["6"], "1 2 c c"],
    [["7"], "1 2"],
    [["8"], "c c"],
    [["4:11"], "a d"],
    [["11", "4"], "a d"],
  ])("FILE:LINE runs what is at %j", async (lines, printed) => {
    const { stdout } = await runSpecs(
      { a: LINES },
      lines.map((line) => `spec/a_spec.mt:${line}`),
      { release },
    );
    expect(stdout.split("\n").slice(0, -2).join(" ")).toBe(printed);
  });

  test("a line without an example is a failure", async () => {
    const { status, stderr } = await runSpecs({ a: LINES }, ["spec/a_spec.mt:99"], { release });
    expect({ status, stderr }).toEqual({ status: 1, stderr: "No example ran: there is none at spec/a_spec.mt:99.\n" });
  });

  test("a diff turns the left side into the right one", () => {
    const lines = fc.array(fc.constantFrom("a", "b", "c"), { maxLength: 12 });
    const property = fc.property(lines, lines, (left, right) => {
      const side = (other: string) => diffLines(left, right).flatMap(({ mark, text }) => (mark === other ? [] : text));
      expect([side("+"), side("-")]).toEqual([left, right]);
    });
    fc.assert(property, { seed: 1 });
  });

  test("--junit reports each example, and each file that breaks", async () => {
    const a =
      'describe("<A>") do\n  it("passes") { nil }\n  it("later")\n  it("fails") { raise "a & \\e\\xff\\"b\\"" }\nend';
    const report = join(temporaryFolder("myst-junit-"), "new", "report.xml");
    onTestFinished(() => rmSync(dirname(dirname(report)), { recursive: true }));
    const { status, stdout } = await runSpecs({ a, b: "1 +" }, ["--junit", report], { release });
    expect({ status, stdout }).toEqual({ status: 1, stdout: "1 passed, 2 failed, 1 pending\n" });
    const xml = readFileSync(report, "utf8").replace(/ (time|classname|file)="[^"]*"/g, "");
    expect(xml).toContain('<testsuites tests="4" failures="1" errors="1" skipped="1">');
    expect(xml).toContain('<testsuite name="spec/a_spec.mt" tests="3" failures="1" errors="0" skipped="1">');
    expect(xml).toContain('<testcase name="&lt;A&gt; passes" line="3"/>');
    expect(xml).toMatch(/later" line="4">\s*<skipped\/>/);
    expect(xml).toContain('<failure message="a &amp; \ufffd\ufffd&quot;b&quot;">Failed: &lt;A&gt; fails');
    expect(xml).toMatch(/b_spec.mt">\s*<error message=/);
  });

  test.each([
    [release, ["--junit", "spec/a_spec.mt"], "--junit would overwrite spec/a_spec.mt"],
    [release, ["--junit", "spec"], "Cannot write the report to spec: Is a directory"],
    [release, ["spec:3"], "spec is a folder"],
    ["0.7.0", ["--junit", "report.xml"], "It came in 0.8.0"],
    ["0.7.0", ["spec/a_spec.mt:2"], "use 0.8.0"],
  ] as const)("%s refuses %j", async (release, flags, message) => {
    const { status, stderr } = await runSpecs({ a: 'it("a") { nil }' }, [...flags], { release });
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining(message) });
  });
});

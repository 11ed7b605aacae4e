import { expect, test } from "vitest";
import { RELEASES } from "../../../interpreter/releases.js";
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

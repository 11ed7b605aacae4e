import { describe, expect, test } from "vitest";
import {
  type ExampleResult,
  setSpecObserver,
  uncheckedOutsideExamples,
} from "../../../interpreter/native/spec/runner.js";
import { levelOf, RELEASES, type Version } from "../../../interpreter/releases.js";
import type { Runtime } from "../../../interpreter/runtime/runtime.js";
import { runMyst } from "../../support/myst.js";

const WITH_SPEC = RELEASES.map(({ version }) => version).filter((version) => levelOf(version).specLibrary);
const WITH_ASSERT = WITH_SPEC.slice(WITH_SPEC.indexOf("0.6.0"));

/** The examples start on line 2. */
function observe(release: Version, examples: string, only = "") {
  const results: ExampleResult[] = [];
  let observed: Runtime | undefined;
  const checks = release === "0.4.0" ? "; include Spec.DSL" : "";
  const output = runMyst(`require "stdlib/spec.mt"; include Spec${checks}\n${examples}`, {
    release,
    onEngine: ({ runtime }) => {
      observed = runtime;
      setSpecObserver(runtime, { selects: (path) => path.includes(only), report: (result) => results.push(result) });
    },
  });
  return { ...output, results, outside: uncheckedOutsideExamples(observed as Runtime) };
}

describe.each(WITH_SPEC)("under an observer, on %s", (release) => {
  const examples = `describe("Stack") do
    describe("pop") do
      it("checks") do
        ${WITH_ASSERT.includes(release) ? "assert(1).equals(2)" : "assert(1 == 2)"}
      end
    end
    it("raises") do
      raise "out of plates"
    end
    it("divides") { 1 / 0 }
  end
  it("passes") { 1 }`;

  test("every example runs, and is reported with its path, error and line", () => {
    const { results, ...output } = observe(release, examples);
    expect(output).toMatchObject({ status: 0, stdout: "", stderr: "" });
    expect(results.map(({ path, failure }) => [path, failure?.text, failure?.place?.line])).toEqual([
      ["Stack pop checks", expect.stringMatching(/^Assertion failed/), 5],
      ["Stack raises", "out of plates", 9],
      ["Stack divides", "Division by zero", 11],
      ["passes", undefined, undefined],
    ]);
    expect(results[0].failure?.place?.file).toMatch(/^\/.*\/main\.mt$/);
  });

  test("an example that is not selected does not run", () => {
    const { results, status } = observe(release, `${examples}\nit("leaves") { exit(3) }`, "Stack r");
    expect([status, results.map(({ path }) => path)]).toEqual([0, ["Stack raises"]]);
  });

  test("a stack overflow fails one example, and exit ends the file", () => {
    const source = 'def down; 1 + down; end\nit("deep") { down }\nit("leaves") { exit(3) }\nit("late") { 1 }';
    const { results, status } = observe(release, source);
    expect([status, results.map(({ failure }) => failure?.text)]).toEqual([3, ["Stack overflow"]]);
  });
});

describe.each(WITH_ASSERT)("assertions on %s", (release) => {
  test("a failure has the line of its assert, not of its check", () => {
    const source = `it("spreads") do
      assert do
        1
      end.raises
    end
    it("nests") do
      assert{
        assert(1).equals(2)
      }.raises
    end`;
    expect(observe(release, source).results.map(({ failure }) => failure?.place?.line)).toEqual([3, 9]);
  });

  test("one that is never checked is noticed, once for each place", () => {
    const source = `assert(false)
    later = assert(1)
    it("forgets") do
      3.times { assert(1 == 2) }
      assert{ |n| n }.called_with_arguments(1)
      assert(1).equals(1)
      later.equals(1)
    end
    it("checks") { assert{ assert("a") < 1 }.raises }`;
    const { results, outside } = observe(release, source);
    expect(results.map(({ failure, unchecked }) => [failure, unchecked.map(({ line }) => line)])).toEqual([
      [undefined, [5, 6]],
      [undefined, []],
    ]);
    expect(outside.map(({ line }) => line)).toEqual([2]);
  });
});

describe("without an observer, on a terminal", () => {
  const run = (NO_COLOR: string) =>
    runMyst('require "stdlib/spec.mt"\nit("a") { }\nit("b") { raise "no" }', {
      release: "0.6.2",
      env: { NO_COLOR },
      onEngine: ({ host }) => Object.assign(host.stdout, { isTerminal: true }),
    }).stdout;

  test("dots are green and a failure is red", () => {
    expect(run("")).toBe("\x1b[0;32m.\x1b[0m\n\n\x1b[0;31m  b\x1b[0m\n\x1b[0;31m    no\x1b[0m\n\n");
  });

  test("unless NO_COLOR is set", () => {
    expect(run("1")).toBe(".\n\n  b\n    no\n\n");
  });
});

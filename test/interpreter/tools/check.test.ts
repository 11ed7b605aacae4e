import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Engine } from "../../../interpreter/engine.js";
import { createMemoryHost } from "../../../interpreter/host/node/hosts.js";
import { NODE_SYSTEM } from "../../../interpreter/host/node/system.js";
import { libraryFilesFor } from "../../../interpreter/loader/release-marks.js";
import { LATEST_VERSION, levelOf, RELEASES, type Version } from "../../../interpreter/releases.js";
import { parse } from "../../../interpreter/syntax/parse.js";
import { Source } from "../../../interpreter/syntax/source.js";
import { Checker } from "../../../interpreter/tools/check/checker.js";
import { buildOf, runCommand } from "../../support/myst.js";

const ROOT = join(import.meta.dirname, "../../..");
const SILENT = { status: 0, stdout: "", stderr: "" };

async function problems(program: string, release: Version = LATEST_VERSION, files = {}) {
  const { stdout } = await runCommand(["--check", "--json", "-"], { release, stdin: program, files });
  const found = JSON.parse(stdout) as { line: number; message: string; code: string }[];
  // These fragments define few of their names. check-names.test.ts has the warnings about those.
  return found.filter(({ code }) => !["undefined-name", "unused-variable", "dropped-return"].includes(code));
}

/** A line that ends in `#!` must get a warning with these words, and no other line any. */
function warnsOf(words: string, release: Version, programs: string[]) {
  describe(`"${words}" on ${release}`, () => {
    test.each(programs)("%j", async (program) => {
      const marked = program.split("\n").flatMap((line, index) => (line.endsWith("#!") ? [index + 1] : []));
      const found = await problems(program, release);
      expect(found.map(({ line }) => line)).toEqual(marked);
      for (const { message } of found) expect(message).toContain(words);
    });
  });
}

warnsOf("overwrites", "0.6.2", [
  "x = 0\n[1].each{ |x| } #!\nx",
  "def f(x)\n[[1]].each{ |[x]| } #!\nx + 1\nend",
  "[1].each do |x|\n[2].each{ |x| } #!\nx\nend",
  "def item; end\n[1].each{ |item| } #!\nitem",
  "x = 0\nwhile x < 3\n[1].each{ |x| } #!\nend",
  "x = 0\nf = fn ->(x) { x } end #!\nf(1)\nx",
  "x = 0\n[1].each{ |x| } #!\nwhen f; x = 1; end\nx",
  "x = 0\nf = fn ->(x) { x } end\nx",
  "x = 0\n[1].each{ |x| x }",
  "x = 0\n[1].each{ |x| }\nx = 1\nx",
  "x = 0\n[1].each{ |x| }\n[2].each{ |x| x }",
  "sum = 0\nsum = [1].reduce(sum){ |sum, n| sum + n }\nsum",
  "def f(x)\nwhen g\n[1].each{ |x| }\nelse\nx\nend\nend",
  "def f(x)\nwhen g\nreturn [1].map{ |x| x }\nend\nx\nend",
  "x = 0\nmatch x\n->(x : Integer) { x }\nend\nx",
  "x = 0\ndef f; [1].each{ |x| }; end\nx",
  "deftype T\ndefstatic f(x)\n[1].each{ |x| }\nx\nend\nend",
]);

warnsOf("rescue", "0.6.2", [
  "def f\nn = 0\nrescue\nn += 1 #!\nensure\nn\nend",
  "n = 0\n[1].each do |_|\nf\nrescue\nn += 1 #!\nend\nn",
  "def f\nn = 0\nrescue\nn += 1\nn\nend",
  "def f\ne = 0\nrescue e\ne\nensure\ne\nend",
  "n = 0\ndef f\nrescue\nn += 1\nend\nn",
]);

warnsOf("next arm", "0.1.0", [
  "when a\n  when b #!\n    1\nend",
  "when a\n\t1\n\tunless b #!\nend",
  "x = when a\n  1\n  when b #!\n  2\nend",
  "when a\n  1\nwhen b\n  2\nelse\n  when c\n  end\nend",
  "x = when a\n      1\n    when b\n      2\n    end",
  "x = when a\n    1\n  when b\n    2\n  end",
]);

warnsOf("never runs", LATEST_VERSION, [
  "def f(a); end\ndef f(1); end #!",
  "deftype T\ndef f(*all); end\n#doc\ndef f(a, b); end #!\nend",
  "match 1\n->(_) { 1 }\n->(2) { 2 } #!\nend",
  "def f(1); end\ndef f(a : String); end\ndef f(a); end\ndef f(a, b = 1); end\ndef f(a, &block); end",
  "def f(&block(a)); end\ndef f(&block); end",
  "deftype T\ndef f; end\ndefstatic f; end\nend",
  "when a\ndef f; end\nelse\ndef f; end\nend",
]);

warnsOf("never checked", "0.6.0", [
  'it("a") do\nassert(1) #!\nassert{ 2 } #!\nend',
  "def test\nassert(1 == 2) #!\nend",
  "when a\nassert(1) #!\nend\nnil",
  "assert(1).equals(1)\nassert(1) == 1\nkept = assert(1)",
  "def expect(value)\nassert(value)\nend",
  "def assert(ok); end\nassert(1 == 1)",
]);

warnsOf("<(name)>", LATEST_VERSION, ['"a #{name} <(b)>" #!', '"\\#{name}"', '"#{" + "}"', "# #{name}", "/#{2}/"]);

test("each warning keeps to its releases", async () => {
  expect(await problems("assert(1 == 1)", "0.5.0")).toEqual([]);
  expect(await problems("x = 0\n[1].each{ |x| }\nx", LATEST_VERSION)).toEqual([]);
});

test("an assert from a required file is not the library's", async () => {
  expect(await problems('require "./a.mt"\nassert(1)', LATEST_VERSION, { "a.mt": "def assert(x); end" })).toEqual([]);
});

test.each(RELEASES.map(({ version }) => version))("the stdlib of %s has no problem", (version) => {
  const build = buildOf(version);
  const engine = new Engine({ ...build, host: createMemoryHost() });
  const { directory } = build.library;
  const sources = Array.from(
    libraryFilesFor(NODE_SYSTEM, directory, version),
    ([name, text]) => new Source(join(directory, name), text),
  );
  expect(sources.length).toBeGreaterThan(3);
  const checker = new Checker(engine);
  const files = sources.map((source) => checker.model.setFile(source));
  const found = files.flatMap((file) => checker.diagnostics(file));
  expect(found.map(({ source, message }) => `${source.path}: ${message}`)).toEqual([]);
});

test("our own programs have no problem", async () => {
  const folders = ["stdlib", "bench", "examples", "test/stdlib"].map((folder) => join(ROOT, folder));
  expect(await runCommand(["--check", "--strict", ...folders])).toEqual(SILENT);
  // Some of them are too new to parse on 0.6.2, where the old scope rules are looked at.
  const { stdout } = await runCommand(["--check", "--json", ...folders], { release: "0.6.2" });
  expect(new Set(JSON.parse(stdout).map(({ severity }) => severity))).toEqual(new Set(["error"]));
});

test("--json has every problem of every file, once", async () => {
  const files = { "a.mt": '\uFEFFx = )\r\ny = "#{x}"\r\nz = ]', "b.mt": new Uint8Array([0x22, 0xe9, 0x22]) };
  const { status, stdout, stderr } = await runCommand(["--check", ".", "a.mt", "--json"], { files });
  const problem = (file: string, line: number, column: number, width: number, severity: string, code: string) => ({
    file: `$DIR/${file}`,
    line,
    column,
    severity,
    message: expect.any(String),
    code,
    end_line: line,
    end_column: column + width,
  });
  expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
  expect(JSON.parse(stdout)).toEqual([
    problem("a.mt", 1, 5, 1, "error", "parse-error"),
    problem("a.mt", 2, 6, 4, "warning", "foreign-interpolation"),
    problem("a.mt", 3, 5, 1, "error", "parse-error"),
    problem("b.mt", 1, 2, 1, "error", "syntax-error"),
  ]);
});

test.each([
  "def pick(a, a",
  "def f(a); 1; end\ndef f(a, ",
  "def f(a\ndef f(b); 1; end",
  "fn ->(a) { 1 } ->(a",
  "assert(1",
  'puts("hi #{name}',
])("half-typed code gets its syntax error and no warning: %j", async (program) => {
  const { diagnostics } = parse(new Source("main.mt", program), levelOf(LATEST_VERSION));
  expect(diagnostics).not.toEqual([]);
  expect(await problems(program)).toHaveLength(diagnostics.length);
});

test("warnings fail only with --strict", async () => {
  expect((await runCommand(["--check", "-e", '"#{a}"'])).status).toBe(0);
  expect((await runCommand(["--check", "--strict", "-e", '"#{a}"'])).status).toBe(1);
});

test("a missing path fails, and the other files are still checked", async () => {
  const { status, stderr } = await runCommand(["--check", "gone", "a.mt"], { files: { "a.mt": '"#{a}"' } });
  expect(status).toBe(1);
  expect(stderr).toMatch(/'gone'.*No such file.*\nWarning at \$DIR\/a\.mt:1:2/);
});

test("a chain of thousands of links is checked", async () => {
  expect(await problems(`x = 1\nx${".f".repeat(5000)}\nx${" + x".repeat(5000)}`, "0.6.2")).toEqual([]);
});

test.each([
  [["--check"], "Nothing to check"],
  [["--json", "a.mt"], "--json goes with --check"],
  [["--check", "--only", "x", "a.mt"], "--only goes with --test"],
  [["--check", "--test"], "--check cannot be combined with --test"],
])("%j is a usage error", async (argv, words) => {
  expect(await runCommand(argv)).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining(words) });
});

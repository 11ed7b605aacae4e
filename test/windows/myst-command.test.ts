// The `myst` command and its tools, in real processes on Windows.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { PACKAGE_FOLDER, PROGRAM, PROGRAM_OUTPUT, sharedBuild } from "../support/packed.js";
import { hasWine, windowsPath } from "../support/wine.js";
import { project } from "./support/myst.js";

const r = String.raw;
const [CTRL_C, CTRL_D] = ["\x03", "\x04"];

/** The low byte of STATUS_CONTROL_C_EXIT, which is all that Wine passes on. */
const INTERRUPTED = 0x3a;

const WITH_DEPENDENCY = {
  "app/myst.json": '{"dependencies": {"greet": {"path": "../greet"}}}',
  "app/main.mt": 'require "greet"\r\nrequire "./lib/a.mt"\r\nputs(hello(a), [1, 2].parallel_map(&hello))\r\n',
  "app/lib/a.mt": 'def a; "a"; end\ndef hello(name); Greet.hello(name); end',
  "greet/main.mt": 'defmodule Greet\n  def hello(name); "hello <(name)>"; end\nend',
};
const GREETINGS = "hello a\n[hello 1,hello 2]\n";

describe.skipIf(!hasWine)("on Windows", () => {
  test.each(["0.1.0", "0.6.2"])("%s runs", async (version) => {
    const files = { "a.mt": version === "0.1.0" ? 'IO.puts("2-4-6")' : PROGRAM };
    expect(await project(files).myst([r`.\a.mt`], { version })).toEqual({
      status: 0,
      stdout: PROGRAM_OUTPUT,
      stderr: "",
    });
  });

  test("`require` takes either separator, and MYST_PATH is split on semicolons", async () => {
    const { folder, linesOf } = project({ "one/a.mt": "puts(1)", "t wo/sub/b.mt": "puts(__FILE__)" });
    const program = r`puts((require "a.mt"), (require "sub\\b.mt"), (require ".\\one\\a.mt"), (require "z:" + __DIR__[2..-1] + "/one/a.mt"))`;
    const lines = await linesOf(program, { env: { MYST_PATH: `${windowsPath(folder)}\\one;t wo` } });
    expect(lines).toEqual(["1", "$DIR/t wo/sub/b.mt", "true", "true", "false", "false"]);
  });

  test("a program with a dependency runs, and compiles to a file that runs on both systems", async () => {
    const { folder, myst, node } = project(WITH_DEPENDENCY);
    expect(await myst([r`app\main.mt`])).toEqual({ status: 0, stdout: GREETINGS, stderr: "" });
    await myst(["--compile", r`app\main.mt`, "-o", r`app\from-windows.js`]);
    const unixMyst = join(sharedBuild(LATEST_VERSION), "bin/myst");
    execFileSync(unixMyst, ["--compile", "app/main.mt", "-o", "app/from-unix.js"], { cwd: folder });
    for (const file of ["app/from-windows.js", "app/from-unix.js"]) {
      expect(await node([file])).toEqual({ status: 0, stdout: GREETINGS, stderr: "" });
    }
    expect(execFileSync("node", ["app/from-windows.js"], { cwd: folder, encoding: "utf8" })).toBe(GREETINGS);
  });

  test("--check, --test and --docs name their files with slashes", async () => {
    const { folder, myst } = project({
      "src/aux_type.mt": "#doc Aux\n#| A type.\ndeftype Aux\nend\n",
      "bad/a.mt": "x = (1 +\r\n",
      "spec/a_spec.mt":
        'require "stdlib/spec.mt"\ninclude Spec\ndescribe("a") do\n  it("b") { assert(1).equals(1) }\nend\n',
    });
    const [check, specs, docs] = await Promise.all([
      myst(["--check", r`.\bad`]),
      myst(["--test", r`${windowsPath(folder)}\spec\a_spec.mt:4`, "--junit", r`out\report.xml`]),
      myst(["--docs", "src", "--html", r`out\site`]),
    ]);
    expect(check.stdout + check.stderr).toContain("$DIR/bad/a.mt:");
    expect(specs).toMatchObject({ status: 0, stdout: expect.stringMatching(/\b1 (example|passed)/) });
    expect(readFileSync(join(folder, "out/report.xml"), "utf8")).toContain('"spec/a_spec.mt"');
    expect(docs.stdout).toContain("out/site/index.html");
    expect(readdirSync(join(folder, "out/site"))).toContain("_Aux.html");
  });

  test("--format mends files in a folder, and standard input", async () => {
    const { folder, myst } = project({ "s rc/é.mt": "x=[1,2]\r\n", "s rc/myst_modules/a/main.mt": "x=1" });
    const listed = await myst(["--format", "--check", r`.\s rc`]);
    expect(listed).toMatchObject({ status: 1, stdout: expect.stringMatching(/^[^\n\\]*s rc\/é\.mt\n$/) });
    expect(await myst(["--format"])).toMatchObject({ status: 0 });
    const texts = ["é.mt", "myst_modules/a/main.mt"].map((file) => readFileSync(join(folder, "s rc", file), "utf8"));
    expect(texts).toEqual(["x = [1, 2]\r\n", "x=1"]);
    expect(await myst(["--format", "-"], { stdin: "y=1\n" })).toEqual({ status: 0, stdout: "y = 1\n", stderr: "" });
  });

  test("a VM can be embedded", async () => {
    const { node } = project({
      ...WITH_DEPENDENCY,
      "host.cjs": r`const vm = require(process.argv[2]).VM.run("app\\main.mt");
        console.log(vm.output + vm.program.path, vm.eval('Process.call("node", ["-e", "process.exit(4)"])'));`,
    });
    const result = await node(["host.cjs", windowsPath(join(PACKAGE_FOLDER, "dist/vm/index.js"))]);
    expect(result).toEqual({ status: 0, stdout: `${GREETINGS}$DIR/app/main.mt 4\n`, stderr: "" });
  });

  test("a console shows and takes any script, has colour, and ends its input at Ctrl-Z", async () => {
    const program = 'puts("né 日本?")\nputs(gets.upcase + "!")\nputs(gets.inspect)\nnil.size';
    const { type, screen, status } = project({ "a.mt": program }).onConsole(["a.mt"]);
    await type("", "né 日本?");
    await type("ünï 語\r", "ÜNÏ 語!");
    await type("\x1a\r", "No variable or method `size`");
    expect(await status()).toBe(1);
    expect(screen()).toMatch(/\[(1;)?[39]1m/);
  });

  test.each(["while true; end", "gets", "sleep"])("Ctrl-C stops `%s`, and `ensure` runs", async (work) => {
    const program = `def work\n  puts("ready")\n  ${work}\nensure\n  puts("cleaned")\nend\nwork`;
    const { type, status } = project({ "a.mt": program }).onConsole(["a.mt"]);
    await type("", "ready");
    await type(CTRL_C, "cleaned");
    expect(await status()).toBe(INTERRUPTED);
  });

  test("the REPL edits lines, lends the console, survives Ctrl-C and keeps its history", async () => {
    const { folder, onConsole } = project();
    const { type, status } = onConsole([], { MYST_HISTORY: r`state\history` });
    await type("", "myst>");
    await type('"é".upc', "upc");
    await type("\t", "ase");
    await type("\r", '"É"');
    await type('puts("a" + "sk"); gets + "!"\r', "ask");
    await type("ünï\r", '"ünï!"');
    await type('puts("sp" + "in"); while true; end\r', "spin");
    await type(CTRL_C, "myst>");
    await type("6 * 7\r", "42");
    await type("", "myst>");
    await type(CTRL_D, "");
    expect(await status()).toBe(0);
    expect(readFileSync(join(folder, "state/history"), "utf8")).toContain("6 * 7\n");
  });
});

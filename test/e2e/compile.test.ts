// `myst --compile`, whose output must do what `myst FILE` does once the sources are gone.

import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { Sandbox } from "../cli/support/sandbox.js";
import { sharedBuild, VERSIONS } from "../support/packed.js";
import { MAIN_VERSIONS } from "../support/versions.js";

interface Trial {
  release?: string;
  args?: string[];
  input?: string;
  env?: Record<string, string>;
}

const mystOf = (release = LATEST_VERSION) => join(sharedBuild(release), "bin/myst");

function projectWith(files: Record<string, string | Buffer>) {
  const box = new Sandbox();
  for (const [name, content] of Object.entries(files)) box.write(name, content);
  return box;
}

/** Runs main.mt with myst, then compiled, from another folder and with its sources deleted. */
async function bothWays(files: Record<string, string | Buffer>, { release, args = [], input, env }: Trial = {}) {
  const box = projectWith(files);
  const direct = await box.run(mystOf(release), ["main.mt", ...args], { input, env });
  const compiler = await box.run(mystOf(release), ["--compile", "main.mt", "-o", "../out.js"], { env });
  expect(compiler, compiler.stderr).toMatchObject({ status: 0, stdout: "" });
  rmSync(box.project, { recursive: true });
  const compiled = await box.run("node", ["out.js", ...args], { cwd: box.root, input });
  return { box, direct, compiled, warnings: compiler.stderr };
}

async function alike(files: Record<string, string | Buffer>, trial?: Trial) {
  const { direct, compiled } = await bothWays(files, trial);
  expect(compiled).toEqual(direct);
  return compiled;
}

test.each(VERSIONS)("on %s, a trace through required files is the same", async (release) => {
  const files = {
    "main.mt": 'require "./lib/a.mt"\n[1].map { |n| fail(n) }',
    "lib/a.mt": "def fail(n)\n  raise n\nend",
  };
  expect(await alike(files, { release })).toMatchObject({ status: 1, stderr: expect.stringContaining("a.mt:2:3") });
});

test("arguments, input, text of every kind, the library and the status", async () => {
  const main = `require "stdlib/colored.mt"
    puts(ARGV, gets, D2020-02-29 + 1, __FILE__, "\`\${a}\\\\ é😀\u2028\r */ </script>")
    warn("careful")
    exit(7)`;
  const { status, stdout } = await alike({ "main.mt": main }, { args: ["-v", "--", "a b"], input: "line\n" });
  expect([status, stdout]).toEqual([7, expect.stringMatching(/-v,--,a b.*line\n2020-03-01\n/s)]);
});

test("hints are the same", async () => {
  expect((await alike({ "main.mt": "def area(r : Float); end\narea(1)" })).stderr).toContain(
    "Hint: `area` has this clause:",
  );
  expect((await alike({ "main.mt": "[1].push(1).sise" })).stderr).toContain("Did you mean `size`?");
  expect((await alike({ "main.mt": "[1].sum" }, { release: "0.6.2" })).stderr).toContain("mtenv install v0.7.0");
});

test("recursion and nesting go as deep", async () => {
  const main = `def depth(0); 0; end
    def depth(n); [n - 1].map { |m| depth(m) }[0] + 1; end
    def endless; endless + 1; end
    def guarded; endless; rescue e; e; end
    puts(depth(30000), guarded, ${"[1].map { |n| ".repeat(490)}1${" }[0]".repeat(490)})`;
  expect((await alike({ "main.mt": main })).stdout).toBe("30000\nStack overflow\n1\n");
});

test("files are found as they were: by MYST_PATH, the working folder and myst_modules, once each", async () => {
  const files = {
    "main.mt": 'puts(require "a.mt", require "b.mt", require "c.mt", require "./lib/a.mt")',
    "lib/a.mt": 'require "../b.mt"',
    "b.mt": 'require "./lib/a.mt"',
    "myst_modules/c.mt": "",
  };
  expect((await alike(files, { env: { MYST_PATH: "lib" } })).stdout).toBe("true\nfalse\ntrue\nfalse\n");
});

test("a computed require is warned of, and finds only what is included", async () => {
  const main = 'def never; require "./a.mt"; end\nputs(require "./" + "a.mt")\nrequire "./" + "b.mt"';
  const { compiled, warnings } = await bothWays({ "main.mt": main, "a.mt": "", "b.mt": "" });
  expect(warnings).toMatch(/Warning at .*main\.mt:2:6.*computed.*main\.mt:3:1/s);
  expect(compiled).toMatchObject({ status: 1, stdout: "true\n", stderr: expect.stringContaining("failed to require") });
});

test.each(MAIN_VERSIONS)("on %s, a require that may fail does so as it would have", async (release) => {
  const main = `def a; require "./none.mt"; rescue e; STDOUT.puts(e); end
    def b; require "./latin.mt"; end
    a; b`;
  const { stderr } = await alike({ "main.mt": main, "latin.mt": Buffer.from('"\xe9"', "latin1") }, { release });
  expect(stderr).toContain("UTF-8");
});

test("it runs as any kind of module, and after its edited build is gone", async () => {
  const box = projectWith({ "main.mt": "puts(edited)" });
  const build = join(box.root, "build");
  cpSync(sharedBuild(LATEST_VERSION), build, { recursive: true });
  const prelude = join(build, "stdlib/prelude.mt");
  box.write(prelude, `${readFileSync(prelude, "utf8")}\ndef edited; 5; end\n`);
  await box.run(join(build, "bin/myst"), ["--compile", "main.mt", "-o", "out.js"]);
  rmSync(build, { recursive: true });
  for (const type of ["module", "commonjs"]) {
    box.write("package.json", JSON.stringify({ type }));
    expect(await box.run("./out.js", [])).toMatchObject({ status: 0, stdout: "5\n", stderr: "" });
  }
});

test("all output reaches a slow reader, and one that leaves ends it in silence", async () => {
  const { box } = await bothWays({ "main.mt": "100000.times { |i| puts(i) }" });
  const script = "node out.js | (sleep 0.3; wc -l); node out.js | head -1";
  const { stdout, stderr } = await box.run("sh", ["-c", script], { cwd: box.root });
  expect([stdout.trim(), stderr]).toEqual(["100000\n0", ""]);
});

describe("a failure leaves nothing behind", () => {
  const files = { "good.mt": "1", "bad.mt": "y = )", "lost.mt": 'require "./no.mt"', "needs.mt": 'require "./bad.mt"' };
  test.each([
    ["none.mt -o out.js", "No such file"],
    ["bad.mt -o out.js", "bad.mt:1:5"],
    ["needs.mt -o out.js", "bad.mt:1:5"],
    ["lost.mt -o out.js", "lost.mt:1:1"],
    ["good.mt", "Missing option: -o"],
    ["good.mt bad.mt -o out.js", "one file"],
    ["good.mt -o no/out.js", "Cannot write 'no/out.js': No such file"],
    ["good.mt -o folder", "Is a directory"],
    ["good.mt -o ./good.mt", "is a source file"],
  ])("%s", async (args, message) => {
    const box = projectWith(files);
    mkdirSync(join(box.project, "folder"));
    const result = await box.run(mystOf(), ["--compile", ...args.split(" ")]);
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
    expect(readdirSync(box.project).sort()).toEqual([...Object.keys(files), "folder"].sort());
    expect(readFileSync(join(box.project, "good.mt"), "utf8")).toBe("1");
  });
});

test("an output that replaces a plain file is executable", async () => {
  const box = projectWith({ "main.mt": "puts(1)", "out.js": "old" });
  await box.run(mystOf(), ["--compile", "main.mt", "-o", "out.js"]);
  expect(await box.run(join(box.project, "out.js"), [])).toMatchObject({ status: 0, stdout: "1\n" });
});

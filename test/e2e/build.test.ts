// The promises of an installed build.
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { LATEST_VERSION, type Version } from "../../interpreter/releases.js";
import { printed, programPath, resultOf, Sandbox } from "../cli/support/sandbox.js";
import { COMMIT_DATE } from "../support/package-setup.js";
import { PROGRAM, PROGRAM_OUTPUT, packed, sharedBuild, VERSIONS } from "../support/packed.js";

const SUCCESS = { status: 0, stdout: PROGRAM_OUTPUT, stderr: "" };
const RECURSION = "def down(0); 0; end\ndef down(n); 1 + down(n - 1); end\n";

/** A copy of an installed build, far from any mtenv. */
function ownBuild(folder = "build", version: Version = "0.6.2") {
  const box = new Sandbox();
  const build = join(box.root, folder);
  cpSync(sharedBuild(version), build, { recursive: true, preserveTimestamps: true });
  rmSync(join(build, "cache"), { recursive: true });
  const myst = join(build, "bin/myst");
  const run = (program = PROGRAM, env = {}) => box.run(myst, ["-e", program], { env });
  return { box, build, myst, run };
}

/** A Node that says that it was the one to run. */
const announcedNode = (name: string) => `#!/bin/sh\necho ${name}\nexec '${process.execPath}' "$@"\n`;

describe.each(VERSIONS)("the build of %s", (version) => {
  test("knows its release and commit, and its install left a code cache", async () => {
    const box = new Sandbox();
    const build = sharedBuild(version);
    expect(readdirSync(join(build, "cache"))).not.toEqual([]);
    const manifest = JSON.parse(readFileSync(join(build, "manifest.json"), "utf8"));
    expect(manifest).toMatchObject({ format: 1, release: version, commit: packed.commit, built: COMMIT_DATE });
    const { stdout } = await box.run(join(build, "bin/myst"), ["--vv"]);
    for (const part of [`Myst version ${version} (released ${manifest.date})`, packed.commit, join(build, "stdlib")]) {
      expect(stdout).toContain(part);
    }
  });

  test("has plain Myst as its stdlib, and documents all of it, natives too", async () => {
    const stdlib = join(sharedBuild(version), "stdlib");
    const names = readdirSync(stdlib, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".mt"));
    expect(names).toContain("list.mt");
    expect(names.filter((name) => /^\s*#@/m.test(readFileSync(join(stdlib, name), "utf8")))).toEqual([]);
    const { stdout, stderr } = await new Sandbox().run(join(sharedBuild(version), "bin/myst"), ["--docs", stdlib]);
    expect(stderr).toBe("");
    const { subtypes, submodules } = JSON.parse(stdout);
    expect(subtypes.String.instance_methods.size.clauses[0].doc).toContain("The number of characters.");
    expect(submodules.Enumerable.methods.map.clauses[0].doc).toContain("[1, 2].map");
    expect("upcase" in subtypes.String.instance_methods).toBe(VERSIONS.indexOf(version) >= VERSIONS.indexOf("0.5.0"));
  });
});

test("every file matches the manifest", async () => {
  await new Sandbox().ok("verify", { env: { MTENV_HOME: packed.home } });
});

describe("a build stands alone", () => {
  test("under an odd name, and after it is moved", async () => {
    const { box, build, run } = ownBuild("a b'c$d é*");
    expect(await run()).toMatchObject(SUCCESS);
    renameSync(build, join(box.root, "-moved"));
    expect(await box.run(join(box.root, "-moved/bin/myst"), ["-e", PROGRAM])).toMatchObject(SUCCESS);
  });

  test("by a relative path, and through links to the launcher or its folder", async () => {
    const { box, build } = ownBuild();
    mkdirSync(join(box.project, "bin"));
    symlinkSync("../../build/bin/myst", join(box.project, "bin/myst"));
    symlinkSync(join(box.project, "bin/myst"), join(box.project, "again"));
    symlinkSync(join(build, "bin"), join(box.user, "bin"));
    const paths = [
      "../build/bin/myst",
      "./again",
      `${box.project}/bin/myst`,
      `${box.user}/bin/myst`,
      `${box.user}/bin/../bin/myst`,
    ];
    for (const path of paths) expect(await box.run(path, ["-e", PROGRAM]), path).toMatchObject(SUCCESS);
    expect(await box.run("sh", ["myst", "-e", PROGRAM], { cwd: join(build, "bin") })).toMatchObject(SUCCESS);
  });

  test.each(["dash", "bash", "zsh"])("with %s as sh, and nothing on PATH", async (shell) => {
    const { box, myst } = ownBuild();
    symlinkSync(programPath(shell), join(box.root, "sh"));
    expect(await box.run(join(box.root, "sh"), [myst, "-e", PROGRAM], { env: { PATH: "/nowhere" } })).toMatchObject(
      SUCCESS,
    );
  });

  test.each(['{"type": "module"}', "not JSON"])("below a package.json of %s", async (text) => {
    const { box, myst, run } = ownBuild();
    box.write(join(box.root, "package.json"), text);
    expect(await run()).toMatchObject(SUCCESS);
    box.write("a.mt", "#doc a\n#| Some **bold** text.\ndef a; end\n");
    box.write(".mystdoc.yml", "project_name: Shapes\n");
    expect(await box.run(myst, ["--docs", ".", "--html", "site"])).toMatchObject({ status: 0 });
    expect(readFileSync(join(box.project, "site/index.html"), "utf8")).toMatch(/Shapes.*<strong>bold</s);
  });

  test("in a read-only folder", async () => {
    const { box, build, run } = ownBuild();
    box.dropPrivileges();
    await box.run("chmod", ["-R", "a-w", build]);
    expect(await run()).toMatchObject(SUCCESS);
    expect(existsSync(join(build, "cache"))).toBe(false);
  });

  test("and finishes a run during which it is removed", async () => {
    const { box, build, myst } = ownBuild();
    const child = box.start(myst, ["-e", `STDOUT.puts("waiting")\nSTDIN.gets\n${PROGRAM}`]);
    const result = resultOf(child);
    await printed(child, "waiting");
    rmSync(build, { recursive: true });
    child.stdin.end("go\n");
    expect(await result).toMatchObject({ ...SUCCESS, stdout: `waiting\n${PROGRAM_OUTPUT}` });
    expect(existsSync(build)).toBe(false);
  });
});

describe("the stdlib", () => {
  test("is never taken from the working directory or from MYST_HOME", async () => {
    const { box, run } = ownBuild();
    box.write("stdlib/prelude.mt", 'raise "the wrong prelude"\n');
    expect(await run(PROGRAM, { MYST_HOME: box.project })).toMatchObject(SUCCESS);
  });

  test("can be edited, even to the same size, in one version alone", async () => {
    const box = new Sandbox();
    await box.ok("install 0.6.1 0.6.2");
    const file = join(box.home, "versions/v0.6.2/stdlib/enumerable.mt");
    writeFileSync(file, readFileSync(file, "utf8").replace("def map(", "def pam("));
    const edited = PROGRAM.replace("map", "pam");
    expect(await box.myst(["+0.6.2", "-e", edited])).toMatchObject(SUCCESS);
    expect(await box.myst(["+0.6.1", "-e", edited])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("`pam`"),
    });
  });

  test("keeps its clauses in order when an edited file adds to a precompiled one's", async () => {
    const { build, run } = ownBuild();
    const added = 'defmodule Enumerable\n  def join(_); "later"; end\nend\n';
    const file = join(build, "stdlib/map.mt");
    writeFileSync(file, readFileSync(file, "utf8") + added);
    const result = await run('STDOUT.puts([1, 2].join("-"), [1, 2].join(nil))');
    expect(result).toMatchObject({ status: 0, stdout: "1-2\nlater\n" });
  });

  test("keeps its standard input from the warm-up of a first run", async () => {
    const { box, build, myst } = ownBuild();
    const file = join(build, "stdlib/prelude.mt");
    writeFileSync(file, `${readFileSync(file, "utf8")}FIRST_LINE = STDIN.gets\n`);
    const child = box.start(myst, ["-e", "STDOUT.puts(FIRST_LINE, STDIN.gets)"]);
    child.stdin.end("one\ntwo\n");
    expect(await resultOf(child)).toMatchObject({ ...SUCCESS, stdout: "one\ntwo\n" });
    expect(readdirSync(join(build, "cache"))).toHaveLength(1);
  });

  test.each(["stdlib", "lib/myst.cjs", "lib"])("or another part that is missing is named: %s", async (part) => {
    const { build, run } = ownBuild();
    rmSync(join(build, part), { recursive: true });
    const { status, stderr } = await run();
    expect(status).not.toBe(0);
    expect(stderr).toContain(join(build, part));
  });
});

describe("Node", () => {
  test("is the one that installed the build, else the one on PATH, else an error", async () => {
    const { box, build, run } = ownBuild();
    expect(readFileSync(join(build, "node-path"), "utf8")).toBe(`${process.execPath}\n`);
    const recorded = box.write("old node/node", announcedNode("recorded"), 0o755);
    box.write(join(build, "node-path"), `${recorded}\n`);
    box.write("path/node", announcedNode("on PATH"), 0o755);
    const env = { PATH: join(box.project, "path") };
    expect((await run(PROGRAM, env)).stdout).toBe(`recorded\n${PROGRAM_OUTPUT}`);
    rmSync(recorded);
    expect((await run(PROGRAM, env)).stdout).toBe(`on PATH\n${PROGRAM_OUTPUT}`);
    expect(await run(PROGRAM, { PATH: "/nowhere" })).toMatchObject({
      status: 127,
      stderr: expect.stringContaining(recorded),
    });
  });

  test("is refused when it is too old", async () => {
    const { box, run } = ownBuild();
    const preload = box.write("old.cjs", 'Object.defineProperty(process.versions, "node", { value: "20.9.0" });');
    const result = await run(PROGRAM, { NODE_OPTIONS: `--require ${preload}` });
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("needs Node 20.18.1") });
  });

  test("takes none of the program's arguments or variables", async () => {
    const box = new Sandbox();
    box.write("main.mt", 'STDOUT.puts(ARGV.join("|"), ENV["NODE_EXTRA_CA_CERTS"], ENV["_MYST_EXTRA_CA_CERTS"] == nil)');
    const args = ["main.mt", "--env-file", "none", "", "a  *"];
    const result = await box.run(join(sharedBuild(LATEST_VERSION), "bin/myst"), args, {
      env: { NODE_EXTRA_CA_CERTS: "/no.pem" },
    });
    expect(result).toMatchObject({ stdout: "--env-file|none||a  *\n/no.pem\ntrue\n", stderr: "" });
  });

  test("gets a deep stack, and never more than a hard limit allows", async () => {
    const { box, myst, run } = ownBuild();
    expect((await run(`${RECURSION}STDOUT.puts(down(100_000))`)).stdout).toBe("100000\n");
    const limited = await box.run("sh", [
      "-c",
      'ulimit -s 2048 && exec "$@"',
      "sh",
      myst,
      "-e",
      `${RECURSION}down(-1)`,
    ]);
    expect(limited).toMatchObject({ status: 1, stderr: expect.stringContaining("Stack overflow") });
  });
});

describe("the code cache", () => {
  const cacheFiles = (build: string) => readdirSync(join(build, "cache")).map((name) => join(build, "cache", name));

  test("is written once, and stays valid when the build is moved", async () => {
    const { box, build, run } = ownBuild();
    await Promise.all([run(), run()]);
    const inodes = (folder: string) => cacheFiles(folder).map((file) => statSync(file).ino);
    const before = inodes(build);
    expect(before).toHaveLength(1);
    const moved = join(box.root, "moved");
    renameSync(build, moved);
    expect(await box.run(join(moved, "bin/myst"), ["-e", PROGRAM])).toMatchObject(SUCCESS);
    expect(inodes(moved)).toEqual(before);
  });

  test("stays valid on a Node whose compilers are off", async () => {
    const { build, run } = ownBuild();
    const inodesAfterRun = async (): Promise<number[]> => {
      expect(await run(PROGRAM, { NODE_OPTIONS: "--jitless" })).toMatchObject({ status: 0, stdout: PROGRAM_OUTPUT });
      return cacheFiles(build).map((file) => statSync(file).ino);
    };
    const before = await inodesAfterRun();
    expect(before).toHaveLength(1);
    expect(await inodesAfterRun()).toEqual(before);
  });

  test.each<[string, (bytes: Buffer) => Buffer]>([
    ["empty", (bytes) => bytes.subarray(0, 0)],
    ["cut short", (bytes) => bytes.subarray(0, 5000)],
    ["zeroed", (bytes) => Buffer.alloc(bytes.length)],
    ["damaged past its header", (bytes) => Buffer.from(bytes).fill(0xa5, 2000, 20_000)],
  ])("is made again when it is %s", async (_, damage) => {
    const { build, run } = ownBuild();
    await run();
    const [file] = cacheFiles(build);
    const damaged = damage(readFileSync(file));
    writeFileSync(file, damaged);
    expect(await run()).toMatchObject(SUCCESS);
    expect(readFileSync(file).equals(damaged)).toBe(false);
  });

  test("is not used for other code of the same length", async () => {
    const { box, build, myst } = ownBuild();
    expect((await box.run(myst, ["-v"])).stdout).toBe("0.6.2\n");
    const script = join(build, "lib/myst.cjs");
    writeFileSync(
      script,
      readFileSync(script, "utf8").replace('release: {"version":"0.6.2"', 'release: {"version":"0.6.1"'),
    );
    expect((await box.run(myst, ["-v"])).stdout).toBe("0.6.1\n");
  });

  test("is done without when a file is in its folder's place", async () => {
    const { box, build, run } = ownBuild();
    box.write(join(build, "cache"), "");
    expect(await run()).toMatchObject(SUCCESS);
  });
});

describe("a module that loads on demand", () => {
  test("can be loaded after the program's build has been removed", async () => {
    const { box, build, myst } = ownBuild("build", LATEST_VERSION);
    const program = 'Process.run("rm", ["-r", ARGV[0]]); puts(JSON.generate([Math.sqrt(4)]))';
    const result = await box.run(myst, [box.write("main.mt", program), join(build, "lib")]);
    expect(result).toMatchObject({ status: 0, stdout: "[2.0]\n", stderr: "" });
  });

  test("can first be needed at the end of the stack", async () => {
    const program =
      'def down; down; rescue error : StackOverflow; format("%03d", 7) + "a".gsub(/a/, "b"); end; puts(down)';
    const result = await new Sandbox().run(join(sharedBuild(LATEST_VERSION), "bin/myst"), ["-e", program]);
    expect(result).toMatchObject({ status: 0, stdout: "007b\n", stderr: "" });
  });
});

test("a program runs in a folder that has been deleted", async () => {
  const box = new Sandbox();
  const script = 'mkdir gone && cd gone && rmdir ../gone && exec "$0" -e "$1" 2>&1';
  const program = 'def find; require "none.mt"; rescue error; error; end; STDOUT.puts(find)';
  const { status, stdout } = await box.run("sh", ["-c", script, join(sharedBuild("0.6.2"), "bin/myst"), program]);
  expect(stdout).toContain("failed to require 'none.mt'");
  expect(status).toBe(0);
});

test("SIGUSR1 ends a program, and opens no debugger", async () => {
  const program = 'Process.run("sh", ["-c", "kill -USR1 $PPID"]); sleep(1); puts("alive")';
  const result = await new Sandbox().run(join(sharedBuild(LATEST_VERSION), "bin/myst"), ["-e", program]);
  expect(result).toMatchObject({ signal: "SIGUSR1", stdout: "", stderr: "" });
});

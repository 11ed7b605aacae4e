// myst.exe, with stand-ins for the builds.
import { copyFileSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { homeAt } from "../../cli/home/layout.js";
import { selectActive } from "../../cli/selection/select.js";
import { Failure } from "../../cli/support/failure.js";
import { writeFiles } from "../cli/support/builds.js";
import { fuzzSettings } from "../cli/support/generators.js";
import { arrangeFiles, situation } from "../cli/support/situations.js";
import { hasWine, startOnConsole } from "../support/wine.js";
import { canRunWindows, NODE, NODE_FILE, seen, WindowsBox } from "./support/box.js";

async function boxWith(boot?: string) {
  const box = new WindowsBox();
  box.addVersion("dev", boot);
  await box.ok("use dev");
  return box;
}

/** Code for `box.script`, in which `myst` is the shim's path. */
const withShim = (box: WindowsBox, code: string) =>
  `const { spawn, spawnSync } = require("child_process");
   const myst = ${JSON.stringify(seen(box.shims, "myst.exe"))};
   ${code}`;

/** What `mtenv active` says on the system that runs the tests, as the sh shim is held to it. */
function activeHere(box: WindowsBox, cwd: string, env: Record<string, string | undefined>) {
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  vi.spyOn(process, "cwd").mockReturnValue(cwd);
  try {
    return `${selectActive(homeAt(box.home)).version}\n`;
  } catch (error) {
    if (error instanceof Failure) return "";
    throw error;
  } finally {
    vi.unstubAllEnvs();
    vi.restoreAllMocks();
  }
}

describe.skipIf(!canRunWindows)("myst.exe", () => {
  test("agrees with the function behind `mtenv active`", { timeout: 0 }, async () => {
    const box = await boxWith();
    const cwd = join(box.write("inner/deep/file", ""), "..");
    const forEverySystem = (build: string) => writeFiles(box.addBuild(build), { "bin/myst": "" }, 0o755);
    const system = join(forEverySystem(join(box.root, "system")), "bin");
    const outcomes = new Set<string>();
    const property = fc.asyncProperty(situation, async ({ names, hasSystem, variable, pins, global }) => {
      rmSync(join(box.home, "versions"), { recursive: true });
      for (const name of names) forEverySystem(join(box.home, "versions", name));
      arrangeFiles(box.project, pins);
      arrangeFiles(box.home, { global });
      const [env, path] = [{ MTENV_VERSION: variable }, hasSystem ? [system] : []];
      const expected = activeHere(box, cwd, { ...env, PATH: path.join() });
      const { status, stdout, stderr } = await box.myst([], { cwd, env, path: [box.shims, ...path] });
      expect({ status, stdout }, stderr).toEqual({ status: expected === "" ? 127 : 0, stdout: expected });
      expect(stderr).toMatch(expected === "" ? /^myst: .+\n.+\n$/ : /^$/);
      outcomes.add(expected);
    });
    await fc.assert(property, fuzzSettings(20));
    expect(outcomes.size).toBeGreaterThan(3);
  });

  test("passes on arguments, input, variables and all 32 bits of the status, in one Node or two", async () => {
    const box = await boxWith(`
      const { argv, env, execArgv, execPath } = process;
      const input = require("fs").readFileSync(0, "utf8");
      console.log(JSON.stringify([argv.slice(2), input, env.MYST_HOME, env.SHELL, execArgv[0], execPath]));
      process.exit(0xc000013a | 0);`);
    const args = ["%PATH%", "^a&b|c", 'say "é"', "", "上 \\", "--help"];
    const run = async () => {
      const code = `const { status, stdout } = spawnSync(myst, ${JSON.stringify(["+dev", ...args])}, { input: "a\\r\\n" });
                    console.log(\`[\${status}, \${stdout}]\`)`;
      return JSON.parse(await box.script(withShim(box, code)));
    };
    const expected = [args, "a\r\n", seen(box.home, "versions/dev"), null, "--stack-size=7000"];
    expect(await run()).toEqual([0xc000013a, [...expected, NODE]]);

    const otherNode = join(box.user, "node.exe");
    copyFileSync(NODE_FILE, otherNode);
    writeFileSync(join(box.home, "versions/dev/node-path"), `${seen(otherNode)}\n`);
    expect(await run()).toEqual([0xc000013a, [...expected, seen(otherNode)]]);
  });

  test("keeps its version from being removed, and takes Node down when it is killed", async () => {
    const box = await boxWith('console.log("running"); setInterval(() => {}, 1000)');
    const code = `
      const mtenv = (...args) => spawnSync(myst.replace(/myst.exe$/, "mtenv.exe"), args, { encoding: "utf8" });
      const child = spawn(myst);
      child.stdout.once("data", () => {
        console.log(mtenv("uninstall", "dev").stderr + mtenv("implode", "--yes").stderr + mtenv("active").stdout);
        child.kill();
      });
      // The pipe closes only once Node has ended too.
      child.on("close", () => console.log(mtenv("uninstall", "dev").stdout));`;
    expect(await box.script(withShim(box, code))).toMatch(
      /^(error: dev is in use by a running program.*\n.+\n){2}dev\n\nVersion dev of Myst has been uninstalled/,
    );
  });

  test.skipIf(!hasWine)("leaves Ctrl-C to the program", async () => {
    const box = await boxWith(`
      process.on("SIGINT", () => setTimeout(() => (console.log("cleaned"), process.exit(7)), 100));
      console.log("running");
      setInterval(() => {}, 1000);`);
    const child = startOnConsole(seen(box.shims, "myst.exe"), [], { cwd: box.project });
    let screen = "";
    child.stdout.on("data", (text) => {
      if (!screen.includes("running") && (screen + text).includes("running")) child.stdin.write("\x03");
      screen += text;
    });
    const status = await new Promise((resolve) => child.on("close", resolve));
    expect({ status, screen }).toEqual({ status: 7, screen: expect.stringContaining("cleaned") });
  });

  test("works as a copy, and in a home that was moved and has lost its Node", async () => {
    const box = await boxWith();
    const bin = join(box.user, "bin");
    await box.ok(["setup", "--no-modify-path", "--shims-dir", seen(bin)]);
    expect((await box.run(seen(bin, "myst.exe"), [])).stdout).toBe("dev\n");
    expect((await box.myst(["+system"], { path: [bin] })).stderr).toContain("There is no system Myst");
    const taken = join(box.write("tools/myst.exe", "another"), "..");
    expect(await box.fails(["setup", "--shims-dir", seen(taken)])).toContain("already exists");

    const moved = join(box.root, "moved");
    mkdirSync(moved);
    renameSync(box.home, join(moved, "home"));
    writeFileSync(join(moved, "home/.mtenv-state/node-path"), "C:\\gone\\node.exe\n");
    expect((await box.run(seen(moved, "home/shims/myst.exe"), [])).stdout).toBe("dev\n");
    expect(await box.run(seen(bin, "myst.exe"), [])).toMatchObject({
      status: 127,
      stderr: expect.stringContaining(`There is no ${seen(box.home, ".mtenv-state/myst-shim.cjs")}\n`),
    });
  });

  test("`exec` finds a batch file by PATHEXT, and runs it only with words that cmd.exe leaves alone", async () => {
    const box = await boxWith("console.log(JSON.stringify(process.argv.slice(2)))");
    const path = [join(box.write("tools/task.cmd", "@myst %*\r\n"), "..")];
    expect(await box.ok(["exec", "--", "task", "a & b", "c"], { path })).toBe('["a & b","c"]\n');
    expect(await box.fails(["exec", "--", "task", "%PATH%"], { path })).toContain("is a batch file");
  });
});

// What a newcomer does, on the Node and npm that run the tests: `npm start` in a fresh clone, then a second release, a
// pin and the examples. A Node warns on stderr of what it deprecates or does not know, so all of stderr is checked.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { expect, test } from "vitest";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { Sandbox } from "../cli/support/sandbox.js";
import { runTool, toolEnvironment } from "../support/package-setup.js";
import { packed } from "../support/packed.js";

/** A row of the table in examples/README.md: the program, the release that it needs, and how to run it. */
const EXAMPLE_ROW = /^\| \[(\S+\.mt)\]\S+ +\| (\S+) +\|.*\| `(.+)` +\|$/gm;

/** A piece of what each example prints. test/examples.test.ts checks the whole. */
const EXAMPLE_OUTPUTS: Record<string, string> = {
  "calculator.mt": "7 / 2 = 3.5",
  "calendar.mt": "26 27 28 29",
  "expense_report.mt": '"total": 344.10',
  "log_summary.mt": "12 requests from 4 visitors",
  "maze.mt": "20 steps",
  "search.mt": "Team coffee",
};

/** What an example itself means to write to stderr. */
const EXAMPLE_NOTES: Record<string, string> = { "log_summary.mt": "Lines that are no requests: 1\n" };

/** What npm says of the scripts that it runs, and of the caller's own settings. */
const NPM_CHATTER = /^npm (notice|warn Unknown \w+ config)/;

/** Gives the lines of stderr that are the project's doing. */
async function npmStart(box: Sandbox, path: string): Promise<string[]> {
  // HOME is the sandbox's, but the registry and the cache must stay the caller's.
  const setting = (key: string) => runTool(box.root, "npm", ["config", "get", key]).trim();
  const env = {
    ...toolEnvironment(),
    npm_config_cache: setting("cache"),
    npm_config_userconfig: setting("userconfig"),
    npm_config_prefer_offline: "true",
    HOME: box.user,
    SHELL: "/bin/sh",
    PATH: `${path}:${process.env.PATH}`,
  };
  const { stderr } = await execa("npm", ["start"], { cwd: box.project, env, extendEnv: false, stdin: "ignore" });
  return stderr.split("\n").filter((line) => !NPM_CHATTER.test(line));
}

test("the main job works from a fresh clone, with nothing stray on stderr", async () => {
  const box = new Sandbox();
  const path = `${join(box.user, ".local/bin")}:${join(box.home, "shims")}`;
  box.env.PATH = `${path}:${box.env.PATH}`;
  const examples = join(box.project, "examples");
  const sh = async (command: string, expectedStderr = "") => {
    const { status, stdout, stderr } = await box.run("sh", ["-ec", command], { cwd: examples });
    expect({ command, status, stderr }).toEqual({ command, status: 0, stderr: expectedStderr });
    return stdout;
  };

  runTool(box.project, "git", ["clone", "--quiet", pathToFileURL(packed.repository).href, "."]);
  expect(await npmStart(box, path)).toEqual([
    expect.stringMatching(/^The shim is on PATH here/),
    `v${LATEST_VERSION} is now the default.`,
  ]);
  expect(box.read("versions", `v${LATEST_VERSION}`, "node-path")).toBe(`${process.execPath}\n`);
  expect(await sh("myst --vv")).toContain(packed.commit);

  await sh("mtenv install v0.6.2; mtenv use v0.6.2");
  expect(await sh("myst -v")).toBe("0.6.2\n");

  const rows = [...readFileSync(join(examples, "README.md"), "utf8").matchAll(EXAMPLE_ROW)];
  expect(rows.map(([, file]) => file).sort()).toEqual(readdirSync(examples).filter((name) => name.endsWith(".mt")));
  for (const [, file, release, command] of rows) {
    await sh(`mtenv local ${release}`);
    expect(await sh("myst -v")).toBe(`${release}\n`);
    expect(await sh(command, EXAMPLE_NOTES[file])).toContain(EXAMPLE_OUTPUTS[file]);
  }
});

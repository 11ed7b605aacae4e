// The language server under a real client, set up with the files that the manual tells people to copy.
import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { delimiter, join } from "node:path";
import { execa } from "execa";
import { expect, onTestFinished, test } from "vitest";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { temporaryFolder, writeFiles } from "../support/folders.js";
import { sharedBuild } from "../support/packed.js";

const version = spawnSync("nvim", ["--version"], { encoding: "utf8" }).stdout ?? "";
const hasNeovim = /^NVIM v(?!0\.[0-7]\.)/.test(version);
const SET_UP = join(import.meta.dirname, "../../installers/editors/neovim/myst.lua");

test.skipIf(!hasNeovim)("Neovim fixes, completes, renames and formats a project", async () => {
  const folder = temporaryFolder("myst-neovim-");
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const project = join(folder, "a café");
  writeFiles(project, {
    "myst.json": '{"name": "shapes"}',
    "shapes.mt": "#doc\n#| Of a rectangle.\ndef area(width, height)\n  width * height\nend\n",
    "main.mt": 'require "./shapes.mt"\ntotal = area(2,3)\nputs("🙂", totl)\n',
  });
  const PATH = join(sharedBuild(LATEST_VERSION), "bin") + delimiter + process.env.PATH;
  const options = { cwd: project, env: { PATH, HOME: folder, LANG: "C.UTF-8" }, extendEnv: false, stdin: "ignore" };
  const script = join(import.meta.dirname, "neovim.lua");

  const { stdout } = await execa("nvim", ["--headless", "-n", "-i", "NONE", "-u", SET_UP, "-S", script], options);

  expect(JSON.parse(stdout)).toEqual({
    filetype: "myst",
    marked: "totl",
    hover: expect.stringMatching(/def area\(width, height\).*Of a rectangle\./s),
    definition: "shapes.mt",
    completions: expect.arrayContaining(["upcase"]),
  });
  expect(readFileSync(join(project, "main.mt"), "utf8")).toBe(
    'require "./shapes.mt"\ntotal = surface(2, 3)\nputs("🙂", total)\n',
  );
  expect((await execa("myst", ["main.mt"], options)).stdout).toBe("🙂\n6");
});

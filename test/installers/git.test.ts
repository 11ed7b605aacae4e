// The routes that start from a git URL. They install the build tools, from npm's cache if it has them.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { Sandbox } from "../cli/support/sandbox.js";
import { runTool } from "../support/package-setup.js";
import { PACKAGE_FOLDER, PROGRAM, PROGRAM_OUTPUT, packed } from "../support/packed.js";

const REPOSITORY_URL = pathToFileURL(packed.repository).href;
const FROM_CACHE = { npm_config_prefer_offline: "true" };
const TIME_LIMIT_MS = 180_000;

async function expectOwnCommitToRun(box: Sandbox) {
  expect((await box.myst(["--vv"])).stdout).toContain(packed.commit);
  expect((await box.myst(["-e", PROGRAM])).stdout).toBe(PROGRAM_OUTPUT);
}

test("`npm pack URL`, then `npm install -g` of the tarball", { timeout: TIME_LIMIT_MS }, async () => {
  const box = new Sandbox();
  runTool(box.project, "npm", ["pack", `git+${REPOSITORY_URL}`], FROM_CACHE);
  const prefix = join(box.root, "npm");
  runTool(box.project, "npm", [
    "install",
    "--global",
    "--offline",
    "--prefix",
    prefix,
    `./${readdirSync(box.project)[0]}`,
  ]);
  const index = (folder: string) => readFileSync(join(folder, "dist/releases/index.json"), "utf8");
  expect(index(join(prefix, "lib/node_modules/mtenv"))).toBe(index(PACKAGE_FOLDER));
  expect(await box.run(join(prefix, "bin/mtenv"), ["install", "latest"])).toMatchObject({ status: 0 });
  await expectOwnCommitToRun(box);
});

test("`npm start` in a fresh clone", { timeout: TIME_LIMIT_MS }, async () => {
  const box = new Sandbox();
  runTool(box.project, "git", ["clone", "--quiet", REPOSITORY_URL, "."]);
  const npmSettings = Object.fromEntries(
    ["cache", "userconfig"].map((key) => [
      `npm_config_${key}`,
      runTool(box.root, "npm", ["config", "get", key]).trim(),
    ]),
  );
  runTool(box.project, "npm", ["start"], { ...FROM_CACHE, ...npmSettings, HOME: box.user });
  await expectOwnCommitToRun(box);
});

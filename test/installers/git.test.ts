// npm's routes that start from a git URL, with the flags that docs/installing.md gives.
// They install the build tools, from npm's cache if it has them.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { Sandbox } from "../cli/support/sandbox.js";
import { runTool } from "../support/package-setup.js";
import { PACKAGE_FOLDER, PROGRAM, PROGRAM_OUTPUT, packed } from "../support/packed.js";

const GIT_URL = `git+${pathToFileURL(packed.repository).href}`;
const FROM_CACHE = { npm_config_prefer_offline: "true" };

async function expectOwnCommitIn(box: Sandbox, prefix: string) {
  const index = (folder: string) => readFileSync(join(folder, "dist/releases/index.json"), "utf8");
  expect(index(join(prefix, "lib/node_modules/mtenv"))).toBe(index(PACKAGE_FOLDER));
  expect(await box.run(join(prefix, "bin/mtenv"), ["install", "latest"])).toMatchObject({ status: 0 });
  expect((await box.myst(["--vv"])).stdout).toContain(packed.commit);
  expect((await box.myst(["-e", PROGRAM])).stdout).toBe(PROGRAM_OUTPUT);
}

test("`npm install -g URL`", async () => {
  const box = new Sandbox();
  const prefix = join(box.root, "npm");
  const flags = ["--global", "--prefix", prefix, "--allow-git=all", "--install-links"];
  runTool(box.project, "npm", ["install", ...flags, GIT_URL], FROM_CACHE);
  await expectOwnCommitIn(box, prefix);
});

test("`npm pack URL`, then `npm install -g` of the tarball", async () => {
  const box = new Sandbox();
  const prefix = join(box.root, "npm");
  runTool(box.project, "npm", ["pack", "--allow-git=all", GIT_URL], FROM_CACHE);
  const tarball = `./${readdirSync(box.project)[0]}`;
  runTool(box.project, "npm", ["install", "--global", "--offline", "--prefix", prefix, tarball]);
  await expectOwnCommitIn(box, prefix);
});

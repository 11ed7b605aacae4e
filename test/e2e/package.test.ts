// The tarball of `npm pack`, installed with no network. The checkout that made it is gone.

import { cpSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { type BuildScript, buildAt, SCRIPT_FILE } from "../../installers/launcher/build-script.js";
import { Sandbox } from "../cli/support/sandbox.js";
import { PACKAGE_FOLDER, PROGRAM, PROGRAM_OUTPUT, packed, sharedBuild, VERSIONS } from "../support/packed.js";
import { buildOf } from "../support/shipped.js";

const MOST_PACKED_BYTES = 8_000_000;

test("the package holds every release in at most 8 MB, and needs no other package", async () => {
  expect(statSync(packed.tarball).size).toBeLessThanOrEqual(MOST_PACKED_BYTES);
  expect(readdirSync(PACKAGE_FOLDER).filter((name) => !/\.md$/.test(name))).toEqual([
    "LICENSE",
    "dist",
    "package.json",
  ]);
  const available = await new Sandbox().json("available");
  expect(available.map(({ version }: { version: string }) => version.replace("v", ""))).toEqual(VERSIONS);
});

test("the main job, after which the build outlives mtenv", async () => {
  const box = new Sandbox();
  const prefix = join(box.root, "npm");
  cpSync(packed.prefix, prefix, { recursive: true, verbatimSymlinks: true });
  box.env.PATH = `${join(box.home, "shims")}:${join(prefix, "bin")}:${box.env.PATH}`;
  box.write("program.mt", PROGRAM);
  const commands =
    "mtenv setup; mtenv install v0.6.2; mtenv use v0.6.2; mtenv local v0.6.2; myst -v; myst --vv; myst program.mt";
  const { status, stdout, stderr } = await box.run("sh", ["-ec", commands]);
  expect(status, stderr).toBe(0);
  expect(stdout).toContain("Version v0.6.2 of Myst is now installed\nActive Myst version is now v0.6.2\n");
  expect(stdout).toContain("\n0.6.2\nMyst version 0.6.2 (released 2019-01-02)\n");
  expect(stdout.endsWith(PROGRAM_OUTPUT)).toBe(true);

  rmSync(prefix, { recursive: true });
  expect(await box.myst(["program.mt"])).toMatchObject({ status: 0, stdout: PROGRAM_OUTPUT });
});

test("a package without its archives says so", async () => {
  const box = new Sandbox();
  cpSync(join(PACKAGE_FOLDER, "dist/cli"), join(box.root, "cli"), { recursive: true });
  const result = await box.run("node", [join(box.root, "cli/mtenv.js"), "install", "latest"]);
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("npm run build") });
});

test.each(VERSIONS)("the script of %s is ASCII, and its warm-up runs to the end", async (version) => {
  const file = join(sharedBuild(version), SCRIPT_FILE);
  expect(readFileSync(file).every((byte) => byte < 0x80)).toBe(true);
  const script: BuildScript = createRequire(import.meta.url)(file);
  const host = script.createMemoryHost({});
  const status = await script.main(["-e", script.warmUp], host, buildAt(sharedBuild(version), script));
  expect({ status, stderr: host.stderr.text }).toEqual({ status: 0, stderr: "" });
  expect(host.stdout.text).toContain("failed");
});

test.each(VERSIONS)("the installed %s runs every file of its stdlib as it was precompiled", (version) => {
  const { library } = buildOf(version);
  const names = readdirSync(library.directory, { recursive: true, encoding: "utf8" });
  const loadable = names.filter((name) => name.endsWith(".mt") && !name.startsWith("native/"));
  expect(loadable).toContain("prelude.mt");
  expect(loadable.filter((name) => library.precompiled(name) === undefined)).toEqual([]);
});

import { generateKeyPairSync } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { Sandbox } from "../cli/support/sandbox.js";
import { COMMIT_DATE, lendDependencies, PROJECT, runTool, toolEnvironment } from "../support/package-setup.js";
import { PACKAGE_FOLDER, PROGRAM, PROGRAM_OUTPUT, packed } from "../support/packed.js";

const indexIn = (folder: string) => JSON.parse(readFileSync(join(folder, "index.json"), "utf8"));

function release(project: string, cwd: string, args: string[]) {
  const options = { cwd, env: toolEnvironment(), extendEnv: false, reject: false };
  return execa("npm", ["--prefix", project, "run", "--silent", "release", "--", ...args], options);
}

test("a clone and an export of one commit give the same archives, in any folder, zone and umask", () => {
  const { releases } = indexIn(packed.releaseFolder);
  expect(releases).toEqual(indexIn(join(PACKAGE_FOLDER, "dist/releases")).releases);
  for (const { version, file, sha256, built } of releases) {
    expect({ file, built }).toEqual({ file: `myst-v${version}-${sha256.slice(0, 8)}.tar.gz`, built: COMMIT_DATE });
  }
});

test("a signed release folder is a mirror that mtenv trusts", async () => {
  const box = new Sandbox();
  await box.ok("install 0.6.2", { env: { MTENV_MIRROR: packed.releaseFolder, MTENV_PUBLIC_KEY: packed.publicKey } });
  expect((await box.myst(["-e", PROGRAM])).stdout).toBe(PROGRAM_OUTPUT);
});

test("a copy without .git takes no commit from a repository around it, and --only builds one release", async () => {
  const box = new Sandbox();
  runTool(box.root, "git", ["clone", "--quiet", packed.repository, "outer"]);
  const copy = join(box.root, "outer/copy");
  runTool(box.root, "git", ["clone", "--quiet", packed.repository, copy]);
  rmSync(join(copy, ".git"), { recursive: true });
  lendDependencies(copy);
  box.write("out/index.json.sig", "of an earlier index");

  expect(await release(copy, box.project, ["out", "--only", "v0.6.2"])).toMatchObject({ exitCode: 0, stderr: "" });
  const folder = join(box.project, "out");
  const { releases, mtenv } = indexIn(folder);
  expect(releases).toMatchObject([{ version: "0.6.2", built: "unknown" }]);
  expect(readdirSync(folder).sort()).toEqual([
    "index.json",
    "install.ps1",
    "install.sh",
    mtenv.file,
    `myst-${mtenv.version}.vsix`,
    releases[0].file,
  ]);
});

test.each([
  [[], 2, "usage: npm run release"],
  [["out", "--sing"], 2, "--sing"],
  [["out", "--only", "0.9.0"], 2, "0.9.0 is not a release"],
  [["out", "--sign", "missing.pem"], 1, "openssl genpkey"],
  [["out", "--sign", "other.pem"], 1, "its type is ec"],
])("the arguments %j are refused before anything is written", async (args, exitCode, message) => {
  const box = new Sandbox();
  const { privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  box.write("other.pem", privateKey.export({ type: "pkcs8", format: "pem" }));
  const result = await release(PROJECT, box.project, args);
  expect(result).toMatchObject({ exitCode, stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
  expect(existsSync(join(box.project, "out"))).toBe(false);
});

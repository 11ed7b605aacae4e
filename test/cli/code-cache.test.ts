// The code caches beside mtenv's bundle only save time, whatever state they are in.
import { chmodSync, chownSync, cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { BUNDLE, Sandbox } from "./support/sandbox.js";

/** An mtenv of its own, which has never run. */
function withFreshMtenv() {
  const box = new Sandbox();
  const folder = join(box.root, "cli");
  const cache = join(folder, "cache");
  cpSync(BUNDLE, folder, { recursive: true, filter: (path) => basename(path) !== "cache" });
  box.addVersions("v0.6.2");
  const run = () => box.run("node", [join(folder, "mtenv.js"), "versions"]);
  const expectToWork = async () =>
    expect(await run()).toMatchObject({ status: 0, stdout: expect.stringContaining("v0.6.2"), stderr: "" });
  const cacheFiles = () => readdirSync(cache).map((name) => join(cache, name));
  const inodes = () => cacheFiles().map((file) => statSync(file).ino);
  return { box, folder, cache, run, expectToWork, cacheFiles, inodes };
}

test("the first run writes them, and V8 accepts them in the next", async () => {
  const { expectToWork, inodes } = withFreshMtenv();
  await expectToWork();
  const written = inodes();
  expect(written).toHaveLength(2);
  await expectToWork();
  expect(inodes()).toEqual(written);
});

test.each([
  ["empty", () => Buffer.alloc(0)],
  ["cut short", (bytes: Buffer) => bytes.subarray(0, 5000)],
  ["damaged inside", (bytes: Buffer) => bytes.fill(0xff, 2000, 3000)],
  ["refused by V8", () => Buffer.alloc(4096)],
])("one that is %s is written again", async (_state, damage) => {
  const { expectToWork, cacheFiles } = withFreshMtenv();
  await expectToWork();
  const damaged = cacheFiles().map((file) => ({ file, bytes: damage(readFileSync(file)) }));
  for (const { file, bytes } of damaged) writeFileSync(file, bytes);
  await expectToWork();
  for (const { file, bytes } of damaged) expect(readFileSync(file).equals(bytes)).toBe(false);
});

test("an edit takes effect, even if it keeps the file's length", async () => {
  const { folder, run, expectToWork } = withFreshMtenv();
  await expectToWork();
  const program = join(folder, "program.js");
  writeFileSync(program, readFileSync(program, "utf8").replaceAll('"versions")', '"VERSIONS")'));
  expect((await run()).stdout).not.toContain("v0.6.2");
});

test("an mtenv in a read-only folder runs without them", async () => {
  const { box, folder, cache, expectToWork } = withFreshMtenv();
  chmodSync(folder, 0o555);
  box.dropPrivileges();
  await expectToWork();
  expect(existsSync(cache)).toBe(false);
});

test("only the folder's owner writes them", async () => {
  const { folder, cache, expectToWork } = withFreshMtenv();
  // Only root can give a folder away, and only root could write in another's.
  const isRoot = process.getuid?.() === 0;
  if (isRoot) chownSync(folder, 1, 1);
  await expectToWork();
  expect(existsSync(cache)).toBe(!isRoot);
});

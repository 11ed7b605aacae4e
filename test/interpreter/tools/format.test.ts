import { chmodSync, lstatSync, readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import type { Host } from "../../../interpreter/host/host.js";
import { temporaryFolder, writeFiles } from "../../support/folders.js";
import { runCommand } from "../../support/myst.js";

const [UNTIDY, TIDY] = ["a=[1 2]", "a = [1, 2]\n"];
const SILENT = { status: 0, stdout: "", stderr: "" };

function folderWith(files: Record<string, string | Uint8Array>) {
  const root = temporaryFolder("myst-format-");
  onTestFinished(() => rmSync(root, { recursive: true }));
  writeFiles(root, files);
  const at = (name: string) => join(root, name);
  return { root, at, read: (name: string) => readFileSync(at(name), "utf8") };
}

test("formats a folder in place, apart from libraries, hidden folders and other files", async () => {
  const skipped = ["myst_modules/a/a.mt", "lib/node_modules/a.mt", ".git/a.mt", "notes.txt"];
  const { root, at, read } = folderWith(Object.fromEntries(["lib/a.mt", ...skipped].map((name) => [name, UNTIDY])));
  expect(await runCommand(["--format", root])).toEqual(SILENT);
  expect(read("lib/a.mt")).toBe(TIDY);
  expect(skipped.map(read)).toEqual(skipped.map(() => UNTIDY));
  expect(await runCommand(["--format", at("myst_modules"), at("notes.txt")])).toEqual(SILENT);
  expect([read("myst_modules/a/a.mt"), read("notes.txt")]).toEqual([TIDY, TIDY]);
});

test("--check lists what would change in the working folder, and changes nothing", async () => {
  const files = { "a.mt": TIDY, "lib/b.mt": UNTIDY };
  expect(await runCommand(["--format", "--check"], { files })).toEqual({ ...SILENT, status: 1, stdout: "lib/b.mt\n" });
  expect(await runCommand(["--check", "--format", "a.mt"], { files })).toEqual(SILENT);
  const { root, read } = folderWith(files);
  await runCommand(["--format", "--check", root]);
  expect(read("lib/b.mt")).toBe(UNTIDY);
});

test("formats standard input, at the release's level", async () => {
  const options = { stdin: "[\n1]", release: "0.1.0" } as const;
  expect(await runCommand(["--format", "-"], options)).toEqual({ ...SILENT, stdout: "[\n  1\n]\n" });
  expect(await runCommand(["--format", "--check", "-"], options)).toEqual({ ...SILENT, status: 1, stdout: "-\n" });
  expect(await runCommand(["--format", "-"], { stdin: "[1" })).toMatchObject({ status: 1, stdout: "" });
});

test("keeps a file's mode, writes through a link, and does not touch a tidy file", async () => {
  const { at, read } = folderWith({ "script.mt": `\uFEFF${UNTIDY}\r\n`, "tidy.mt": TIDY });
  chmodSync(at("script.mt"), 0o751);
  symlinkSync("script.mt", at("link.mt"));
  const before = statSync(at("tidy.mt"));
  expect(await runCommand(["--format", at("link.mt"), at("tidy.mt")])).toEqual(SILENT);
  expect(read("script.mt")).toBe("\uFEFFa = [1, 2]\r\n");
  expect(statSync(at("script.mt")).mode & 0o777).toBe(0o751);
  expect(lstatSync(at("link.mt")).isSymbolicLink()).toBe(true);
  expect(statSync(at("tidy.mt"))).toMatchObject({ ino: before.ino, mtimeMs: before.mtimeMs });
});

test("reports each file that it cannot format, leaves it as it was, and goes on", async () => {
  const latin1 = Buffer.from('a="é"', "latin1");
  const { root, at, read } = folderWith({ "a.mt": "a=[1", "b.mt": latin1, "c.mt": UNTIDY });
  const { status, stderr } = await runCommand(["--format", at("gone.mt"), root]);
  expect(status).toBe(1);
  for (const part of ["gone.mt", "a.mt:1:", "not valid UTF-8"]) expect(stderr).toContain(part);
  expect([read("a.mt"), readFileSync(at("b.mt")), read("c.mt")]).toEqual(["a=[1", latin1, TIDY]);
});

test("reports a file that cannot be written", async () => {
  const { root, at, read } = folderWith({ "a.mt": UNTIDY });
  // Permissions do not stop root, so the write is sent below a file, which the system refuses to everyone.
  const onHost = (host: Host) => {
    const { files } = host;
    const writeAtomically = (path: string, pieces: Iterable<Uint8Array>) => files.writeAtomically(`${path}/x`, pieces);
    Object.assign(host, { files: { ...files, writeAtomically } });
  };
  const { status, stderr } = await runCommand(["--format", root], { onHost });
  expect({ status, text: read("a.mt") }).toEqual({ status: 1, text: UNTIDY });
  expect(stderr).toContain(`Cannot write '${at("a.mt")}': Not a directory`);
});

test.each(["--json", "--strict", "--test", "-e"])("refuses %s", async (flag) => {
  const { status, stderr } = await runCommand(["--format", "--check", flag]);
  expect(status).toBe(1);
  expect(stderr).toContain(`--format cannot be combined with ${flag}.`);
});

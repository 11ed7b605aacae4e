import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { OLDEST_NODE } from "../../installers/builder/project.js";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { programPath, Sandbox } from "../cli/support/sandbox.js";
import { PROGRAM, PROGRAM_OUTPUT, packed } from "../support/packed.js";

const SCRIPT = join(packed.releaseFolder, "install.sh");
const BASIC_TOOLS = "cat cp dirname gzip head ln mkdir mktemp mv readlink rm sed sh sort tar".split(" ");

const install = (box: Sandbox, ...args: string[]) => box.run("/bin/sh", [SCRIPT, ...args]);

/** Leaves only these on PATH, so no npm. */
function keepTools(box: Sandbox, ...extra: string[]) {
  const folder = join(box.root, "few-tools");
  mkdirSync(folder);
  for (const name of [...BASIC_TOOLS, ...extra]) {
    symlinkSync(name === "node" ? process.execPath : programPath(name), join(folder, name));
  }
  box.env.PATH = folder;
}

async function serveReleases() {
  const server = createServer(({ url }, response) => {
    const file = join(packed.releaseFolder, url ?? "");
    if (url?.startsWith("/moved/")) response.writeHead(302, { location: url.slice("/moved".length) }).end();
    else if (existsSync(file)) response.end(readFileSync(file));
    else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return `127.0.0.1:${(server.address() as AddressInfo).port}`;
}

async function expectWorkingMyst(box: Sandbox) {
  expect((await box.myst(["-v"])).stdout).toBe(`${LATEST_VERSION}\n`);
  expect((await box.myst(["-e", PROGRAM])).stdout).toBe(PROGRAM_OUTPUT);
}

async function expectRefusal(box: Sandbox, args: string[], message: string) {
  const result = await install(box, ...args);
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  const share = join(box.user, ".local/share");
  expect(existsSync(share) ? readdirSync(share) : []).toEqual([]);
  expect(existsSync(box.home)).toBe(false);
  return result.stderr;
}

test("an ordinary user without npm installs from a folder, and upgrades by running it again", async () => {
  const box = new Sandbox();
  const folder = join(box.root, "my releases");
  cpSync(packed.releaseFolder, folder, { recursive: true });
  keepTools(box, "node");
  box.dropPrivileges();
  const run = (...args: string[]) => box.run("sh", [join(folder, "install.sh"), ...args]);
  expect(await run("--modify-path")).toMatchObject({ status: 0 });
  await expectWorkingMyst(box);
  expect(readFileSync(join(box.user, ".zshrc"), "utf8")).toContain(".mtenv/shims");

  const leftover = box.write(join(box.user, ".local/share/mtenv/cli/of-the-old-one.js"), "");
  const receipt = join(box.home, `versions/v${LATEST_VERSION}/receipt.json`);
  writeFileSync(receipt, readFileSync(receipt, "utf8").replace(/"built": "\d+/, '"built": "2001'));
  const again = await run(`--from=${pathToFileURL(folder)}`);
  expect(again).toMatchObject({ status: 0, stdout: expect.stringContaining(`Upgraded v${LATEST_VERSION}`) });
  expect(existsSync(leftover)).toBe(false);
  expect(readdirSync(join(box.user, ".local/share"))).toEqual(["mtenv"]);
  expect(await box.run(join(box.user, ".local/bin/mtenv"), ["install", "0.1.0"])).toMatchObject({ status: 0 });
});

test.each([["curl"], []])("piped to sh, it installs from a signed URL, given %j", async (...tools) => {
  const box = new Sandbox();
  keepTools(box, "node", ...tools);
  const args = [
    "--from",
    `http://${await serveReleases()}/moved/`,
    "--public-key",
    packed.publicKey,
    "--prefix",
    "a b",
  ];
  const { status, stderr } = await box.run("sh", ["-s", "--", ...args], { input: readFileSync(SCRIPT, "utf8") });
  expect(status, stderr).toBe(0);
  expect(existsSync(join(box.project, "a b/bin/mtenv"))).toBe(true);
  await expectWorkingMyst(box);
});

test("without Node, or with an old one, it says how to get one", async () => {
  const box = new Sandbox();
  keepTools(box);
  await expectRefusal(box, [], "nodejs.org");
  box.write(join(box.root, "few-tools/node"), "#!/bin/sh\necho v20.9.0\n", 0o755);
  await expectRefusal(box, [], `needs Node ${OLDEST_NODE} or later, and this is v20.9.0`);
});

test("a damaged archive, a foreign index or a wrong key installs nothing", async () => {
  const box = new Sandbox();
  const folder = join(box.root, "releases");
  cpSync(packed.releaseFolder, folder, { recursive: true });
  const otherKey = box.write(
    "other.pem",
    generateKeyPairSync("ed25519").publicKey.export({ type: "spki", format: "pem" }),
  );
  await expectRefusal(box, ["--from", folder, "--public-key", otherKey], "does not verify");
  appendFileSync(join(folder, JSON.parse(readFileSync(join(folder, "index.json"), "utf8")).mtenv.file), "x");
  await expectRefusal(box, ["--from", folder], "wrong checksum");
  writeFileSync(join(folder, "index.json"), "<html>Log in</html>");
  await expectRefusal(box, ["--from", folder], "not a release index");
});

test("a missing folder is named, without its password", async () => {
  const host = await serveReleases();
  const stderr = await expectRefusal(new Sandbox(), ["--from", `http://me:secret@${host}/none`], `${host}/none`);
  expect(stderr).not.toContain("secret");
});

test("it never replaces an mtenv that it did not install", async () => {
  const box = new Sandbox();
  const foreign = box.write(join(box.user, ".local/bin/mtenv"), "the original");
  await expectRefusal(box, [], "another mtenv");
  expect(readFileSync(foreign, "utf8")).toBe("the original");
});

test.each([["--from"], ["--frob"]])("%s is wrong usage", async (option) => {
  expect(await install(new Sandbox(), option)).toMatchObject({ status: 2, stderr: expect.stringContaining("usage:") });
});

test("ends with a line that puts mtenv and myst on PATH", async () => {
  const box = new Sandbox("it's $home");
  const { stderr } = await install(box, "--prefix", join(box.user, "it's here"));
  const line = stderr.trimEnd().split("\n").at(-1);
  const { stdout } = await box.run("/bin/sh", ["-c", `${line}; mtenv active; myst -v`]);
  expect(stdout).toBe(`v${LATEST_VERSION}\n${LATEST_VERSION}\n`);
});

import { generateKeyPairSync, sign } from "node:crypto";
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
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { OLDEST_NODE } from "../../installers/builder/project.js";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { programPath, Sandbox } from "../cli/support/sandbox.js";
import { type Handler, sendFile, serve, serveFolder } from "../cli/support/server.js";
import { PROGRAM, PROGRAM_OUTPUT, packed } from "../support/packed.js";

const SCRIPT = join(packed.releaseFolder, "install.sh");
const BASIC_TOOLS = "cat cp dirname gzip head ln mkdir mktemp mv readlink rm sed sh sleep sort tar tr wc".split(" ");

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
  const files = serveFolder(packed.releaseFolder);
  const url = await serve((request, response) => {
    if (request.url?.startsWith("/moved/"))
      response.writeHead(302, { location: request.url.slice("/moved".length) }).end();
    else if (request.url?.startsWith("/none/")) response.writeHead(404).end();
    else files(request, response);
  });
  return new URL(url).host;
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

test.each([["curl"], []])("it gets through to a team's mirror, and remembers it, given %j", async (...tools) => {
  const box = new Sandbox();
  keepTools(box, "node", ...tools);
  const read = (path: string) => readFileSync(join(packed.releaseFolder, path));
  const archive = JSON.parse(read("index.json").toString()).mtenv.file;
  const cut: Handler = (_, response) => response.write(read(archive).subarray(0, 5000), () => response.socket?.end());
  const faults: Record<string, Handler[]> = {
    "index.json": [
      (_, response) => response.writeHead(408).end(),
      (_, response) => response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync(read("index.json"))),
    ],
    [archive]: [
      cut,
      (request, response) => sendFile(request, response.setHeader("content-encoding", "gzip"), read(archive)),
    ],
  };
  const requests: string[] = [];
  const url = await serve((request, response) => {
    const [file, query] = (request.url ?? "").slice(1).split("?");
    requests.push(file);
    if (query !== "sig=a&b" || request.headers.authorization !== "Bearer t0ken") return response.writeHead(401).end();
    (faults[file]?.shift() ?? serveFolder(packed.releaseFolder))(request, response);
  });
  box.env.MTENV_MIRROR_TOKEN = "t0ken";
  const key = readFileSync(packed.publicKey, "utf8").trim();
  const { status, stderr } = await install(box, "--from", `${url}?sig=a&b`, "--public-key", key, "--no-myst");
  expect(status, stderr).toBe(0);
  expect(await box.json("config")).toMatchObject({ mirror: `${url}/?sig=a&b`, "public-key": key });
  await box.ok("available");
  expect(requests.slice(-2)).toEqual(["index.json", "index.json.sig"]);

  faults["index.json.sig"] = [(_, response) => response.end("forged")];
  expect((await install(box, "--from", `${url}?sig=a&b`)).stderr).toContain("does not verify");
});

test("after --modify-path, a login shell finds mtenv, which keeps to the Node that installed it", async () => {
  const box = new Sandbox();
  box.env.SHELL = programPath("bash");
  const prefix = join(box.user, "it's here");
  expect(await install(box, "--modify-path", "--no-myst", "--prefix", prefix)).toMatchObject({ status: 0 });
  box.write("old/node", "#!/bin/sh\necho an old Node; exit 1\n", 0o755);
  const code = "PATH=$PWD/old:$PATH; command -v mtenv myst; mtenv setup --modify-path; mtenv config mirror";
  expect((await box.run("bash", ["-lc", code])).stdout).toMatch(
    new RegExp(`^${prefix}/bin/mtenv\n${box.shim}\n.*set up.*\n(.* already puts .*\n){2}$`),
  );
  await box.ok("implode --yes");
  expect(existsSync(join(box.user, ".profile"))).toBe(false);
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

test("a signature that Brotli could read as an empty stream still verifies", async () => {
  const box = new Sandbox();
  const folder = join(box.root, "releases");
  cpSync(packed.releaseFolder, folder, { recursive: true });
  const index = readFileSync(join(folder, "index.json"));
  let [signature, key] = ["", ""];
  while (!signature.startsWith("3")) {
    const { privateKey, publicKey } = generateKeyPairSync("ed25519");
    signature = sign(null, index, privateKey).toString("base64");
    key = publicKey.export({ type: "spki", format: "pem" });
  }
  writeFileSync(join(folder, "index.json.sig"), `${signature}\n`);
  const { status, stderr } = await install(box, "--from", folder, "--public-key", key, "--no-myst");
  expect(status, stderr).toBe(0);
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

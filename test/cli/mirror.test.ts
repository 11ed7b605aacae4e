import { generateKeyPairSync } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { noise, releaseFiles, sha256, writeFiles } from "./support/builds.js";
import { MTENV, resultOf, Sandbox } from "./support/sandbox.js";
import { type Handler, sendFile, serve, serveMirror, staticHost } from "./support/server.js";

const FILES = releaseFiles(["0.7.0"], { files: { padding: noise(100_000) } });
const [ARCHIVE_NAME, ARCHIVE] = Object.entries(FILES)[0];
const HALF = 50_000;
const RESUME = `bytes=${HALF}-`;

type Fault = (...args: [...Parameters<Handler>, box: Sandbox]) => unknown;

function halfIsSaved(box: Sandbox) {
  const part = () => join(box.home, ".mtenv-state/downloads", box.list(".mtenv-state/downloads")[0]);
  return vi.waitFor(() => expect(readFileSync(part()).length).toBe(HALF), 30_000);
}

const stall: Handler = (_, response) =>
  response.writeHead(200, { "content-length": ARCHIVE.length }).write(ARCHIVE.subarray(0, HALF));
/** A cut drops what the client has not yet read, so this waits until that is on disk. */
const cutAfter =
  (sendHalf: Handler): Fault =>
  async (request, response, box) => {
    sendHalf(request, response);
    await halfIsSaved(box);
    response.socket?.end();
  };
const cut = cutAfter(stall);
const cutBetweenChunks = cutAfter((_, response) => response.write(ARCHIVE.subarray(0, HALF)));
const reset: Handler = (request) => request.socket.resetAndDestroy();
const answer =
  (status: number, body: Buffer | string = "", headers = {}): Handler =>
  (_, response) =>
    response.writeHead(status, headers).end(body);
const cutInChunks =
  (file: Buffer, size: number): Handler =>
  (_, response) =>
    response.write(file.subarray(0, size), () => response.socket?.end());
/** With neither a length nor chunks, nothing but the content shows the cut. */
const cutUnmarked =
  (file: Buffer, size: number): Handler =>
  ({ socket }) =>
    socket.end(Buffer.concat([Buffer.from("HTTP/1.0 200 OK\r\n\r\n"), file.subarray(0, size)]));
const encoded = (encoding: string, body: Buffer): Handler => answer(200, body, { "content-encoding": encoding });
const corruptRest: Handler = (request, response) => sendFile(request, response, noise(ARCHIVE.length));

describe("a download", () => {
  test.for<[string, Fault[], (string | undefined)[]]>([
    ["a reset, 429 and 503", [reset, answer(429), answer(503)], [undefined, undefined, undefined, undefined]],
    ["a cut, by resuming", [cut], [undefined, RESUME]],
    ["a cut between chunks, and then a 408", [cutBetweenChunks, answer(408)], [undefined, RESUME, RESUME]],
    ["a cut that looks like the end", [cutUnmarked(ARCHIVE, HALF)], [undefined, RESUME]],
    ["a Content-Encoding that means the archive's own gzip", [encoded("gzip", ARCHIVE)], [undefined]],
    ["a second gzip", [encoded("gzip", gzipSync(ARCHIVE))], [undefined]],
    ["an ignored Range", [cut, answer(200, ARCHIVE)], [undefined, RESUME]],
    ["a refused Range", [cut, answer(416)], [undefined, RESUME, undefined]],
    ["a corrupt resumption", [cut, corruptRest], [undefined, RESUME, undefined]],
  ])("gets past %s", async ([, faults, ranges]) => {
    const box = new Sandbox();
    const handlers = faults.map(
      (fault): Handler =>
        (request, response) =>
          fault(request, response, box),
    );
    const { url, archiveRequests } = await serveMirror(FILES, handlers);
    await box.ok(`install latest --mirror ${url}`);
    expect(archiveRequests.map(({ headers }) => headers.range)).toEqual(ranges);
    box.expectNothingLeft(["v0.7.0"]);
  });

  test.for<[string, Handler[], RegExp]>([
    ["a missing file", [answer(404)], /404 Not Found/],
    ["a wrong checksum", [answer(200, noise(ARCHIVE.length))], /checksum .* does not match/],
    ["a login page", [answer(200, "\n<!DOCTYPE html><title>Sign in</title>")], /web page.*login/],
    ["endless redirects", Array(11).fill(answer(302, "", { location: "again.tar.gz" })), /redirects more than/],
    ["a redirect to a file", [answer(302, "", { location: "file:///dev/null" })], /refuses/],
    ["an enormous file", [answer(200, "x", { "content-length": 2 ** 40 })], /too large/],
  ])("ends at %s, and leaves nothing", async ([, faults, cause]) => {
    const box = new Sandbox();
    const { url, archiveRequests } = await serveMirror(FILES, faults);
    expect(await box.fails(`install latest --mirror ${url}`)).toMatch(cause);
    expect(archiveRequests).toHaveLength(faults.length);
    box.expectNothingLeft();
    expect(box.list(".mtenv-state/downloads")).toEqual([]);
  });

  // On a busy machine any request may outlast a short timeout, so these two count on no one request's fate.
  test("gets past a stall, by resuming", async () => {
    const box = new Sandbox();
    const url = await serve((request, response) =>
      (request.headers.range ? staticHost(FILES) : stall)(request, response),
    );
    const { status, stderr } = await box.mtenv(`install ${url}/${ARCHIVE_NAME}`, { env: { MTENV_TIMEOUT: "1" } });
    expect({ status, stderr }).toMatchObject({ status: 0, stderr: expect.stringContaining("stalled") });
    box.expectNothingLeft(["v0.7.0"]);
  });

  test("ends at a server that stays silent, and leaves nothing", async () => {
    const box = new Sandbox();
    const url = await serve(() => {});
    const stderr = await box.fails(`install ${url}/${ARCHIVE_NAME}`, { env: { MTENV_TIMEOUT: "0.5" } });
    expect(stderr).toMatch(/^error: .*timed out/m);
    expect(stderr.match(/Trying again/g)).toHaveLength(2);
    box.expectNothingLeft();
  });

  test.for(["SIGINT", "SIGKILL"] as const)("that %s cut short is resumed by the next command", async (signal) => {
    const box = new Sandbox();
    const { url, archiveRequests } = await serveMirror(FILES, [stall]);
    const child = box.start(process.execPath, [MTENV, "install", "latest", "--mirror", url]);
    const ended = resultOf(child);
    await halfIsSaved(box);
    await box.ok("cache clean");
    expect(box.list(".mtenv-state/staging")).toHaveLength(1);
    child.kill(signal);
    expect((await ended).signal).toBe(signal);
    if (signal === "SIGINT") box.expectNothingLeft();
    await box.ok(`install latest --mirror ${url}`);
    expect(archiveRequests[1].headers.range).toBe(RESUME);
    box.expectNothingLeft(["v0.7.0"]);
  });

  test("is cached while it is sound, until `cache clean`", async () => {
    const box = new Sandbox();
    const { url, archiveRequests } = await serveMirror(FILES);
    box.env.MTENV_MIRROR = url;
    await box.ok("install latest one");
    await box.ok("install latest two");
    expect(archiveRequests).toHaveLength(1);
    writeFiles(box.home, { [`.mtenv-state/downloads/${sha256(ARCHIVE)}.tar.gz`]: "rotten" });
    expect((await box.onTerminal("install latest three")).stdout).toMatch(/\[[=-]{20}\] \d+%/);
    expect(await box.ok("cache clean")).toContain("1 download");
    expect(box.list(".mtenv-state/downloads")).toEqual([]);
  });
});

test("a mirror is the only source, and may be a file: folder", async () => {
  const box = new Sandbox();
  const mirror = writeFiles(join(box.root, "a mirror #1"), FILES);
  await box.ok(["config", "mirror", pathToFileURL(mirror).href]);
  expect(await box.fails("install 0.6.2")).toContain(mirror);
  await box.ok("install latest");
  writeFiles(mirror, { "index.json": '{"format": 2}' });
  expect(await box.fails("available")).toContain("newer mtenv");
  expect(await box.ok("install 0.7.0")).toContain("already");
});

test("credentials reach the mirror alone, and are never printed or recorded", async () => {
  const box = new Sandbox();
  const seen: Record<string, unknown[]> = { mirror: [], storage: [] };
  const storage = await serve((request, response) => {
    seen.storage.push(request.headers.authorization);
    staticHost(FILES)(request, response);
  });
  const mirror = await serve((request, response) => {
    seen.mirror.push(request.headers.authorization);
    response.writeHead(request.url?.includes("locked") ? 401 : 302, { location: `${storage}${request.url}` }).end();
  });
  const withLogin = mirror.replace("//", "//me:s%40cret@");
  const env = { MTENV_MIRROR_TOKEN: "t0ken" };
  const outputs = [
    await box.mtenv(`install latest --mirror ${withLogin}`),
    await box.mtenv(`available --mirror ${mirror}`, { env }),
    await box.mtenv(`available --mirror ${withLogin}/locked`),
    await box.mtenv(`available --mirror ${withLogin.replace("http://", "")}`),
    await box.mtenv(`install ${storage}/${ARCHIVE_NAME} other`, { env: { ...env, MTENV_MIRROR: mirror } }),
  ];
  const basic = `Basic ${btoa("me:s@cret")}`;
  expect(outputs.map(({ status }) => status)).toEqual([0, 0, 1, 1, 0]);
  expect(seen).toEqual({ mirror: [basic, basic, "Bearer t0ken", basic], storage: Array(4).fill(undefined) });
  expect(JSON.stringify(outputs) + box.read("versions/v0.7.0/receipt.json")).not.toMatch(/cret|t0ken/);
});

test("a mirror's query goes with every file, and is not printed", async () => {
  const box = new Sandbox();
  const url = await serve((request, response) =>
    (request.url?.endsWith("?ticket=s3cret&a=%2F") ? staticHost(FILES) : answer(403))(request, response),
  );
  const result = await box.mtenv(`install latest --mirror ${url}/myst?ticket=s3cret&a=%2F`);
  expect(result).toMatchObject({ status: 0 });
  expect(JSON.stringify(result)).not.toContain("s3cret");
});

test("an index that is cut is fetched again, and one that is compressed is read", async () => {
  const index = FILES["index.json"];
  const replies = [cutInChunks(index, 20), cutUnmarked(index, 20), encoded("br", brotliCompressSync(index))];
  const url = await serve((request, response) => replies.shift()?.(request, response));
  expect(await new Sandbox().ok(`available --mirror ${url}`)).toContain("0.7.0");
});

test("with a public key, only an index that it signed is used", async () => {
  const box = new Sandbox();
  const { publicKey, privateKey } = generateKeyPairSync("ed25519");
  const pem = publicKey.export({ type: "spki", format: "pem" }).toString();
  const signed = releaseFiles(["0.7.0"], { key: privateKey });
  const mirror = (name: string, files: Record<string, Buffer>) => `--mirror ${writeFiles(join(box.root, name), files)}`;

  const secret = privateKey.export({ type: "pkcs8", format: "pem" }).toString();
  expect(await box.fails(["config", "public-key", secret], { status: 2 })).not.toContain(secret.split("\n")[1]);
  await box.ok(["config", "public-key", pem]);
  expect(await box.fails(`install latest ${mirror("unsigned", FILES)}`)).toContain("needs a signature");
  expect(await box.fails(`install latest ${mirror("altered", { ...signed, ...FILES })}`)).toContain("does not verify");
  box.expectNothingLeft();
  await box.ok(`install latest ${mirror("signed", signed)}`);
  const raw = publicKey.export({ type: "spki", format: "der" }).subarray(-32).toString("base64");
  for (const MTENV_PUBLIC_KEY of [raw, box.write("key.pem", pem)]) {
    await box.ok(`available ${mirror("signed", signed)}`, { env: { MTENV_PUBLIC_KEY } });
  }
});

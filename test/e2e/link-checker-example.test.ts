// examples/link_checker, as a command, against a site that Node serves on loopback.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { Sandbox } from "../cli/support/sandbox.js";
import { sharedBuild } from "../support/packed.js";

const FOLDER = join(import.meta.dirname, "../../examples/link_checker");
const PAGES = { "/": '<a href="good/">1</a> <a href="gone">2</a> <img src="cut">', "/good/": '<a href="#top">3</a>' };

const server = createServer((request, reply) => {
  const page = PAGES[request.url as string];
  if (request.url === "/cut") request.socket.destroy();
  else reply.writeHead(page ? 200 : 404, { "content-type": "text/html" }).end(page);
});
let site: string;

beforeAll(async () => {
  await once(server.listen(0, "127.0.0.1"), "listening");
  site = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
});
afterAll(() => void server.close());

const myst = (...args: string[]) =>
  new Sandbox().run(join(sharedBuild(LATEST_VERSION), "bin/myst"), args, { env: { no_proxy: "*" } });
const check = (...args: string[]) => myst(join(FOLDER, "main.mt"), "--workers", "2", ...args);

test("its specs pass", async () => {
  expect(await myst("--test", "--strict", FOLDER)).toMatchObject({
    status: 0,
    stdout: "8 passed, 0 failed\n",
    stderr: "",
  });
});

test("it lists the broken links by page, and tells by its status whether there are any", async () => {
  const { status, stdout } = await check(site);
  expect([status, ...stdout.trimEnd().split("\n")]).toEqual([
    1,
    `${site}/`,
    expect.stringMatching(/^ {2}"cut": \w/),
    '  "gone": status 404',
    "Pages read: 2. URLs checked: 4. Broken links: 2.",
  ]);
  expect(await check("--json", `${site}/good/`)).toMatchObject({ status: 0, stdout: "[]\n" });
});

test.each([
  [[], "Name one URL"],
  [["example"], "is no URL"],
  [["--timeout", "0", "example"], "--timeout must be more than 0"],
])("it refuses %j", async (args, message) => {
  expect(await check(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

// The example in examples/bookmarks, as its README runs it.

import { once } from "node:events";
import { join } from "node:path";
import { expect, test } from "vitest";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { Sandbox } from "../cli/support/sandbox.js";
import { sharedBuild } from "../support/packed.js";

const MYST = join(sharedBuild(LATEST_VERSION), "bin/myst");
const FOLDER = join(import.meta.dirname, "../../examples/bookmarks");
const MAIN = join(FOLDER, "main.mt");

async function start(box) {
  const child = box.start(MYST, [MAIN, "--port", "0"]);
  const [origin] = /http:\S+/.exec((await once(child.stdout, "data"))[0]);
  return { child, url: `${origin}/bookmarks` };
}

test("its specs pass", async () => {
  const result = await new Sandbox().run(MYST, ["--test"], { cwd: FOLDER });
  expect(result).toMatchObject({ status: 0, stdout: "10 passed, 0 failed\n", stderr: "" });
});

test("killed amid writes, it keeps every bookmark that it confirmed", async () => {
  const box = new Sandbox();
  const { child, url } = await start(box);
  const ended = once(child, "exit");
  const confirmed = [];
  async function add(number) {
    const body = JSON.stringify({ url: `https://example.com/${number}` });
    const reply = await fetch(url, { method: "POST", headers: { "content-type": "application/json" }, body });
    if (confirmed.push(await reply.json()) === 10) child.kill("SIGKILL");
  }
  await Promise.allSettled(Array.from({ length: 40 }, (_, number) => add(number)));
  await ended;
  expect(await (await fetch((await start(box)).url)).json()).toEqual(expect.arrayContaining(confirmed));
});

test("it does not start on a damaged file, or in the open without a token", async () => {
  const box = new Sandbox();
  box.write("bookmarks.json", "{");
  const refusal = (text) => ({ status: 1, stderr: expect.stringContaining(text) });
  expect(await box.run(MYST, [MAIN, "--port", "0"])).toMatchObject(refusal("bookmarks.json is no file of bookmarks"));
  expect(await box.run(MYST, [MAIN, "--port", "0", "--host", "127.0.0.2"])).toMatchObject(refusal("BOOKMARKS_TOKEN"));
});

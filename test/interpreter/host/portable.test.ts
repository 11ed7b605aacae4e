// The engine needs nothing but JavaScript and a Host, which is what lets it run in a browser.
import { createContext, runInContext } from "node:vm";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { NODE_SYSTEM } from "../../../interpreter/host/node/system.js";
import { libraryFilesFor } from "../../../interpreter/loader/release-marks.js";
import { LATEST_VERSION } from "../../../interpreter/releases.js";

const ENTRY = `
import { Engine } from "./interpreter/engine.js";
import { MemoryInput, MemoryOutput } from "./interpreter/host/memory-streams.js";
import { StreamHost } from "./interpreter/host/stream-host.js";
import { encodeUtf8 } from "./interpreter/host/utf8.js";
import { Source } from "./interpreter/syntax/source.js";

export function run(system, version, stdlib, text) {
  const streams = { stdin: new MemoryInput("größe\\n"), stdout: new MemoryOutput(), stderr: new MemoryOutput() };
  const library = {
    directory: "/stdlib",
    has: (name) => stdlib.has(name),
    read: (name) => encodeUtf8(stdlib.get(name)),
    precompiled: () => undefined,
  };
  const engine = new Engine({ version, library, host: new StreamHost(system, streams, () => new Map()) });
  const status = engine.report(engine.runMain(new Source("/main.mt", text)));
  return { status, stdout: streams.stdout.text, stderr: streams.stderr.text };
}`;

const PROGRAM = `
puts(JSON.generate({word: gets.upcase, set: %Set{[1, 1]}.size}))
puts(Time.now.to_s("%F %T"), Dir["notes/*.txt"])
sleep(2)
nil.size`;

test("a program runs where there is no Node, and reaches the world only through its host", async () => {
  const { outputFiles } = await build({
    stdin: { contents: ENTRY, resolveDir: process.cwd() },
    bundle: true,
    platform: "neutral",
    format: "iife",
    globalName: "myst",
    write: false,
  });
  const myst = runInContext(`${outputFiles[0].text};myst`, createContext({ TextDecoder, TextEncoder }));
  const slept: number[] = [];
  const system = {
    paths: NODE_SYSTEM.paths,
    platform: {},
    files: { list: () => [{ name: "a.txt", kind: "file" }], flushWriters() {} },
    clock: {
      unixSeconds: () => 86_400,
      monotonicSeconds: () => 5,
      zoneOffsetAt: () => 3600,
      zoneNamed: () => undefined,
      sleep: (seconds: number) => slept.push(seconds),
    },
  };
  const stdlib = libraryFilesFor(NODE_SYSTEM, "stdlib", LATEST_VERSION);
  expect(myst.run(system, LATEST_VERSION, stdlib, PROGRAM)).toEqual({
    status: 1,
    stdout: '{"word":"GRÖSSE","set":1}\n1970-01-02 01:00:00\n[notes/a.txt]\n',
    stderr: expect.stringMatching(/No variable or method `size`.*\/main\.mt:5:5/s),
  });
  expect(slept).toEqual([2]);

  const drawWith = (seed: number) =>
    myst.run({ ...system, platform: { randomSeed: () => seed } }, LATEST_VERSION, stdlib, "puts(Random.rand)").stdout;
  expect(drawWith(7)).toBe(drawWith(7));
  expect(drawWith(7)).not.toBe(drawWith(8));
});

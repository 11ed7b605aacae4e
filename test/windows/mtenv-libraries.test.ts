// Libraries from git repositories. mtenv runs on Windows, and its git.exe is a relay to this system's git.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checksumOf } from "../../cli/projects/tree.js";
import { GitRepository } from "../cli/support/projects.js";
import { hasWine } from "../support/wine.js";
import { WindowsBox } from "./support/box.js";
import { relayGit } from "./support/git-relay.js";

const FILES = {
  "main.mt": 'require "./lib/é.mt"\n',
  "lib/é.mt": 'defmodule Greet\r\n  def hello; "hello"; end\r\nend\r\n',
};

describe.skipIf(!hasWine)("libraries on Windows", () => {
  test("one is locked as on other systems, and a version that Windows cannot hold changes nothing", async () => {
    const box = new WindowsBox();
    const repository = new GitRepository(join(box.root, "greet.git")).publish({ "v1.0.0": FILES });
    const withGit = await relayGit(box);
    await box.ok("install latest");
    box.write("myst.json", "{}\n");
    box.write("main.mt", 'require "greet"; puts(Greet.hello)');
    const lockText = () => readFileSync(join(box.project, "myst.lock"), "utf8");

    expect(await box.fails(["deps", "add", repository.url])).toContain("needs git, which is not on PATH");
    await box.ok(["deps", "add", repository.url], withGit);
    const lock = lockText();
    const tree = Object.entries(FILES).map(([path, text]) => ({
      path,
      kind: "file" as const,
      content: Buffer.from(text),
    }));
    expect(JSON.parse(lock).libraries.greet).toMatchObject({ version: "1.0.0", sha256: checksumOf(tree) });

    rmSync(join(box.project, "myst_modules"), { recursive: true });
    await box.ok("sync --frozen --offline", withGit);
    repository.publish({ "v1.1.0": { "aux.mt": "" } });
    expect(await box.fails("deps update", withGit)).toContain('Windows keeps the name "aux.mt" for a device');
    expect([lockText(), readdirSync(join(box.project, "myst_modules/greet"))]).toEqual([lock, ["lib", "main.mt"]]);
    expect(await box.myst(["main.mt"])).toEqual({ status: 0, stdout: "hello\n", stderr: "" });
  });
});

// A Windows user's way through mtenv, with the real releases.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { serve, serveFolder } from "../cli/support/server.js";
import { BUNDLE, canRunWindows, seen, WindowsBox } from "./support/box.js";

const PROGRAM = 'STDOUT.puts([1, 2, 3].map { |n| n * 2 }.join("é"))\n';

describe.skipIf(!canRunWindows)("mtenv on Windows", () => {
  test("installs two releases, uses, pins, runs through the shim, and implodes", async () => {
    const box = new WindowsBox();
    expect(await box.ok("setup --no-modify-path")).toContain(`mtenv is set up in ${seen(box.home)}\n$env:`);
    // From here on, as in a new terminal: mtenv.exe finds its own home.
    const terminal = { env: { MTENV_HOME: undefined }, path: [box.shims] };
    const mtenv = async (args: string) => {
      const { status, stdout, stderr } = await box.run(seen(box.shims, "mtenv.exe"), args.split(" "), terminal);
      expect(status, stderr + stdout).toBe(0);
      return stdout;
    };
    const myst = async (...args: string[]) => (await box.myst(args, terminal)).stdout;

    await mtenv("install latest 0.6.2");
    await mtenv("use 0.6.2");
    expect(await myst("-v")).toBe("0.6.2\n");
    await mtenv("local latest --exact");
    box.write("a é.mt", PROGRAM);
    expect(await myst("-v")).toBe(`${LATEST_VERSION}\n`);
    expect(await myst("a é.mt")).toBe("2é4é6\n");
    // The smoke test's code cache serves the shim too.
    expect(box.list("versions/v0.6.2/cache")).toHaveLength(1);
    expect((await box.run((await mtenv("which 0.6")).trim(), ["a é.mt"])).stdout).toBe("2é4é6\n");
    expect(await mtenv("exec 0.6 -- myst -v")).toBe("0.6.2\n");
    expect(await mtenv("verify")).toBe(`v0.6.2: ok\nv${LATEST_VERSION}: ok\n`);
    const findings: { status: string }[] = JSON.parse(await mtenv("doctor --json"));
    expect(findings.filter(({ status }) => status !== "ok")).toEqual([]);

    await mtenv("new app");
    box.write("text tools/main.mt", 'defmodule Tools\n  def shout(text); text + "!"; end\nend');
    const app = join(box.project, "app");
    await box.ok(["deps", "add", seen(box.project, "text tools"), "--name", "tools"], { cwd: app });
    expect(JSON.parse(readFileSync(join(app, "myst.lock"), "utf8")).libraries.tools.path).toBe("../text tools");
    box.write("app/main.mt", 'require "tools"; puts(Tools.shout("é"))');
    expect(await box.myst(["main.mt"], { cwd: app })).toEqual({ status: 0, stdout: "é!\n", stderr: "" });

    expect(await mtenv("implode --yes")).toContain("Removed mtenv's files");
    expect(existsSync(box.home)).toBe(false);
  });

  test("the shim installs a pinned release from a mirror, if it may", async () => {
    const box = new WindowsBox();
    const mirror = await serve(serveFolder(join(BUNDLE, "../releases")));
    await box.ok(["config", "mirror", mirror]);
    box.write(".tool-versions", "myst 0.5\r\n");
    expect(await box.myst(["-v"])).toMatchObject({ status: 127, stderr: expect.stringContaining("mtenv install 0.5") });
    const env = { MTENV_AUTO_INSTALL: "1", ...box.preload("no-keep-alive.cjs") };
    expect(await box.myst(["-v"], { env })).toMatchObject({
      stdout: "0.5.0\n",
      stderr: expect.stringContaining(mirror),
    });
  });
});

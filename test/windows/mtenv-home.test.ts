// Windows' names, links and locks in the home. Wine has no locked folders, so those faults are injected.
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { buildArchive, type TarEntry } from "../cli/support/builds.js";
import { BUNDLE, canRunWindows, seen, WindowsBox } from "./support/box.js";

const FORMAT_1 = join(import.meta.dirname, "../fixtures/format-1");

function archiveIn(box: WindowsBox, output: string, extra: TarEntry[] = []) {
  const files = {
    "bin/myst.exe": readFileSync(join(BUNDLE, "shim.exe")),
    "bin/myst.launch": "..\\node-path\n..\\lib\\boot.cjs\n",
    "lib/boot.cjs": `console.log("${output}")`,
  };
  return seen(box.write(`a@${output}.tar.gz`, buildArchive("0.6.2", { files, extra })));
}

describe.skipIf(!canRunWindows)("the home on Windows", () => {
  test("a rename outlasts a scanner, and a lock that stays leaves the version whole", async () => {
    const box = new WindowsBox();
    const locking = (LOCKED: string, REFUSALS: string) => ({
      env: { LOCKED, REFUSALS, ...box.preload("refuse-renames.cjs") },
    });
    await box.ok(["install", archiveIn(box, "first"), "dev"], locking("myst-v0.6.2", "3"));
    const replacing = ["install", archiveIn(box, "second"), "dev", "--force"];
    expect(await box.fails(replacing, locking("versions\\dev", "Infinity"))).toContain(
      `In use by another program, or closed to you: ${seen(box.home, "versions/dev")}`,
    );
    expect((await box.myst()).stdout).toBe("first\n");
    await box.ok(replacing, locking("versions\\dev", "3"));
    expect((await box.myst()).stdout).toBe("second\n");
    expect([box.list("versions"), box.list(".mtenv-state/staging")]).toEqual([["dev"], []]);
  });

  test("names that Windows forbids, or cannot tell apart, are refused", async () => {
    const box = new WindowsBox();
    box.addVersion("dev");
    expect(await box.fails("install 0.6.2 nul")).toContain("for a device");
    expect(await box.fails("install 0.6.2 DEV --force")).toContain('cannot tell "dev" from "DEV"');
    expect(await box.fails("uninstall DEV")).toContain("not installed");
    const escaping = archiveIn(box, "odd", [{ path: "myst-v0.6.2/..\\..\\odd", content: "" }]);
    expect(await box.fails(["install", escaping])).toMatch(/cannot be unpacked here|outside its folder/);
    expect(await box.fails("new aux")).toContain("for a device");
    expect(await box.fails("versions", { env: { MTENV_HOME: seen(box.user, "a;b") } })).toContain("PATH cannot carry");
    expect(box.list("versions")).toEqual(["dev"]);
  });

  test("a link is a pointer, and removing it leaves the build", async () => {
    const box = new WindowsBox();
    const build = box.addBuild(join(box.project, "my build"));
    await box.ok(["link", "dev", "my build"]);
    expect(readFileSync(join(box.home, "versions/dev"), "utf8")).toBe(`mtenv link: ${seen(build)}\n`);
    expect(JSON.parse(await box.ok("versions --json"))).toEqual([
      { version: "dev", path: seen(build, "bin/myst.exe"), kind: "linked", active: false },
    ]);
    expect((await box.myst(["+dev"])).stdout).toBe("my build\n");
    await box.ok("uninstall dev");
    expect([box.list("versions"), existsSync(join(build, "bin/myst.exe"))]).toEqual([[], true]);
  });

  test("a home and a release folder of format 1 open, and their older builds ask for an upgrade", async () => {
    const box = new WindowsBox();
    cpSync(join(FORMAT_1, "home"), box.home, { recursive: true });
    expect(await box.ok("versions")).toBe("v0.4.0\nv0.6.2\n");
    expect((await box.myst(["+0.6"])).stderr).toContain("Get a newer build with: mtenv install v0.6.2 --force");
    const env = { MTENV_MIRROR: seen(FORMAT_1, "releases"), MTENV_PUBLIC_KEY: seen(FORMAT_1, "public-key.pem") };
    expect(await box.fails("install latest old", { env })).toMatch(/built before Myst ran on Windows.*\n.*Upgrade it/);
    await box.ok("install v0.6.2 --force");
    expect((await box.myst(["+0.6", "-v"])).stdout).toBe("0.6.2\n");
  });
});

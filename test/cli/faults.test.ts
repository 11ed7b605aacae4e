import { execFileSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test, vi } from "vitest";
import { differencesOf } from "../../cli/home/differences.js";
import { buildArchive, noise } from "./support/builds.js";
import { MTENV, resultOf, Sandbox } from "./support/sandbox.js";

const KILLER = fileURLToPath(new URL("support/kill-after-rename.cjs", import.meta.url));

function expectAllWhole(box: Sandbox) {
  for (const name of box.list("versions")) expect(differencesOf(join(box.home, "versions", name))).toEqual([]);
}

/** Kills the command after its first rename, then its second, and so on until it gets through. Gives the count. */
async function killAfterEachRename(box: Sandbox, command: string, check: () => Promise<void>) {
  for (let renames = 1; ; renames++) {
    const env = { KILL_AFTER_RENAME: String(renames) };
    const { status, signal } = await box.run(process.execPath, ["-r", KILLER, MTENV, ...command.split(" ")], { env });
    if (status === 0) return renames - 1;
    expect(signal).toBe("SIGKILL");
    expectAllWhole(box);
    await check();
  }
}

describe("kill -9 after each rename", () => {
  test("of a first install leaves a home in which it can be repeated", async () => {
    const box = new Sandbox();
    const kills = await killAfterEachRename(box, "install 0.5.0", async () => {
      await box.ok("install 0.5.0");
      box.expectNothingLeft(["v0.5.0"]);
      expect((await box.myst()).stdout).toBe("v0.5.0\n");
      rmSync(box.home, { recursive: true });
    });
    expect(kills).toBeGreaterThanOrEqual(4);
  });

  test("of --force loses no version, once any command has run", async () => {
    const box = new Sandbox();
    await box.ok("install 0.5.0");
    let gaps = 0;
    await killAfterEachRename(box, "install 0.5.0 --force", async () => {
      if (box.list("versions").length === 0) gaps++;
      await box.ok("--help");
      box.expectNothingLeft(["v0.5.0"]);
      expectAllWhole(box);
    });
    expect(gaps).toBe(1);
  });

  test("of uninstall brings nothing back", async () => {
    const box = new Sandbox();
    await box.ok("install 0.4.0 0.5.0");
    const kills = await killAfterEachRename(box, "uninstall v0.5.0", async () => {
      expect(await box.ok("versions")).toBe("v0.4.0\n");
      box.expectNothingLeft(["v0.4.0"]);
      await box.ok("install 0.5.0");
    });
    expect(kills).toBe(1);
  });
});

test("Ctrl-C during the smoke test leaves nothing", async () => {
  const box = new Sandbox();
  const started = join(box.root, "started");
  box.write(
    "slow.tar.gz",
    buildArchive("0.6.2", { files: { "bin/myst": `#!/bin/sh\n: >${started}; exec sleep 30\n` } }),
  );
  const child = box.start(process.execPath, [MTENV, "install", "slow.tar.gz"]);
  const ended = resultOf(child);
  await vi.waitFor(() => expect(existsSync(started)).toBe(true), 30_000);
  child.kill("SIGINT");
  expect((await ended).signal).toBe("SIGINT");
  box.expectNothingLeft();
});

test("twelve commands at once all succeed in a home that does not exist yet", async () => {
  const box = new Sandbox();
  const installs = ["0.5.0", "0.5.0", "0.5.0 --force", "0.5.0 --force", "0.5.0 --force", "0.4.0 0.6.2", "0.6.2"];
  const others = ["setup", "versions", "cache clean", "config repo a", "config auto-install true"];
  await Promise.all([...installs.map((args) => `install ${args}`), ...others].map((command) => box.ok(command)));
  box.expectNothingLeft(["v0.4.0", "v0.5.0", "v0.6.2"]);
  expectAllWhole(box);
  expect(await box.json("config")).toMatchObject({ repo: "a", "auto-install": "true" });
});

describe("a full disk", () => {
  test("that takes only part of a file fails the install", async () => {
    const box = new Sandbox();
    box.write("big.tar.gz", buildArchive("0.6.2", { files: { big: Buffer.concat(Array(300).fill(noise(1000))) } }));
    const result = await box.sh("ulimit -f 100; mtenv install big.tar.gz");
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("Free some space") });
    box.expectNothingLeft();
  });

  test("keeps the default, and allows reports and uninstall", async () => {
    const box = new Sandbox();
    box.addVersions("v0.4.0", "v0.5.0");
    box.write(join(box.home, "global"), "v0.4.0");
    const { stdout, stderr } = await box.sh("ulimit -f 0; mtenv use 0.5; mtenv active; mtenv uninstall v0.4.0");
    expect(stdout).toBe("v0.4.0\nVersion v0.4.0 of Myst has been uninstalled.\n");
    expect(stderr).toContain("Free some space");
    expect(box.read("global")).toBe("");
    expect(box.list()).toEqual([".mtenv-state", "global", "shims", "versions"]);
  });
});

test("a read-only home reports and runs, and refuses changes clearly", async () => {
  const box = new Sandbox();
  await box.ok("install 0.5.0");
  box.write(box.shim, "#!/bin/sh\necho outdated\n");
  box.dropPrivileges();
  execFileSync("chmod", ["-R", "a-w", box.home]);
  for (const command of ["versions", "active", "available", "verify"])
    expect(await box.ok(command)).toContain("v0.5.0");
  expect(await box.ok("exec 0.5 -- myst")).toBe("v0.5.0\n");
  expect((await box.mtenv("doctor")).stdout).toContain("outdated");
  expect(await box.fails("install 0.6")).toContain(`Permission denied: ${box.home}/.mtenv-state/staging\n`);
  expect(await box.fails("uninstall v0.5.0")).toContain("Permission denied");
});

test.for(["install ./a.tar.gz", "link dev .", "local latest"])("`%s` in a deleted folder says so", async (command) => {
  const box = new Sandbox();
  const result = await box.sh(`mkdir gone; cd gone; rmdir ../gone; mtenv ${command}`);
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("The working folder has been deleted.") });
});

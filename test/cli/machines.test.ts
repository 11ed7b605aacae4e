// Homes in images, on mounts, in several containers at once, and among other users' files.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test, vi } from "vitest";
import { noise, releaseFiles, writeFiles } from "./support/builds.js";
import { CONTAINER, hasContainers, hasOverlays, isRoot, overlay } from "./support/namespaces.js";
import { MTENV, resultOf, Sandbox } from "./support/sandbox.js";
import { type Handler, serveMirror } from "./support/server.js";

const KILLER = fileURLToPath(new URL("support/kill-after-rename.cjs", import.meta.url));

/** A home with a sound version, an edited one, one to uninstall, and a folder of the user's. */
async function usedHome() {
  const box = new Sandbox();
  await box.ok("install 0.4.0 0.5.0 0.6.1");
  writeFiles(box.home, { "versions/v0.5.0/stdlib/prelude.mt": "edited", "versions/v0.6.2/notes": "mine" });
  return box;
}

async function expectEveryChangeToWork(box: Sandbox, mounting: string) {
  const { status, stdout, stderr } = await box.inContainer(`${mounting}
    { mtenv uninstall v0.6.1; mtenv verify --repair; mtenv install 0.6.2 --use; } >&2
    cd ${box.home}; ls -A versions .mtenv-state/staging; myst; cat .mtenv-state/set-aside/*/notes; echo
    cd /; mtenv implode --yes >&2; find ${box.home} -type f -size +0 | sed 's|.*/||'`);
  expect(status, stderr).toBe(0);
  expect(stdout).toBe(".mtenv-state/staging:\n\nversions:\nv0.4.0\nv0.5.0\nv0.6.2\nv0.6.2\nmine\nnotes\n");
  expect(stderr).toContain("v0.5.0: repaired");
}

describe.runIf(hasOverlays)("a home in a lower layer of overlayfs", () => {
  test("allows every change", async () => {
    const box = await usedHome();
    await expectEveryChangeToWork(box, overlay(box.home, "layer"));
  });

  test("has each version whole or absent after kill -9, and the next command finishes or undoes the change", async () => {
    const box = await usedHome();
    const killed = `KILL_AFTER_DELETING=/bin node -r ${KILLER} ${MTENV}`;
    const { stdout, stderr } = await box.inContainer(`${overlay(box.home, "layer")}
      ${killed} install 0.4.0 --force || myst +0.4.0 || echo absent
      mtenv verify v0.4.0
      ${killed} uninstall v0.6.1 || mtenv versions
      cd ${box.home}; ls -A versions .mtenv-state/staging`);
    expect(stdout, stderr).toBe(
      "absent\nv0.4.0: ok\nv0.4.0\nv0.5.0\n.mtenv-state/staging:\n\nversions:\nv0.4.0\nv0.5.0\nv0.6.2\n",
    );
  });
});

describe.runIf(hasContainers)("in a container,", () => {
  test("versions/, the downloads and single files may each be a mount", async () => {
    const box = await usedHome();
    await expectEveryChangeToWork(
      box,
      `cd ${box.home}; mkdir .mtenv-state/downloads
      for part in versions global .mtenv-state/downloads; do mount --bind $part $part; done`,
    );
  });

  test("a read-only home is called that, whether or not it exists", async () => {
    const box = new Sandbox();
    box.addVersions("v0.4.0");
    const { stderr } = await box.inContainer(`mount --bind -o ro ${box.user} ${box.user}
      mtenv install 0.5 || mtenv uninstall v0.4.0 || mtenv config repo a ||
        MTENV_HOME=${box.user}/new/home mtenv setup || mtenv autocomplete bash`);
    expect(stderr.match(/^error: .*?:/gm)).toEqual(Array(5).fill("error: The file system is read-only:"));
  });

  test("another container's install is left alone, and swept a day after its last step", async () => {
    const box = new Sandbox();
    const files = releaseFiles(["0.7.0"], { files: { padding: noise(10_000) } });
    const [archive] = Object.values(files);
    let finish = () => {};
    const pause: Handler = (_, response) => {
      response.writeHead(200, { "content-length": archive.length }).write(archive.subarray(0, 5000));
      finish = () => response.end(archive.subarray(5000));
    };
    const { url, archiveRequests } = await serveMirror(files, [pause, pause]);
    const startInstall = async () => {
      const child = box.start("unshare", [...CONTAINER, MTENV, "install", "latest", "-f", "--mirror", url]);
      const ended = resultOf(child);
      const part = () => join(box.home, ".mtenv-state/downloads", box.list(".mtenv-state/downloads")[0]);
      await vi.waitFor(() => expect(readFileSync(part()).length).toBe(5000), 30_000);
      return { child, ended };
    };

    const live = await startInstall();
    await box.inContainer("mtenv cache clean");
    finish();
    expect(await live.ended).toMatchObject({ status: 0 });
    await box.ok("cache clean");

    const killed = await startInstall();
    killed.child.kill("SIGKILL");
    await killed.ended;
    await box.ok(`install latest other --mirror ${url}`);
    expect(archiveRequests[2].headers.range).toBe("bytes=5000-");
    const [stage] = box.list(".mtenv-state/staging");
    utimesSync(join(box.home, ".mtenv-state/staging", stage), new Date(0), new Date(0));
    await box.ok("versions");
    box.expectNothingLeft(["other", "v0.7.0"]);
  });

  test("a swap that was killed in another container is undone at once, and only once", async () => {
    const box = new Sandbox();
    await box.ok("install 0.5.0");
    await box.inContainer(`KILL_AFTER_RENAME=1 node -r ${KILLER} ${MTENV} install 0.5.0 --force; true`);
    expect(box.list("versions")).toEqual([]);
    await box.ok("uninstall v0.5.0");
    expect(await box.ok("versions")).toBe("");
  });
});

test("a swap that an earlier mtenv left unfinished is undone", async () => {
  const box = new Sandbox();
  box.write(join(box.home, ".mtenv-state/staging/.mtenv-99999999-1-abc/replaced/v0.5.0/bin/myst"), "", 0o755);
  expect(await box.ok("versions")).toBe("v0.5.0\n");
  box.expectNothingLeft(["v0.5.0"]);
});

describe.runIf(isRoot)("among users,", () => {
  test("one whom the system does not know needs only MTENV_HOME", async () => {
    const box = new Sandbox("elsewhere");
    box.becomeStranger();
    const env = { HOME: undefined, SHELL: undefined };
    const { status, stdout, stderr } = await box.sh(
      `set -e; { mtenv setup; mtenv install 0.5; mtenv help; } >&2; mtenv init | grep -c MTENV_HOME
      mtenv each -- sh -c 'myst; env | grep -c -e ^HOME= -e ^SHELL= -e ^_MTENV; true' | head -n 2; mtenv implode --yes >&2`,
      { env },
    );
    expect({ status, stdout }, stderr).toEqual({ status: 0, stdout: "1\nv0.5.0\n0\n" });
    expect(existsSync(box.home)).toBe(false);
    expect(await box.fails("versions", { env: { ...env, MTENV_HOME: undefined } })).toContain("Set HOME or MTENV_HOME");
  });

  test("root's files are named, with the chown that mends them, and nothing is half done", async () => {
    const box = new Sandbox();
    await box.ok("install 0.5.0");
    box.env.PATH = `${box.home}/shims:${box.env.PATH}`;
    box.dropPrivileges();
    const file = box.write(join(box.home, "versions/v0.5.0/cache/code"), "");
    const chown = `chown -R nobody ${box.home}`;
    const doctor = await box.mtenv("doctor");
    expect(doctor).toMatchObject({ status: 1, stdout: expect.stringContaining(`sudo ${chown}\n`) });
    for (const command of ["uninstall v0.5.0", "install 0.5.0 --force", "implode --yes"]) {
      expect(await box.fails(command)).toContain(`sudo ${chown}\n`);
    }
    expect(existsSync(file)).toBe(true);
    execFileSync("sh", ["-c", chown]);
    await box.ok("uninstall v0.5.0");
    box.expectNothingLeft();
  });
});

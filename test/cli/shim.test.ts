import { chmodSync, cpSync, existsSync, mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { launcher } from "./support/builds.js";
import { BUNDLE, printed, programPath, resultOf, Sandbox } from "./support/sandbox.js";

async function withVersions(homeName?: string) {
  const box = new Sandbox(homeName);
  box.addVersions("v0.4.0", "v0.5.0", "v0.6.1", "v0.6.2", "beta-5");
  await box.ok("use v0.4.0");
  return box;
}

const ran = (name: string) => ({ status: 0, stdout: `${name}\n`, stderr: "" });

describe("selection", () => {
  test("goes by +VERSION, the variable, the nearest pin, then the default", async () => {
    const box = await withVersions();
    const cwd = join(box.write("a/b/.myst-version", "# empty\n"), "..");
    expect(await box.myst([], { cwd })).toMatchObject(ran("v0.4.0"));
    box.write(".myst-version", "beta-5");
    expect(await box.myst([], { cwd })).toMatchObject(ran("beta-5"));
    box.write("a/.tool-versions", "ruby 3.1\nmyst path:/tmp 0.9 ~0.5.0 0.6 # comment\n");
    expect(await box.myst([], { cwd })).toMatchObject(ran("v0.5.0"));
    box.write("a/.myst-version", Buffer.from("\uFEFF# 上\r\n 'V0.6.1' \r\n", "utf16le"));
    expect(await box.myst([], { cwd })).toMatchObject(ran("v0.6.1"));
    expect(await box.myst([], { cwd, env: { MTENV_VERSION: "latest" } })).toMatchObject(ran("v0.6.2"));
    expect(await box.myst(["+>=0.5 <0.6"], { cwd, env: { MTENV_VERSION: "latest" } })).toMatchObject(ran("v0.5.0"));
  });

  test("never falls back, and names the version, the file and the next step", async () => {
    const box = await withVersions();
    const pin = box.write(".myst-version", "0.3.0\n");
    const { status, stdout, stderr } = await box.myst();
    expect({ status, stdout }).toEqual({ status: 127, stdout: "" });
    for (const message of [stderr, await box.fails("active")]) {
      expect(message).toContain(`Myst 0.3.0 is not installed (asked for by ${pin})`);
      expect(message).toContain("mtenv install 0.3.0");
    }
  });

  test.for([">=foo", "~>", "0.5 or 0.6"])("calls the pin %s malformed, as mtenv does", async (request) => {
    const box = await withVersions();
    const pin = box.write(".myst-version", request);
    const cause = `"${request}" (asked for by ${pin}) is not a version, a name or a range.`;
    const result = await box.myst([], { env: { MTENV_AUTO_INSTALL: "1" } });
    expect(result).toMatchObject({ status: 127, stderr: expect.stringContaining(cause) });
    expect(await box.fails("active")).toContain(cause);
  });

  test("reads mise's prefix:, and passes over a malformed request among several", async () => {
    const box = await withVersions();
    box.write(".tool-versions", "myst >=foo prefix:0.6\n");
    expect((await box.sh("myst; mtenv active")).stdout).toBe("v0.6.2\nv0.6.2\n");
    box.write(".tool-versions", "myst >=foo prefix:0.3\n");
    expect((await box.myst()).stderr).toContain("mtenv install 0.3\n");
  });

  test("drops a pin's NULs, even where `read` ends a line at one, as in bash 3.2", async () => {
    const box = await withVersions();
    box.write(".myst-version", "\0# why\n0.6\0.1\n");
    const oldRead = `read() {
      [ $# = 2 ] || { builtin read "$@"; return; }
      local bytes= byte is_cut=
      while IFS= builtin read -r -d '' -n 1 byte; do
        case $byte in '') is_cut=1 ;; $'\\n') printf -v "$2" %s "$bytes"; return ;; *) [ "$is_cut" ] || bytes+=$byte ;; esac
      done
      printf -v "$2" %s "$bytes"; false
    }`;
    expect(await box.run("bash", ["-c", `${oldRead}; . "$0"`, box.shim])).toMatchObject(ran("v0.6.1"));
    expect(await box.run(programPath("dash"), [box.shim])).toMatchObject(ran("v0.6.1"));
  });

  test("treats a pin as data, even with auto-install on", async () => {
    const box = await withVersions();
    box.write("evil/bin/myst", "#!/bin/sh\ntouch pwned\n", 0o755);
    const env = { MTENV_AUTO_INSTALL: "1", MTENV_REPO: box.project };
    const pins = [
      "../../../project/evil",
      "$(touch pwned)",
      "./a.tar.gz",
      "--ref=main",
      "abcdef1",
      "1234567",
      "\x1b[2J",
    ];
    for (const pin of pins) {
      box.write(".myst-version", pin);
      const { status, stderr } = await box.myst([], { env });
      expect(status, pin).toBe(127);
      expect(stderr).not.toContain("Cloning");
      expect(stderr).not.toContain("\x1b");
    }
    expect(existsSync(join(box.project, "pwned"))).toBe(false);
  });

  test("goes up the physical path, and ends cleanly in a deleted or unreadable folder", async () => {
    const box = await withVersions();
    box.write("real/.myst-version", "0.5");
    box.write("real/inner/locked/file", "");
    box.write("other/.myst-version", "0.6");
    symlinkSync("../real/inner", join(box.project, "other/link"));
    box.dropPrivileges();
    const both = "myst; mtenv active";
    expect((await box.sh(`cd other/link; ${both}`)).stdout).toBe("v0.5.0\nv0.5.0\n");
    expect((await box.sh(`mkdir gone; cd gone; rmdir ../gone; ${both}`)).stdout).toBe("v0.4.0\nv0.4.0\n");
    const locked = await box.sh(`cd real/inner/locked; chmod 0 .; ${both}`);
    expect(locked.stdout).toMatch(/^(v0\.[45]\.0\n)\1$/);
    chmodSync(join(box.project, "other/.myst-version"), 0);
    expect((await box.sh(`cd other; ${both}`)).stderr.match(/permission denied/gi)).toHaveLength(2);
  });

  test("installs a missing release first if asked to, without touching stdin or stdout", async () => {
    const box = new Sandbox();
    await box.ok("setup");
    box.write(".myst-version", "0.5");
    const result = await box.myst(["-c", "cat"], { env: { MTENV_AUTO_INSTALL: "1" }, input: "input" });
    expect(result).toMatchObject({ status: 0, stdout: "input", stderr: expect.stringContaining("v0.5.0") });
    await box.ok("config auto-install true");
    expect((await box.myst(["+0.6"], { env: { MTENV_AUTO_INSTALL: "0" } })).status).toBe(127);
    expect((await box.myst(["+0.6"])).stdout).toBe("v0.6.2\n");
  });
});

describe("system", () => {
  test("is the first myst on PATH that is no shim, and lies in no relative folder", async () => {
    const [box, other] = [await withVersions(), await withVersions()];
    box.write("myst", launcher("relative"), 0o755);
    const system = box.write("../system/bin/myst", launcher("system"), 0o755);
    mkdirSync(join(box.root, "links"));
    symlinkSync(other.shim, join(box.root, "links/myst"));
    box.write("../original/global", "");
    symlinkSync(box.write("../original/shims/myst", launcher("the original's shim"), 0o755), join(box.user, "myst"));
    const PATH = `${box.home}/shims::.:${box.root}/links:${box.user}:${other.home}/shims:${box.env.PATH}`;
    const env = { MTENV_VERSION: "system", PATH: `${PATH}:${box.root}/system/bin` };
    expect(await box.myst(["-v"], { env })).toMatchObject(ran("system"));
    expect(await box.ok("which", { env })).toBe(`${system}\n`);
    expect(await box.myst(["-c", "myst -v; true"], { env })).toMatchObject(ran("system"));
    expect(await box.myst([], { env: { ...env, PATH } })).toMatchObject({ status: 127, stdout: "" });
  });

  test.for(["exec ", ""])("fails if it leads back to the shim by a wrapper that says `%sSHIM`", async (exec) => {
    const box = await withVersions();
    box.write("wrapper/myst", `#!/bin/sh\n${exec}${box.shim} "$@"\nexit $?\n`, 0o755);
    const env = { MTENV_VERSION: "system", PATH: `${box.project}/wrapper:${box.env.PATH}` };
    expect(await box.myst([], { env })).toMatchObject({ status: 127, stderr: expect.stringContaining("leads back") });
  });
});

describe("handing over", () => {
  test("passes arguments, stdin, the status and signals untouched", async () => {
    const box = await withVersions();
    const args = ["", "a b", "*", "+0.5", "$HOME", "\n"];
    const result = await box.myst(["+0.6", "-c", 'printf "[%s]" "$@"; cat; exit 42', ...args], { input: "in" });
    expect(result).toMatchObject({ status: 42, stdout: `${args.map((arg) => `[${arg}]`).join("")}in` });
    const child = box.start(box.shim, ["-c", 'echo "$$ ready"; read -r line']);
    const ended = resultOf(child);
    await printed(child, "ready");
    child.kill("SIGTERM");
    expect(await ended).toMatchObject({ signal: "SIGTERM", stdout: `${child.pid} ready\n` });
  });

  test.for(["dash", "bash"])("adds MYST_HOME to the environment, and changes nothing else, in %s", async (name) => {
    const box = await withVersions();
    box.write("real/.myst-version", "0.6");
    symlinkSync("real", join(box.project, "link"));
    const [cwd, build] = [join(box.project, "link"), join(box.home, "versions/v0.6.2")];
    for (const LC_ALL of [undefined, "POSIX"]) {
      const options = { cwd, env: { LC_ALL, PWD: cwd, OLDPWD: box.root } };
      const lines = async (...args: string[]) =>
        (await box.run(programPath(name), args, options)).stdout.split("\n").sort();
      const direct = await lines("-c", `MYST_HOME=${build} exec ${build}/bin/myst -c env`);
      expect(await lines(box.shim, "-c", "env")).toEqual(direct);
    }
  });

  // Linux counts the page faults of a process's finished children, and keeps the count across exec.
  test.runIf(process.platform === "linux")("starts no process for a name, a version, a prefix or latest", async () => {
    const box = await withVersions();
    const childFaults = ["-c", 'read -r stat </proc/$$/stat; set -- $stat; shift 10; echo "$1"'];
    for (const pin of ["beta-5", "0.6.1", "\uFEFF'myst-0.6' # why\r\n", "latest", ""]) {
      box.write(".myst-version", pin);
      for (const shell of ["dash", "bash"]) {
        expect((await box.run(programPath(shell), [box.shim, ...childFaults])).stdout, pin).toBe("0\n");
      }
    }
    expect((await box.myst(["+~0.6", ...childFaults])).stdout).toMatch(/^[1-9]/);
  });
});

describe("the shim's home", () => {
  test("is the one that it lies in, through links and after a move", async () => {
    const box = await withVersions('it\'s a "$home" `x` *\n[é]');
    const env = { MTENV_HOME: box.project, HOME: box.project };
    symlinkSync(box.shim, join(box.project, "myst"));
    expect(await box.run("./myst", ["+~0.5"], { env })).toMatchObject(ran("v0.5.0"));

    const moved = join(box.user, "moved");
    cpSync(box.home, moved, { recursive: true });
    symlinkSync("../user/moved/shims/myst", join(box.project, "moved"));
    const showHome = ["-c", 'cd "$MYST_HOME" && pwd -P'];
    expect(await box.run(`${moved}/shims/myst`, showHome, { env })).toMatchObject(ran(`${moved}/versions/v0.4.0`));
    renameSync(box.home, join(box.user, "elsewhere"));
    expect(await box.run("./moved", showHome, { env })).toMatchObject(ran(`${moved}/versions/v0.4.0`));
  });

  test("works without mtenv, and says what to do when a range needs it", async () => {
    const box = await withVersions();
    cpSync(BUNDLE, join(box.root, "copy"), { recursive: true });
    await box.run(process.execPath, [join(box.root, "copy/mtenv.js"), "versions"]);
    rmSync(join(box.root, "copy"), { recursive: true });
    expect(await box.myst(["+0.6"])).toMatchObject(ran("v0.6.2"));
    expect(await box.myst(["+~0.6"])).toMatchObject({
      status: 127,
      stderr: expect.stringContaining("Install mtenv again"),
    });
  });
});

test("shellcheck passes the shim and the code of init and setup", async () => {
  const box = new Sandbox();
  const init = box.write("init.sh", await box.ok("init sh"));
  const line = box.write("line.sh", (await box.ok("setup")).split("\n")[1]);
  const result = await box.run(programPath("shellcheck"), ["--shell=sh", box.shim, init, line]);
  expect(result).toMatchObject({ status: 0, stdout: "" });
});

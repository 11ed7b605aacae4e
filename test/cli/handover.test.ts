// A command under `exec` or `each` gets the signals, descriptors and variables that it would get by itself.
import { type ChildProcess, spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { buildArchive } from "./support/builds.js";
import { MTENV, printed, resultOf, Sandbox } from "./support/sandbox.js";

const isLinux = process.platform === "linux";
const EXEC = [MTENV, "exec", "0.5", "--"];
const EACH = [MTENV, "each", "--"];

function withVersion() {
  const box = new Sandbox();
  box.addVersions("v0.5.0");
  return box;
}

/** Starts a command as a shell starts a job: in a process group of its own. */
function startJob(box: Sandbox, [program, ...args]: string[]) {
  const child = spawn(program, args, { cwd: box.project, env: box.env, detached: true });
  onTestFinished(() => {
    if (child.exitCode === null && child.signalCode === null) signalGroup(child, "SIGKILL");
  });
  return { child, ended: resultOf(child) };
}

const signalGroup = (child: ChildProcess, signal: string) => process.kill(-(child.pid as number), signal);

describe.for<[string, string[]]>([
  ["mtenv exec", EXEC],
  ["mtenv each", EACH],
  ["node mtenv.js exec", [process.execPath, ...EXEC]],
])("under `%s`,", ([name, mtenv]) => {
  test("a signal arrives once, by pid or by group", async () => {
    const script = `let count = 0;
      for (const name of ["SIGINT", "SIGTERM"]) process.on(name, () => console.log(name, ++count));
      process.on("SIGUSR2", () => setImmediate(() => process.exit()));
      console.log("ready"); setInterval(() => {}, 1000)`;
    const { child, ended } = startJob(withVersion(), [...mtenv, "node", "-e", script]);
    await printed(child, "ready");
    for (const [index, signal] of (["SIGINT", "SIGINT", "SIGTERM", "SIGTERM"] as const).entries()) {
      const arrived = printed(child, `${signal} ${index + 1}`);
      // By pid first: after one to the group, mtenv may still have it pending, and the system would merge the two.
      if (index % 2 === 0) child.kill(signal);
      else signalGroup(child, signal);
      await arrived;
    }
    child.kill("SIGUSR2");
    expect((await ended).stdout).toBe("ready\nSIGINT 1\nSIGINT 2\nSIGTERM 3\nSIGTERM 4\n");
  });

  test.runIf(isLinux || !name.startsWith("node"))("open descriptors are passed on", async () => {
    const box = withVersion();
    const code = `"$@" sh -c 'echo three >&3; cat "$0" >&3; cat <&9 >&3' <(echo piped) 3>out 9<<<nine`;
    expect(await box.run("bash", ["-c", code, "bash", ...mtenv])).toMatchObject({ status: 0 });
    expect(readFileSync(join(box.project, "out"), "utf8")).toBe("three\npiped\nnine\n");
  });

  test.runIf(isLinux)("variables that sh cannot spell are passed on, and none of mtenv's own", async () => {
    const env = { "a.b": "it's\n=", "BASH_FUNC_f%%": "() { :; }" };
    const { stdout } = await withVersion().run(mtenv[0], [...mtenv.slice(1), "env"], { env });
    for (const [name, value] of Object.entries(env)) expect(stdout).toContain(`${name}=${value}\n`);
    expect(stdout).not.toMatch(/^_MTENV|^mtenv_/m);
  });

  test.runIf(isLinux)("an end by a real-time signal is a failure", async () => {
    const { stdout } = await withVersion().run("sh", ["-c", `"$@" sh -c 'kill -34 $$'; echo $?`, "sh", ...mtenv]);
    expect(stdout).toMatch(mtenv === EACH ? /failed \(SIG34\).*\n1\n$/ : /^162\n$/);
  });

  test("a command that cannot be run is named", async () => {
    const box = withVersion();
    const { status, stderr } = await box.run(mtenv[0], [...mtenv.slice(1), box.write("plain", "")]);
    expect(status).toBe(mtenv === EACH ? 1 : 126);
    expect(stderr).toMatch(/Permission denied: .*plain.*Check that it is an executable file/s);
  });
});

test("`mtenv exec` becomes the command, with its arguments' bytes, and still has its help", async () => {
  const box = withVersion();
  const code = `echo $$; exec "$@" sh -c 'echo $$; myst; printf %s "$0" | od -An -tx1' "$(printf '\\351')"`;
  expect((await box.run("sh", ["-c", code, "sh", ...EXEC])).stdout).toMatch(/^(\d+\n)\1v0.5.0\n +e9\s*$/);
  expect((await box.sh("mtenv exec --help")).stdout).toContain("USAGE");
});

test.runIf(isLinux)("a build that a real-time signal ends fails its smoke test", async () => {
  const box = new Sandbox();
  box.write("bad.tar.gz", buildArchive("0.6.2", { files: { "bin/myst": "#!/bin/sh\nkill -34 $$\n" } }));
  expect(await box.fails("install bad.tar.gz")).toContain("smoke test");
});

describe("under nohup and with Ctrl-C ignored, those signals end neither", () => {
  const waiting = (box: Sandbox) => `: >${box.root}/started; until [ -e ${box.root}/go ]; do sleep 0.05; done`;

  async function expectToOutliveSignals(box: Sandbox, command: string[]) {
    const { child, ended } = startJob(box, ["sh", "-c", `trap '' INT; exec nohup "$@"`, "sh", ...command]);
    await vi.waitFor(() => expect(existsSync(join(box.root, "started"))).toBe(true), 30_000);
    for (const signal of ["SIGHUP", "SIGINT"] as const) {
      signalGroup(child, signal);
      child.kill(signal);
    }
    box.write(join(box.root, "go"), "");
    expect(await ended).toMatchObject({ status: 0 });
  }

  test.for<[string, string[]]>([
    ["exec", EXEC],
    ["each", EACH],
  ])("%s nor its command", async ([, mtenv]) => {
    const box = withVersion();
    await expectToOutliveSignals(box, [...mtenv, "sh", "-c", waiting(box)]);
  });

  test("an install nor its smoke test", async () => {
    const box = new Sandbox();
    box.write("slow.tar.gz", buildArchive("0.6.2", { files: { "bin/myst": `#!/bin/sh\n${waiting(box)}\n` } }));
    await expectToOutliveSignals(box, [MTENV, "install", "slow.tar.gz"]);
  });
});

describe("a Node that is", () => {
  test("too old is named, and nothing is changed", async () => {
    const box = new Sandbox();
    const old = box.write(
      "old.cjs",
      `Object.defineProperty(process.versions, "node", { value: "18.20.4" }); delete process.getBuiltinModule;`,
    );
    const { status, stderr } = await box.run(MTENV, ["setup"], { env: { NODE_OPTIONS: `-r ${old}` } });
    expect(status).toBe(1);
    expect(stderr).toMatch(/^error: mtenv needs Node 20.18.1 or later, .*too old.\n.*PATH.*\n$/);
    expect(existsSync(box.home)).toBe(false);
  });

  test("missing is named", async () => {
    const result = await new Sandbox().run(MTENV, ["versions"], { env: { PATH: "/nowhere" } });
    expect(result).toMatchObject({ status: 127, stderr: expect.stringContaining("none on PATH") });
  });
});

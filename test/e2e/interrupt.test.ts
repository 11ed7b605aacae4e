// Ctrl-C and other signals, sent to real processes.

import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { printed, resultOf, Sandbox } from "../cli/support/sandbox.js";
import { sharedBuild } from "../support/packed.js";

const mystOf = (release = LATEST_VERSION) => join(sharedBuild(release), "bin/myst");
const linesIn = (box, name) => readFileSync(join(box.project, name), "utf8").split("\n").length - 1;

/** Starts a shell command in which $0 is myst, and waits until the program writes "ready" to standard error. */
async function started(program, command = 'exec "$0" main.mt', release = LATEST_VERSION) {
  const box = new Sandbox();
  box.write("main.mt", program);
  const child = box.start("/bin/sh", ["-c", command, mystOf(release)]);
  const result = resultOf(child);
  await printed({ stdout: child.stderr, on: child.on.bind(child) }, "ready");
  return { box, child, result };
}

/** A program that reaches `wait` inside two ensures and a rescue. */
const waitingIn = (wait) => `def inner
  STDERR.puts("ready")
  ${wait}
rescue _
  STDOUT.puts("rescued")
ensure
  STDOUT.puts("inner")
end
def outer
  inner
ensure
  STDOUT.puts("outer")
end
outer`;

const BUSY = "while true; end";
const UNWOUND = { signal: "SIGINT", stdout: "inner\nouter\n", stderr: "ready\n" };

async function interrupted(...how) {
  const { child, result } = await started(...how);
  // Long enough to be inside the wait.
  await sleep(200);
  child.kill("SIGINT");
  return result;
}

const writing = (count, rest) => `file = File.open("log.txt", "w")
  ${count}.times{ |n| file.puts(n); puts(n) }
  ${rest}`;

test.each([20, 50_000])("after Ctrl-C, all of %i lines arrive and the temporary folder is gone", async (count) => {
  const rest = `Dir.temp{ |folder| File.write("folder.txt", folder); STDERR.puts("ready"); ${BUSY} }`;
  const { box, child, result } = await started(writing(count, rest), 'exec "$0" main.mt > out.txt');
  child.kill("SIGINT");
  expect((await result).signal).toBe("SIGINT");
  expect([linesIn(box, "log.txt"), linesIn(box, "out.txt")]).toEqual([count, count]);
  expect(existsSync(readFileSync(join(box.project, "folder.txt"), "utf8"))).toBe(false);
});

test("Ctrl-C in the midst of writing neither drops nor repeats a line", async () => {
  const program = 'n = 0\nwhile true; puts(n); n += 1; STDERR.puts("ready") when n == 200; end';
  const lines = (await interrupted(program)).stdout.trimEnd().split("\n");
  expect(lines.length).toBeGreaterThan(100);
  expect(lines.findIndex((line, index) => line !== String(index))).toBe(-1);
});

test.each([LATEST_VERSION, "0.6.2"])(
  "on %s, Ctrl-C runs each ensure from the innermost, and no rescue",
  async (release) => {
    expect(await interrupted(waitingIn(BUSY), undefined, release)).toMatchObject(UNWOUND);
  },
);

test.each([
  ["sleep", "sleep(100)"],
  ["input", "gets"],
  ["a child", 'Process.run("sh", ["-c", "while kill -0 $PPID; do sleep 0.1; done"])'],
  ["a named pipe", 'File.read("pipe")'],
  ["a connection", "%TCPServer{0}.accept"],
  ["a regex", '("a" * 60 + "b").match?(/^(a+)+$/)'],
])("Ctrl-C ends a wait for %s", async (_, wait) => {
  expect(await interrupted(waitingIn(wait), 'mkfifo pipe; exec "$0" main.mt')).toMatchObject(UNWOUND);
});

test("Ctrl-C ends a wait for a silent peer", async () => {
  const server = createServer((socket) => socket.on("error", () => {})).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const program = `SOCKET = %TCPSocket{"127.0.0.1", ${server.address().port}}\n${waitingIn("SOCKET.read(1)")}`;
  expect(await interrupted(program)).toMatchObject(UNWOUND);
});

test("Ctrl-C while standard output is full loses nothing, once its reader goes on", async () => {
  const { child, result } = await started(waitingIn('while true; puts("y"); end'));
  child.stdout.pause();
  await sleep(300);
  child.kill("SIGINT");
  await sleep(100);
  child.stdout.resume();
  const { signal, stdout } = await result;
  expect([signal, stdout.replaceAll("y\n", "")]).toEqual(["SIGINT", UNWOUND.stdout]);
});

test("a second Ctrl-C ends an ensure that never would", async () => {
  const program = `def work\n  STDERR.puts("ready")\n  ${BUSY}\nensure\n  puts("cleaning")\n  ${BUSY}\nend\nwork`;
  const { child, result } = await started(program);
  child.kill("SIGINT");
  await printed(child, "cleaning");
  child.kill("SIGINT");
  expect((await result).signal).toBe("SIGINT");
});

test("Ctrl-C unwinds a compiled program", async () => {
  const command = '"$0" --compile main.mt -o out.js && exec node out.js';
  expect(await interrupted(waitingIn(BUSY), command)).toMatchObject(UNWOUND);
});

test("Ctrl-C unwinds a spec, and ends the run", async () => {
  const spec = `require "stdlib/spec.mt"\n${waitingIn(BUSY).replace(/outer$/, 'it("waits"){ outer }')}`;
  const result = await interrupted(spec, 'mv main.mt a_spec.mt; cp a_spec.mt b_spec.mt; exec "$0" --test .');
  expect(result).toMatchObject({ ...UNWOUND, stdout: expect.stringContaining(UNWOUND.stdout) });
});

test.each(["SIGTERM", "SIGHUP", "SIGKILL"])("what was written a second before %s has arrived", async (signal) => {
  const rest = `STDERR.puts("ready"); puts("last"); file.puts("last"); ${BUSY}`;
  const { box, child, result } = await started(writing(5000, rest), 'exec "$0" main.mt > out.txt');
  await expect
    .poll(() => [linesIn(box, "log.txt"), linesIn(box, "out.txt")], { timeout: 10_000 })
    .toEqual([5001, 5001]);
  child.kill(signal);
  expect((await result).signal).toBe(signal);
});

test("what was written before the heap runs out has arrived", async () => {
  const box = new Sandbox();
  box.write("main.mt", writing(20, "rows = []; while true; rows.push([rows.size]); end"));
  const command = 'ulimit -c 0; NODE_OPTIONS=--max-old-space-size=48 "$0" main.mt > out.txt 2> /dev/null';
  expect((await box.run("/bin/sh", ["-c", command, mystOf()])).status).not.toBe(0);
  expect([linesIn(box, "log.txt"), linesIn(box, "out.txt")]).toEqual([20, 20]);
});

test.each(["HUP", "INT", "TERM"])(
  "a program that was started to ignore SIG%s does, and so does its child",
  async (name) => {
    const program = `STDERR.puts("ready"); gets; print(Process.run("sh", ["-c", "kill -s ${name} $$; echo alive"])[:stdout])`;
    const { child, result } = await started(program, `trap '' ${name}; exec "$0" main.mt`);
    child.kill(`SIG${name}`);
    await sleep(100);
    child.stdin.end("\n");
    expect(await result).toMatchObject({ status: 0, stdout: "alive\n" });
  },
);

test("a child that is to ignore a signal gets the same variables as any other", async () => {
  const program = `STDERR.puts("ready"); ENV.delete("PWD"); ENV["my-name"] = "a b"
    ["my-name", "PWD"].each{ |name| print(Process.run("printenv", [name])[:stdout]) }`;
  const { result } = await started(program, `trap '' HUP; exec "$0" main.mt`);
  expect(await result).toMatchObject({ status: 0, stdout: "a b\n" });
});

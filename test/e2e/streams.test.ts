// What only a real process shows: pipes, devices and the inherited environment.

import { join } from "node:path";
import { expect, test } from "vitest";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { printed, resultOf, Sandbox } from "../cli/support/sandbox.js";
import { sharedBuild } from "../support/packed.js";

const MYST = join(sharedBuild(LATEST_VERSION), "bin/myst");

/** In `command`, `run` runs the program. */
function shell(program: string, command: string) {
  const box = new Sandbox();
  box.write("main.mt", program);
  return box.run("/bin/sh", ["-c", `run() { "$0" main.mt; }; ${command}`, MYST]);
}

test("a slow reader gets everything, even after exit", async () => {
  const { stdout } = await shell("200000.times{ |n| puts(n) }\nexit(3)", "run | { sleep 0.5; wc -l; }");
  expect(Number(stdout)).toBe(200000);
});

test("the program ends quietly once its reader has gone", async () => {
  expect(await shell('while true; puts("y"); end', "run | head -1")).toMatchObject({ stdout: "y\n", stderr: "" });
});

test("a program can rescue the loss of its reader", async () => {
  const program = 'def flood\n  while true; puts("y"); end\nrescue error : IOError\n  STDERR.puts(error)\nend\nflood';
  expect((await shell(program, "run | head -1")).stderr).toBe("Error writing file: Broken pipe\n");
});

test("both outputs, a child's and a File's on the same pipe keep their order", async () => {
  const program = `again = File.open("/dev/stdout", "a")
    puts(1); STDERR.puts(2); puts(3); again.puts(4); puts(5); Process.call("echo", ["6"]); puts(7)`;
  expect((await shell(program, "run 2>&1 | cat")).stdout).toBe("1\n2\n3\n4\n5\n6\n7\n");
});

test("a prompt arrives before the program waits for its answer", async () => {
  const child = new Sandbox().start(MYST, ["-e", 'print("Name? "); puts("Hi " + gets)'], {});
  const result = resultOf(child);
  await printed(child, "Name? ");
  child.stdin.write("Ada\n");
  expect((await result).stdout).toBe("Name? Hi Ada\n");
});

test("a file that is never closed is written, even at an uncaught error", async () => {
  const { stdout } = await shell('File.open("a.txt", "w").write("kept")\nraise "no"', "run; cat a.txt");
  expect(stdout).toBe("kept");
});

test("an inherited descriptor can be read, and bytes pass through unchanged", async () => {
  const command = "printf 'a\\377\\n' > in; run 3< in | cmp - in && echo same";
  expect((await shell("print(%IO.FileDescriptor{3}.read_all)", command)).stdout).toBe("same\n");
});

test.each([
  ["standard output", 'puts("x")'],
  ["a file that is left open", 'File.open("a.txt", "w").puts("x")'],
  ["a file that is closed", 'File.open("a.txt", "w"){ |file| file.puts("x") }'],
])("what cannot be written to %s is an error, not a silent loss", async (_, program) => {
  const { status, stderr } = await shell(program, "ulimit -f 0; run > out.txt");
  expect([status, stderr]).toEqual([1, expect.stringContaining("Error writing file: File too large\n")]);
});

test("ENV has the inherited order, names that look like numbers too", async () => {
  const box = new Sandbox();
  const boot = join(sharedBuild(LATEST_VERSION), "lib/boot.cjs");
  const program = 'puts(ENV.to_list.take(4).map{ |pair| pair.join("=") })';
  const { stdout } = await box.run("env", ["-i", "B=1", "7=x", "A=2", "3=y", process.execPath, boot, "-e", program]);
  expect(stdout).toBe("[B=1,7=x,A=2,3=y]\n");
});

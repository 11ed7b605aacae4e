// What tasks, children and `at_exit` do only in a real process: Ctrl-C, shared descriptors, a full heap and `--compile`.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { printed, resultOf, Sandbox } from "../cli/support/sandbox.js";
import { sharedBuild } from "../support/packed.js";

const myst = () => join(sharedBuild(LATEST_VERSION), "bin/myst");

function projectWith(program: string) {
  const box = new Sandbox();
  box.write("main.mt", program);
  return box;
}

test.each([
  ["a task", "Task.start(&hold).wait"],
  ["parallel_map", "[1].parallel_map(&hold)"],
  ["a child", 'Task.start(&hold); Process.spawn("cat").wait'],
])("Ctrl-C ends a wait for %s, runs ensure and at_exit, and cleans up after the task", async (_, wait) => {
  const box = projectWith(`def hold(_ = nil)
  Dir.temp do |folder|
    File.write("left.txt", "<(folder)>\\n<(Process.spawn("sleep", ["60"]).pid)>")
    STDERR.puts("ready")
    while true; end
  end
end
def work
  ${wait}
ensure
  puts("ensure")
end
at_exit { puts("at_exit") }
work`);
  const child = box.start(myst(), ["main.mt"]);
  const result = resultOf(child);
  await printed({ stdout: child.stderr, on: child.on.bind(child) }, "ready");
  child.kill("SIGINT");
  expect(await result).toMatchObject({ signal: "SIGINT", stdout: "ensure\nat_exit\n", stderr: "ready\n" });
  const [folder, pid] = readFileSync(join(box.project, "left.txt"), "utf8").split("\n");
  expect(existsSync(folder)).toBe(false);
  expect(() => process.kill(Number(pid), 0)).toThrow("ESRCH");
});

test("long lines of several tasks and of the program arrive whole through a pipe", async () => {
  const box = projectWith(`def shout(letter)
  40.times { 3.times { print(letter * 30_000) }; puts }
end
tasks = ["a", "b"].map { |letter| Task.start(letter, &shout) }
until tasks.all?(&:done?)
  puts("c" * 90_000)
  sleep(0.01)
end`);
  const { status, stdout } = await box.run(myst(), ["main.mt"]);
  const lines = stdout.trimEnd().split("\n");
  expect(status).toBe(0);
  expect(lines.filter((line) => line !== line[0].repeat(90_000)).length).toBe(0);
  expect(lines.filter((line) => line[0] !== "c").length).toBe(80);
});

test("a program whose task finds the reader gone ends with no message", async () => {
  const box = projectWith('def yes(_); while true; puts("y"); end; end\n[1].parallel_map(&yes)');
  const result = await box.run("/bin/sh", ["-c", '"$0" main.mt | head -1', myst()]);
  expect(result).toMatchObject({ stdout: "y\n", stderr: "" });
});

test("a task that runs out of memory makes wait raise, and the program goes on", async () => {
  const box = projectWith(`def hoard
  chain = nil
  while true; chain = [chain, 1, 2, 3]; end
end
def why(task); task.wait; rescue error; "<(error.type)>: <(error)>"; end
puts(why(Task.start(&hoard)), Task.start("a/b", &File.basename).wait)`);
  const result = await box.run(myst(), ["main.mt"], { env: { NODE_OPTIONS: "--max-old-space-size=48" } });
  expect(result).toMatchObject({ status: 0, stdout: "Error: The task `hoard` ran out of memory\nb\n" });
});

test("a compiled program runs tasks and children without its sources", async () => {
  const box = projectWith(`require "./lib.mt"
at_exit { puts("at_exit") }
puts([1, 2].parallel_map(&scale), Process.spawn("echo", ["child"]).stdout.read_line)
Task.start(nil, &scale).wait`);
  box.write("lib.mt", 'FACTOR = 10\ndef scale(n)\n  require "./late.mt"\n  %Set{[n * FACTOR + late]}\nend');
  box.write("late.mt", "def late; 1; end");
  const direct = await box.run(myst(), ["main.mt"]);
  expect(direct).toMatchObject({ status: 1, stderr: expect.stringContaining("lib.mt:4") });
  expect(direct.stdout).toMatch(/11.*21.*\nchild\nat_exit\n$/);
  await box.run(myst(), ["--compile", "main.mt", "-o", "../out.js"]);
  rmSync(box.project, { recursive: true });
  expect(await box.run("node", ["out.js"], { cwd: box.root })).toEqual(direct);
});

test("a task has what the REPL has defined, and at_exit runs when that ends", async () => {
  const input = "def f(n); n; end\ndef f(n); n * 2; end\nat_exit { puts(Task.start(21, &f).wait) }\n";
  const { status, stdout } = await new Sandbox().run(myst(), ["-i"], { input });
  expect([status, stdout.split("\n").at(-2)]).toEqual([0, "42"]);
});

// What only a real process shows of files: limits, pipes, links, other owners and names that are not UTF-8.

import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { Sandbox } from "../cli/support/sandbox.js";
import { sharedBuild } from "../support/packed.js";

const isLinux = process.platform === "linux";
const isRoot = process.getuid?.() === 0;

/** In `command`, `myst` works. */
function shell(box, command, release = LATEST_VERSION) {
  return box.run("/bin/sh", ["-c", `myst() { "$0" "$@"; }; ${command}`, join(sharedBuild(release), "bin/myst")]);
}

function run(program, command) {
  const box = new Sandbox();
  box.write("main.mt", program);
  return shell(box, command);
}

test.each(['File.copy("large", "keep")', 'File.write("keep", File.read("large"))'])(
  "%s leaves the old content when there is no room for the new",
  async (program) => {
    const command = "head -c 100000 /dev/zero > large; echo precious > keep; (ulimit -f 8; myst main.mt); cat keep";
    expect(await run(program, command)).toMatchObject({
      stdout: "precious\n",
      stderr: expect.stringContaining("File too large"),
    });
  },
);

test("a failed copy leaves no new file behind", async () => {
  const command = "head -c 100000 /dev/zero | (ulimit -f 8; myst main.mt); ls";
  expect((await run('File.copy("/dev/stdin", "new")', command)).stdout).toBe("main.mt\n");
});

test("a copy goes into a named pipe, and comes from one", async () => {
  const command = "mkfifo in out; echo sent > in & cat out & myst main.mt; wait; test -p out";
  const program = 'File.copy("in", "kept"); File.copy("kept", "out")';
  expect(await run(program, command)).toMatchObject({ status: 0, stdout: "sent\n" });
});

test.runIf(isLinux)("a copy from /proc has its bytes", async () => {
  const command = "myst main.mt; cmp copy /proc/version && echo same";
  expect((await run('File.copy("/proc/version", "copy")', command)).stdout).toBe("same\n");
});

test("a device that is another user's can be touched, and copied onto", async () => {
  const box = new Sandbox();
  box.write("main.mt", 'File.touch("/dev/null"); File.copy("main.mt", "/dev/null"); puts("done")');
  box.dropPrivileges();
  expect(await shell(box, "myst main.mt")).toMatchObject({ stdout: "done\n", stderr: "" });
  expect(existsSync("/dev/null")).toBe(true);
});

test.runIf(isRoot)("another user's writable file can be touched, and copied onto", async () => {
  const box = new Sandbox();
  box.write("main.mt", 'File.touch("theirs"); File.write("mine", "new"); File.copy("mine", "theirs")');
  box.dropPrivileges();
  const theirs = box.write("theirs", "older and longer");
  chmodSync(theirs, 0o666);
  expect(await shell(box, "myst main.mt")).toMatchObject({ status: 0, stderr: "" });
  expect(readFileSync(theirs, "utf8")).toBe("new");
});

// Other systems refuse such names, or do not tell a process its arguments as bytes.
test.runIf(isLinux)("names and arguments that are not UTF-8 keep their bytes", async () => {
  const program = `name = ARGV[0]
    print(File.read(name + "/" + Dir.children(name)[0]) + File.read(Dir["caf*/*"][0]))
    Process.call("cat", [name + "/" + name])
    File.rename(name + "/" + name, "moved" + name)`;
  const command = `n=$(printf 'caf\\351'); mkdir "$n"; echo x > "$n/$n"; myst main.mt "$n"; cd "$n"
    myst -e 'print(File.read(Dir.current + "/../moved" + File.basename(Dir.current)))'`;
  expect(await run(program, command)).toMatchObject({ stdout: "x\n".repeat(4), stderr: "" });
});

test("files that are never closed do not use up the descriptors, and still work", async () => {
  const program = `log = File.open("log", "w"); log.puts("first")
    source = File.open("main.mt"); source.read(3)
    3000.times{ |_| File.open("main.mt").read_all }
    log.puts(source.read(3), Process.run("echo", ["child"])[:stdout].chomp)`;
  const result = await run(program, "ulimit -n 100; myst main.mt; cat log");
  expect(result).toMatchObject({ stdout: "first\n = \nchild\n", stderr: "" });
});

test("nor do files that were moved or deleted, and the one that is in use is kept", async () => {
  const program = `scratch = File.open("scratch", "w+"); File.delete("scratch")
    500.times do |i|
      File.open("draft", "w").print(i); File.rename("draft", "<(i)>.txt")
      File.open("<(i)>.txt").read_all; File.rename("<(i)>.txt", "<(i)>.done")
      scratch.print("x")
    end
    puts(scratch.size, Dir["*.done"].map{ |path| File.read(path).to_i }.sum)`;
  expect(await run(program, "ulimit -n 100; myst main.mt")).toMatchObject({ stdout: "500\n124750\n", stderr: "" });
});

function linkedScript(main) {
  const box = new Sandbox();
  box.write("app/main.mt", main);
  box.write("app/lib.mt", 'STDOUT.puts("real")');
  box.write("app/myst_modules/greet.mt", 'STDOUT.puts("module")');
  return box;
}
const LINK = "mkdir -p bin; ln -s ../app/main.mt bin/tool";

test.each([LATEST_VERSION, "0.6.2"])(
  "on %s, a linked script requires beside the link, then the real file",
  async (release) => {
    const command = `${LINK}; myst bin/tool; echo 'STDOUT.puts("link")' > bin/lib.mt; myst bin/tool`;
    expect((await shell(linkedScript('require "./lib.mt"'), command, release)).stdout).toBe("real\nlink\n");
  },
);

test("a linked script finds its modules, and can be compiled", async () => {
  const command = `${LINK}; myst bin/tool; myst --compile bin/tool -o out.js; rm -r app bin; node out.js`;
  const { stdout } = await shell(linkedScript('require "./lib.mt"\nrequire "greet.mt"'), command);
  expect(stdout).toBe("real\nmodule\n".repeat(2));
});

// A library and a program from `mtenv new`, with the real mtenv and Myst.
import { mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { ProjectBox } from "../cli/support/projects.js";
import { PACKAGE_FOLDER, packed, sharedBuild } from "../support/packed.js";

test("a new library passes, and serves a new program that is run, tested, compiled and embedded, with tasks", async () => {
  const box = new ProjectBox({ standIn: false });
  box.env.PATH = `${packed.prefix}/bin:${box.home}/shims:${box.env.PATH}`;
  for (const folder of [join(box.home, "versions"), join(box.project, "node_modules")])
    mkdirSync(folder, { recursive: true });
  symlinkSync(sharedBuild(LATEST_VERSION), join(box.home, "versions", `v${LATEST_VERSION}`));
  symlinkSync(PACKAGE_FOLDER, join(box.project, "node_modules/mtenv"));
  const run = async (code: string) => {
    const { status, stdout, stderr } = await box.run("sh", ["-ec", code]);
    expect(status, stderr).toBe(0);
    return stdout;
  };

  expect(await run("mtenv new hello --lib; cd hello; myst --check --strict .; myst --test")).toContain(
    "1 passed, 0 failed",
  );
  const files = ["myst.json", "main.mt", "spec/main_spec.mt"].map((path) => [
    path,
    readFileSync(join(box.project, "hello", path), "utf8"),
  ]);
  const { url } = box.repository("hello", { "v1.0.0": Object.fromEntries(files) });
  expect(await run(`mtenv new app; cd app; mtenv deps add ${url}; myst --test .`)).toContain("1 passed, 0 failed");

  box.write(
    "app/main.mt",
    'require "hello"\ndef greeting(name); "mine"; end\nputs(Hello.greeting("you"), greeting(1))\n' +
      'puts(Task.start("you", &Hello.greeting).wait, Task.start(1, &greeting).wait)\n',
  );
  box.write("host.cjs", 'process.stdout.write(String(require("mtenv").VM.run("app/main.mt").output));');
  expect(await run("myst app/main.mt; node host.cjs; myst --compile app/main.mt -o app.js >/dev/null")).toBe(
    "Hello, you!\nmine\n".repeat(4),
  );
  rmSync(join(box.project, "app"), { recursive: true });
  expect(await run("node app.js")).toBe("Hello, you!\nmine\n".repeat(2));
});

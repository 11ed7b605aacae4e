// The embedding API as the installed package gives it.

import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { Sandbox } from "../cli/support/sandbox.js";
import { PROJECT, runTool } from "../support/package-setup.js";
import { PACKAGE_FOLDER } from "../support/packed.js";

function projectWithPackage() {
  const box = new Sandbox();
  mkdirSync(join(box.project, "node_modules"));
  symlinkSync(PACKAGE_FOLDER, join(box.project, "node_modules/mtenv"));
  return box;
}

test("`import` and `require` give one and the same VM, with its stdlib", async () => {
  const box = projectWithPackage();
  box.write(
    "host.mjs",
    `import { createRequire } from "node:module";
     import { VM } from "mtenv";
     console.log(VM === createRequire(import.meta.url)("mtenv").VM);
     for (const release of ["0.1.0", "${LATEST_VERSION}"]) console.log(new VM({ release }).eval('[1, 2].map { |n| n * 2 }.join("-")'));`,
  );
  expect(await box.run("node", ["host.mjs"])).toMatchObject({ stdout: "true\n2-4\n2-4\n", stderr: "" });
});

test("on the process's streams, output keeps its order and exit spares the host", async () => {
  const box = projectWithPackage();
  box.write(
    "host.cjs",
    `const { VM } = require("mtenv");
     const vm = new VM({ useStdios: true }).define("log", console.log);
     vm.eval('puts(gets); log("b"); puts("c"); exit(3)');
     console.log(vm.exitStatus, vm.eval("Kernel"));
     vm.eval("raise 1");`,
  );
  expect(await box.run("node", ["host.cjs"], { input: "a\n" })).toMatchObject({
    status: 0,
    stdout: "a\nb\nc\n3 Handle { typeName: 'Kernel' }\n",
    stderr: expect.stringMatching(/^Uncaught Exception: 1\n/),
  });
});

test("the examples of the manual print what it says", async () => {
  const box = projectWithPackage();
  const page = readFileSync(join(PROJECT, "docs/embedding.md"), "utf8");
  const fences = new MarkdownIt().parse(page, {}).filter(({ type }) => type === "fence");
  const examples = fences.flatMap(({ info, content }, index) =>
    info === "js" ? [[content, fences[index + 1].content]] : [],
  );
  expect(examples).not.toEqual([]);
  for (const [code, stdout] of examples) {
    expect(await box.run("node", [box.write("host.mjs", code)])).toMatchObject({ status: 0, stdout, stderr: "" });
  }
});

test("the type declarations serve both kinds of module, and need no others", () => {
  const box = projectWithPackage();
  const host = `import { VM } from "mtenv";
    const vm = new VM({ release: "0.6.2" }).define("twice", (n: number) => n * 2);
    vm.input = "text";
    export const size: number = vm.eval<string>("gets").length + vm.output.toString().length;
    // @ts-expect-error
    new VM({ release: "9.9.9" });`;
  const files = [box.write("host.mts", host), box.write("host.cts", host)];
  const options = ["--noEmit", "--strict", "--module", "nodenext", "--lib", "es2022"];
  expect(runTool(box.project, join(PROJECT, "node_modules/.bin/tsc"), [...options, ...files])).toBe("");
});

// Hosts depend on these. The snapshot may gain lines, but a line that changes or goes breaks somebody's program.
test("the exported types stay as they are", async () => {
  const folder = join(PACKAGE_FOLDER, "dist/vm");
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".d.ts"));
  const withoutComments = (name: string) =>
    readFileSync(join(folder, name), "utf8").replace(/^ *\/\*\*.*?\*\/\n/gms, "");
  const text = names.sort().map((name) => `# ${name}\n${withoutComments(name)}`);
  await expect(text.join("\n")).toMatchFileSnapshot("promised/types.txt");
});

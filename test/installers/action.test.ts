// Runs the step of action.yml as a GitHub runner would, then a later step of the job.
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { ProjectBox } from "../cli/support/projects.js";
import { Sandbox } from "../cli/support/sandbox.js";
import { serve, serveFolder } from "../cli/support/server.js";
import { lendDependencies, PROJECT, runTool } from "../support/package-setup.js";
import { PROGRAM, PROGRAM_OUTPUT, packed } from "../support/packed.js";

async function runAction(box: Sandbox, inputs: Record<string, string>, checkout = packed.repository) {
  const folder = join(checkout, "installers/action");
  const action = parse(readFileSync(join(folder, "action.yml"), "utf8"));
  const [step] = action.runs.steps;
  const evaluate = (text: string) =>
    text.replace(/\$\{\{ inputs\.(\S+) \}\}/, (_, name) => inputs[name] ?? action.inputs[name].default);
  const files = Object.fromEntries(
    ["GITHUB_PATH", "GITHUB_ENV", "GITHUB_OUTPUT"].map((name) => [name, box.write(join(box.root, name), "")]),
  );
  if (!existsSync(join(box.root, "tools/npm"))) box.addTools("npm");
  const env = {
    ...Object.fromEntries(Object.entries<string>(step.env).map(([name, text]) => [name, evaluate(text)])),
    ...files,
    GITHUB_ACTION_PATH: folder,
    RUNNER_TEMP: join(box.root, "temp"),
    npm_config_update_notifier: "false",
  };
  const result = await box.run(step.shell, ["-ec", step.run], { env });

  const lines = (name: string) => readFileSync(files[name], "utf8").split("\n").filter(Boolean);
  box.env.PATH = [...lines("GITHUB_PATH").reverse(), box.env.PATH].join(":");
  Object.assign(box.env, Object.fromEntries(lines("GITHUB_ENV").map((line) => line.split("="))));
  return { ...result, outputs: lines("GITHUB_OUTPUT") };
}

async function expectLaterStepToRun(box: Sandbox, version: string, cwd = box.project) {
  const { stdout } = await box.run("sh", ["-ec", 'mtenv active; myst -v; myst -e "$0"', PROGRAM], { cwd });
  expect(stdout).toBe(`v${version}\n${version}\n${PROGRAM_OUTPUT}`);
}

test("with no inputs, it builds its own commit and installs the latest release", async () => {
  const box = new Sandbox();
  const checkout = join(box.root, "action");
  runTool(box.root, "git", ["clone", "--quiet", packed.repository, checkout]);
  lendDependencies(checkout);
  expect(await runAction(box, {}, checkout)).toMatchObject({ status: 0, outputs: [`version=v${LATEST_VERSION}`] });
  await expectLaterStepToRun(box, LATEST_VERSION);
});

test("it installs what the project pins", async () => {
  const box = new Sandbox();
  box.write("app/.tool-versions", "myst 0.6.1\n");
  const inputs = { from: packed.releaseFolder, "public-key": packed.publicKey, "working-directory": "app" };
  expect(await runAction(box, inputs)).toMatchObject({ status: 0, outputs: ["version=v0.6.1"] });
  await expectLaterStepToRun(box, "0.6.1", join(box.project, "app"));
});

test("it syncs a project that has a myst.json, and never changes its lock", async () => {
  const box = new ProjectBox({ standIn: false });
  const slug = box.repository("slug", { "v1.0.0": { "main.mt": "SLUG = 1" } });
  box.manifest({ slug: { git: slug.url } });
  box.write("src/main.mt", 'require "slug"; puts(SLUG)');
  const inputs = { from: packed.releaseFolder, "working-directory": "src" };
  expect(await runAction(box, inputs)).toMatchObject({ status: 1, stderr: expect.stringContaining("--frozen") });
  await box.ok("sync");
  rmSync(join(box.project, "myst_modules"), { recursive: true });
  expect(await runAction(box, inputs)).toMatchObject({ status: 0 });
  expect((await box.myst(["src/main.mt"])).stdout).toBe("1\n");
});

test("a given version beats the pin, comes from the team's mirror, and leaves a quiet log", async () => {
  const box = new Sandbox();
  box.write(".myst-version", "0.5.0\n");
  const from = `${await serve(serveFolder(packed.releaseFolder))}/`;
  const key = readFileSync(packed.publicKey, "utf8");
  const result = await runAction(box, { from, "public-key": key, version: ">=0.6 <0.7" });
  expect(result.stdout + result.stderr).not.toMatch(/warning|PATH/);
  expect(result.stderr).toContain(`Downloading ${from}myst-v0.6.2`);
  expect(await box.json("config")).toMatchObject({ mirror: from, "public-key": key.trim() });
  expect(result).toMatchObject({ status: 0, outputs: ["version=v0.6.2"] });
  await expectLaterStepToRun(box, "0.6.2");
});

test.each(["9.9.9", "../x"])("a pin of %s fails the step", async (pin) => {
  const box = new Sandbox();
  box.write(".myst-version", pin);
  expect(await runAction(box, { from: packed.releaseFolder })).toMatchObject({ status: 1, outputs: [] });
});

test("no workflow or example uses a checkout or setup-node that runs on Node 20", () => {
  const workflows = readdirSync(join(PROJECT, ".github/workflows")).map((name) => `.github/workflows/${name}`);
  const files = [...workflows, "installers/action/action.yml", "docs/installing.md"];
  const text = files.map((file) => readFileSync(join(PROJECT, file), "utf8")).join("\n");
  expect(text).not.toMatch(/actions\/(checkout|setup-node)@v[1-4]\b/);
});

// Scripts depend on these. A snapshot may gain lines, but a line that changes or goes breaks somebody's script.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { commandReference, publicCommands } from "../../installers/command-reference.js";
import { ProjectBox } from "./support/projects.js";
import { BUNDLE, Sandbox } from "./support/sandbox.js";

const FORMAT_1 = fileURLToPath(new URL("../fixtures/format-1", import.meta.url));
const PROJECTS_1 = fileURLToPath(new URL("../fixtures/projects-1", import.meta.url));

/** Values that an argument has gained. Each gets a line of its own, so that the earlier line stays. */
const LATER_OPTIONS: Record<string, string[]> = { init: ["powershell"] };

function shapeOf(value: unknown): string {
  if (Array.isArray(value)) return `[${[...new Set(value.map(shapeOf))].sort().join(" | ")}]`;
  if (value === null || typeof value !== "object") return value === null ? "null" : typeof value;
  const fields = Object.entries(value).map(([key, field]) => `${key}: ${shapeOf(field)}`);
  return `{${fields.join(", ")}}`;
}

test("commands, aliases, arguments and flags stay as they are", async () => {
  const { commands } = await publicCommands(BUNDLE);
  const lines = commands.flatMap(({ id, aliases, args, flags }) => [
    id,
    ...aliases.map((alias) => `${id} alias ${alias}`),
    ...Object.values(args).flatMap(({ name, required, options = [] }) => {
      const later = options.filter((option) => LATER_OPTIONS[id]?.includes(option));
      const first = options.filter((option) => !later.includes(option));
      return [first, ...later].map((values) => `${id} ${required ? name : `[${name}]`} ${values}`.trim());
    }),
    ...Object.values(flags).map(({ name, char, type }) => `${id} --${name}${char ? ` -${char}` : ""} ${type}`),
  ]);
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("promised/commands.txt");
});

test("--json shapes stay as they are", async () => {
  const box = new Sandbox();
  await box.ok("install 0.5.0");
  box.write(".myst-version", "0.5");
  box.write(join(box.home, "versions/v0.5.0/stdlib/prelude.mt"), "edited");
  const { commands } = await publicCommands(BUNDLE);
  const project = new ProjectBox();
  const slug = project.repository("slug", { "v1.0.0": {}, "v2.0.0": {} });
  project.manifest({ util: { path: "util" } });
  project.write("util/main.mt", "");
  const inProject: Record<string, string> = {
    "deps:add": ` ${slug.url} ^1`,
    "deps:list": "",
    "deps:remove": " util",
    "deps:update": "",
    new: " app",
    outdated: "",
    sync: "",
  };
  const lines = [];
  for (const { id } of commands.filter(({ flags }) => flags.json)) {
    const { stdout } = await (id in inProject
      ? project.mtenv(`${id}${inProject[id]} --json`)
      : box.mtenv(`${id} --json${id === "each" ? " -- myst" : ""}`, { env: { MTENV_REPO: "a" } }));
    lines.push(`${id} ${shapeOf(JSON.parse(stdout))}`);
  }
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("promised/json.txt");
});

test("every command has an example, and docs/commands.md is current (`npm run docs:commands`)", async () => {
  const { commands } = await publicCommands(BUNDLE);
  expect(commands.filter(({ examples }) => !examples?.length)).toEqual([]);
  expect(readFileSync(new URL("../../docs/commands.md", import.meta.url), "utf8")).toBe(await commandReference(BUNDLE));
});

describe("format 1 always opens", () => {
  test("a stored home and pins", async () => {
    const box = new Sandbox();
    cpSync(join(FORMAT_1, "home"), box.home, { recursive: true });
    cpSync(join(FORMAT_1, "project"), box.project, { recursive: true });
    const { stdout } = await box.sh("myst; cd tools; myst; cd /; myst; mtenv verify; mtenv config repo; cd -; myst");
    expect(stdout.split("\n")).toEqual([
      ...["v0.6.2", "v0.4.0", "v0.4.0"],
      ...["v0.4.0: skipped, since it has no manifest", "v0.6.2: ok", "https://example.com/myst.git"],
      ...[join(box.project, "tools"), "v0.4.0", ""],
    ]);
  });

  test("a stored lock, fetched library and cache", async () => {
    const box = new ProjectBox();
    cpSync(join(PROJECTS_1, "project"), box.project, { recursive: true });
    cpSync(join(PROJECTS_1, "libraries"), join(box.home, ".mtenv-state/libraries"), { recursive: true });
    const lock = box.text("myst.lock");
    expect(await box.ok("sync --frozen --offline")).toBe("Installed edge main (cc8cb9f)\nInstalled slug 1.1.0\n");
    // The cache alone gives the same lock again, byte for byte.
    await box.sh("rm -r myst.lock myst_modules");
    await box.ok("sync --offline");
    expect([box.text("myst.lock"), box.text("myst_modules/slug/main.mt")]).toEqual([lock, "# v1.1.0\n"]);
  });

  test("a stored release folder, with its signature", async () => {
    const box = new Sandbox();
    const env = { MTENV_MIRROR: join(FORMAT_1, "releases"), MTENV_PUBLIC_KEY: join(FORMAT_1, "public-key.pem") };
    await box.ok("install latest", { env });
    expect((await box.myst(["-v"])).stdout).toBe("0.6.2\n");
  });
});

// What ships must mean what the source means. A builder that rewrites code can change what valid TypeScript does, for
// example by turning an `export let` into a constant. So the shipped code is esbuild's own output, unchanged.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { BUNDLE_OPTIONS } from "../../installers/builder/bundle.js";
import { fileNameOf, TOOL_LIBRARIES } from "../../installers/builder/interpreter-bundle.js";
import { SCRIPT_FILE } from "../../installers/launcher/build-script.js";
import { PACKAGE_FOLDER, sharedBuild, VERSIONS } from "../support/packed.js";

/** The builder's settings, with no plug-in. */
async function plainBundle(entry: string, options) {
  const { outputFiles } = await build({
    ...BUNDLE_OPTIONS,
    ...options,
    entryPoints: [entry],
    plugins: [],
    write: false,
  });
  return outputFiles[0].text;
}

test("the script of each build holds esbuild's bundle of the source", async () => {
  // These libraries have files of their own beside the script.
  const alias = Object.fromEntries(TOOL_LIBRARIES.map((library) => [library, `./${fileNameOf(library)}`]));
  const code = await plainBundle("installers/launcher/exports.ts", { alias, external: Object.values(alias) });
  expect(code).toContain("No clause matches");
  const scriptOf = (version: string) => readFileSync(join(sharedBuild(version), SCRIPT_FILE), "utf8");
  expect(VERSIONS.filter((version) => !scriptOf(version).includes(code))).toEqual([]);
});

test("dist/vm is esbuild's bundle of the source", async () => {
  const code = await plainBundle("interpreter/embedding/index.ts", { define: { "import.meta.dirname": "__dirname" } });
  expect(readFileSync(join(PACKAGE_FOLDER, "dist/vm/index.js"), "utf8") === code).toBe(true);
});

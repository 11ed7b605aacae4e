import { chmod, readFile, rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type Plugin } from "esbuild";

const PROJECT = fileURLToPath(new URL("..", import.meta.url));

// The CommonJS libraries in an ES module bundle still expect a `require`.
const REQUIRE_BANNER =
  'import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);';

/** mtenv asks its own questions. The prompt library of oclif's not-found plugin would be a third of the bundle. */
const withoutInquirer: Plugin = {
  name: "without-inquirer",
  setup(bundler) {
    bundler.onResolve({ filter: /^@inquirer\/prompts$/ }, ({ path }) => ({ path, namespace: "unused" }));
    bundler.onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "export const confirm = undefined;" }));
  },
};

/** The package.json that makes the bundle's folder a whole oclif program. */
async function packageManifest(): Promise<string> {
  const project = JSON.parse(await readFile(join(PROJECT, "package.json"), "utf8"));
  const { name, version, description, license, type, engines, oclif } = project;
  const manifest = JSON.stringify({ name, version, description, license, type, engines, oclif }, null, 2);
  return `${manifest.replaceAll("./dist/cli/", "./")}\n`;
}

/**
 * Writes mtenv to `outDir`, in place of what is there. The entry is `mtenv.js`, and all it needs is Node and, for the
 * bundled releases, a `releases` folder beside `outDir`. What is imported with `import()` loads only when it is used.
 */
export async function bundleCli(outDir: string): Promise<void> {
  await rm(outDir, { recursive: true, force: true });
  await build({
    absWorkingDir: PROJECT,
    entryPoints: { mtenv: "cli/mtenv.ts", commands: "cli/commands/index.ts" },
    outdir: resolve(outDir),
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    platform: "node",
    target: "node20.18",
    banner: { js: REQUIRE_BANNER },
    loader: { ".sh": "text" },
    // oclif would load this only to run commands from TypeScript source.
    external: ["typescript"],
    plugins: [withoutInquirer],
    logLevel: "warning",
  });
  await writeFile(join(outDir, "package.json"), await packageManifest());
  await chmod(join(outDir, "mtenv.js"), 0o755);
}

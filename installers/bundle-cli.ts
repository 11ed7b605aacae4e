// mtenv starts for every command, so its bundle is shaped for start-up: CommonJS, which Node loads quicker than
// ES modules, with each large library in a file of its own that is read only when it is used.
import { chmod, readFile, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, build, type Plugin } from "esbuild";

const PROJECT = fileURLToPath(new URL("..", import.meta.url));

const LIBRARIES = ["@oclif/core", "undici", "tar", "execa", "cli-progress"];

/** The parts of oclif's plugins that cli/commands/ imports by path. */
const PLUGIN_PARTS = [
  "@oclif/plugin-help/lib/commands/help.js",
  "@oclif/plugin-autocomplete/lib/commands/autocomplete/index.js",
  "@oclif/plugin-autocomplete/lib/commands/autocomplete/script.js",
  "@oclif/plugin-not-found/lib/utils.js",
];

/** Half of oclif's weight. It requires these at start, and uses them only for help, or for features that mtenv lacks. */
const DEFERRED = [
  "ejs",
  "minimatch",
  "tinyglobby",
  "lilconfig",
  "cli-spinners",
  "wrap-ansi",
  "string-width",
  "widest-line",
  "semver",
];

function fileNameOf(library: string): string {
  return `lib-${library.replace(/^@|\/lib\b|\/commands\b|\.js$/g, "").replaceAll("/", "-")}`;
}

/** A stand-in that loads the library on its first use. */
function deferredModule(library: string): string {
  return `const load = () => require("./${fileNameOf(library)}.js");
    module.exports = new Proxy(() => {}, {
      get: (_, key) => (key === "__esModule" ? false : load()[key]),
      apply: (_, self, args) => load().apply(self, args),
    });`;
}

const linkLibraries: Plugin = {
  name: "link-libraries",
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ path, kind, importer, namespace }) => {
      if (kind === "entry-point") return undefined;
      if (namespace === "deferred") return { path, external: true };
      if (DEFERRED.includes(path) && importer.includes("/@oclif/core/")) return { path, namespace: "deferred" };
      if (path === "@inquirer/prompts") return { path, namespace: "unused" };
      const library = path.replace("../../node_modules/", "");
      if (![...LIBRARIES, ...PLUGIN_PARTS].includes(library)) return undefined;
      return { path: `./${fileNameOf(library)}.js`, external: true };
    });
    bundler.onLoad({ filter: /./, namespace: "deferred" }, ({ path }) => ({ contents: deferredModule(path) }));
    // mtenv asks its own questions, and the not-found plugin's prompts would be a third of the bundle.
    bundler.onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "export const confirm = undefined;" }));
  },
};

function entriesOf(libraries: string[], locate: (library: string) => string): Record<string, string> {
  return Object.fromEntries(libraries.map((library) => [fileNameOf(library), locate(library)]));
}

/** The package.json that makes the bundle's folder a whole oclif program. */
async function packageManifest(): Promise<string> {
  const project = JSON.parse(await readFile(join(PROJECT, "package.json"), "utf8"));
  const { name, version, description, license, engines, oclif } = project;
  const manifest = JSON.stringify({ name, version, description, license, type: "commonjs", engines, oclif }, null, 2);
  return `${manifest.replaceAll("./dist/cli/", "./")}\n`;
}

/**
 * Writes mtenv to `outDir`, in place of what is there. The entry is `mtenv.js`, and all it needs is Node and, for the
 * bundled releases, a `releases` folder beside `outDir`.
 */
export async function bundleCli(outDir: string): Promise<void> {
  const common: BuildOptions = {
    absWorkingDir: PROJECT,
    outdir: resolve(outDir),
    bundle: true,
    minify: true,
    platform: "node",
    target: "node20.18",
    supported: { "dynamic-import": false },
    // oclif would load this only to run commands from TypeScript source.
    external: ["typescript"],
    plugins: [linkLibraries],
    logLevel: "warning",
  };
  const asOclifRequires = createRequire(createRequire(import.meta.url).resolve("@oclif/core")).resolve;

  await rm(outDir, { recursive: true, force: true });
  await Promise.all([
    build({
      ...common,
      entryPoints: { mtenv: "cli/mtenv.ts" },
      loader: { ".sh": "text" },
      define: { "import.meta.url": "__bundleUrl" },
      banner: { js: '"use strict";const __bundleUrl=require("node:url").pathToFileURL(__filename).href;' },
    }),
    build({ ...common, entryPoints: { ...entriesOf(LIBRARIES, String), ...entriesOf(DEFERRED, asOclifRequires) } }),
    build({
      ...common,
      entryPoints: entriesOf(PLUGIN_PARTS, (part) => `./node_modules/${part}`),
      // To an importer, the default export of a CommonJS file is its whole `exports`.
      footer: { js: "module.exports=module.exports.default;" },
    }),
  ]);
  await writeFile(join(outDir, "package.json"), await packageManifest());
  await chmod(join(outDir, "mtenv.js"), 0o755);
}

// mtenv starts for every command, so it is bundled as CommonJS, which Node loads quicker than ES modules. Each large
// library has a file of its own, so that Node does not read it until the source imports it.
import { chmod, mkdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { BuildOptions, Plugin } from "esbuild";
import { type Bundle, bundle } from "./builder/bundle.js";
import { OLDEST_NODE, readProjectFile, readWindowsProgram } from "./builder/project.js";

/** The libraries that have a file of their own, by the name that imports them. */
const LIBRARY_FILES = new Map([
  ["@oclif/core", "lib-oclif-core.js"],
  ["undici", "lib-undici.js"],
  ["socks", "lib-socks.js"],
  ["tar", "lib-tar.js"],
  ["execa", "lib-execa.js"],
  ["cli-progress", "lib-cli-progress.js"],
]);

/** The same for oclif's plugins, by the path that imports them in cli/commands/. */
const PLUGIN_FILES = new Map([
  ["./plugins/help.js", "lib-oclif-help.js"],
  ["./plugins/autocomplete.js", "lib-oclif-autocomplete.js"],
]);

const WINDOWS_PROGRAMS = ["shim.exe", "user-path.exe"];

/** mtenv.js is a script for sh and for Node alike, and an old Node must get as far as saying that it is too old. */
function entryOptions(): BuildOptions {
  const script = readProjectFile("installers/boot-cli.sh");
  if (script.includes("*/"))
    throw new Error("boot-cli.sh has a */, which would end the comment that hides it from Node.");
  return {
    // To sh, the second line is a command that does nothing. To Node, it opens a comment.
    banner: { js: `${script.replace("\n", '\n":" /*\n')}*/` },
    target: "node8",
    define: { OLDEST_NODE: JSON.stringify(OLDEST_NODE) },
  };
}

/** Every script of the bundle, with the module that it is made from. */
const ENTRY_POINTS: [file: string, entryPoint: string, options?: BuildOptions][] = [
  ["mtenv.js", "./installers/boot-cli.ts", entryOptions()],
  ["program.js", "./cli/mtenv.ts"],
  ["myst-shim.js", "./cli/myst-shim.ts"],
  ["install-on-windows.js", "./installers/windows/install.ts"],
  ["child-thread.js", "./cli/support/child-thread.ts"],
  ...[...LIBRARY_FILES].map(([library, file]): [string, string] => [file, library]),
  ...[...PLUGIN_FILES].map(([path, file]): [string, string] => [file, `./cli/commands/${path}`]),
];

const requireLibraryFiles: Plugin = {
  name: "require-library-files",
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ path, kind }) => {
      const file = LIBRARY_FILES.get(path) ?? PLUGIN_FILES.get(path);
      return file && kind !== "entry-point" ? { path: `./${file}`, external: true } : undefined;
    });
  },
};

function bundleScript(entryPoint: string, options?: BuildOptions): Promise<Bundle> {
  return bundle({
    entryPoints: [entryPoint],
    loader: { ".sh": "text" },
    // CommonJS has another name for it.
    define: { "import.meta.dirname": "__dirname" },
    // Its main file requires its parts in a way that no bundler can follow.
    alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js" },
    // oclif would load this only to run commands from TypeScript source.
    external: ["typescript"],
    plugins: [requireLibraryFiles],
    ...options,
  });
}

/** The package.json that makes the bundle's folder a whole oclif program. */
function packageManifest(): string {
  const { name, version, description, license, engines, oclif } = JSON.parse(readProjectFile("package.json"));
  const manifest = JSON.stringify({ name, version, description, license, type: "commonjs", engines, oclif }, null, 2);
  return `${manifest.replaceAll("./dist/cli/", "./")}\n`;
}

/**
 * Writes mtenv to `outDir`, in place of what is there, and gives the source files that went into it. The entry is
 * `mtenv.js`, and all it needs is Node and, for the bundled releases, a `releases` folder beside `outDir`.
 */
export async function bundleCli(outDir: string): Promise<string[]> {
  await rm(outDir, { recursive: true, force: true });
  await mkdir(outDir, { recursive: true });
  const inputs = await Promise.all(
    ENTRY_POINTS.map(async ([file, entryPoint, options]) => {
      const script = await bundleScript(entryPoint, options);
      await writeFile(join(outDir, file), script.code);
      return script.inputs;
    }),
  );
  for (const name of WINDOWS_PROGRAMS) await writeFile(join(outDir, name), readWindowsProgram(name));
  await writeFile(join(outDir, "package.json"), packageManifest());
  await chmod(join(outDir, "mtenv.js"), 0o755);
  return inputs.flat();
}

// Tells esbuild where to split the interpreter, through four kinds of virtual module.
//   core:           the entry, which adds its exports to `scriptExports`
//   tool:FILE       what an `import()` in the source names
//   stand-in:FILE   what the core gets in place of a module that loads on demand
//   part:FILE       the real module, as its stand-in loads it
import { relative, resolve } from "node:path";
import type { Plugin } from "esbuild";
import { bundle } from "./bundle.js";
import { ON_DEMAND_MODULES, type StandIn, standInFor } from "./on-demand.js";
import { PROJECT } from "./project.js";

const ENTRY = "installers/launcher/exports.ts";

const fileOf = (path: string, folder: string): string => relative(PROJECT, resolve(folder, path)).replace(/js$/, "ts");

/** These hold a library, which not even the module that imports them always needs. */
const isLibraryLoader = (file: string): boolean => file.endsWith("-library.cts");

/** The files that the entry reaches without an `import()` or a module that loads on demand. */
async function coreFiles(plugins: Plugin[]): Promise<string[]> {
  const leaveOut: Plugin = {
    name: "leave-out",
    setup(bundler) {
      bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir, kind }) =>
        kind === "dynamic-import" || ON_DEMAND_MODULES.includes(fileOf(path, resolveDir))
          ? { external: true }
          : undefined,
      );
    },
  };
  return (await bundle({ entryPoints: [ENTRY], plugins: [...plugins, leaveOut] })).inputs;
}

/** Every entry imports the whole core. Otherwise esbuild would split that too, by which entries use which files. */
export async function chunkEntries(plugins: Plugin[], withStd: boolean): Promise<Plugin> {
  const core = await coreFiles(plugins);
  const virtual = (contents: string) => ({ contents, resolveDir: PROJECT });
  const entry = (exports: string) => virtual(`import "core:";\n${exports}`);
  const standIn = (file: string): Promise<StandIn> => standInFor(file, `import("part:${file}")`, withStd);
  return {
    name: "chunk-entries",
    setup(bundler) {
      bundler.onResolve({ filter: /^(core|part):/ }, ({ path }) => ({
        namespace: path.split(":")[0],
        path: path.split(":")[1] || ENTRY,
      }));
      bundler.onResolve({ filter: /^\./, namespace: "file" }, ({ path, resolveDir, kind, importer }) => {
        const file = fileOf(path, resolveDir);
        if (!file.startsWith("interpreter/")) return undefined;
        if (kind === "dynamic-import") return { namespace: "tool", path: file };
        const isFromCore = core.includes(relative(PROJECT, importer));
        const isDeferred = isLibraryLoader(file) || (isFromCore && ON_DEMAND_MODULES.includes(file));
        return isDeferred ? { namespace: "stand-in", path: file } : undefined;
      });
      bundler.onLoad({ filter: /./, namespace: "core" }, () =>
        virtual(`import * as all from "./${ENTRY}";\nObject.assign(scriptExports, all);`),
      );
      bundler.onLoad({ filter: /./, namespace: "tool" }, ({ path }) => entry(`export * from "./${path}";`));
      bundler.onLoad({ filter: /./, namespace: "part" }, async ({ path }) =>
        entry(`export { ${(await standIn(path)).names} } from "./${path}";`),
      );
      bundler.onLoad({ filter: /./, namespace: "stand-in" }, async ({ path }) => virtual((await standIn(path)).text));
    },
  };
}

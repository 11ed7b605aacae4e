import { type BuildOptions, build } from "esbuild";
import { licensesFor } from "./licenses.js";
import { PROJECT } from "./project.js";

export interface Bundle {
  readonly code: string;
  readonly licenses: string;
}

/** One minified CommonJS file, unless the options say otherwise. */
export async function bundle(entry: string, options: BuildOptions = {}): Promise<Bundle> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: PROJECT,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    platform: "node",
    target: "node20.18",
    format: "cjs",
    // A script that node:vm runs cannot use a real `import()`.
    supported: { "dynamic-import": false },
    // The same library as ES modules, of which only the parts in use are bundled.
    alias: { yaml: "./node_modules/yaml/browser/index.js" },
    legalComments: "none",
    logLevel: "warning",
    logOverride: { "empty-import-meta": "error" },
    ...options,
    write: false,
    metafile: true,
  });
  return { code: outputFiles[0].text, licenses: licensesFor(metafile) };
}

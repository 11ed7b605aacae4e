import { type BuildOptions, build } from "esbuild";
import { PROJECT } from "./project.js";

export interface Bundle {
  readonly code: string;
  /** The source files, relative to the project. */
  readonly inputs: string[];
}

export const BUNDLE_OPTIONS: BuildOptions = {
  absWorkingDir: PROJECT,
  bundle: true,
  minify: true,
  platform: "node",
  target: "node20.18",
  format: "cjs",
  // A script that node:vm runs cannot use a real `import()`.
  supported: { "dynamic-import": false },
  legalComments: "none",
  logLevel: "warning",
  logOverride: { "empty-import-meta": "error", "import-is-undefined": "error" },
};

/** Bundles into one minified CommonJS file, unless the options say otherwise. */
export async function bundle(options: BuildOptions): Promise<Bundle> {
  const { outputFiles, metafile } = await build({
    ...BUNDLE_OPTIONS,
    ...options,
    write: false,
    metafile: true,
  });
  return { code: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

// The JavaScript that all releases share. The package holds it nine times, so every kilobyte counts ninefold.
import type { Plugin } from "esbuild";
import { levelOf, type Version } from "../../interpreter/releases.js";
import type { Files } from "./archive.js";
import { type Bundle, bundle } from "./bundle.js";
import { packDocsTool } from "./docs-tool.js";
import { bundleInterpreter, TOOLS_FILE } from "./interpreter.js";
import { licensesFor } from "./licenses.js";
import { OLDEST_NODE } from "./project.js";

/** Only the natives that came with Std load these. */
const STD_LIBRARIES = /^(csv-parse|tinyglobby)(\/|$)/;

export interface Engine {
  /** Statements that add the exports of launcher/exports.ts to `exports`. */
  readonly interpreter: string;
  /** The other files of lib/, by name. */
  readonly support: Files;
  readonly licenses: string;
}

const omitStdLibraries: Plugin = {
  name: "omit-std-libraries",
  setup(bundler) {
    bundler.onResolve({ filter: STD_LIBRARIES }, ({ path, importer }) =>
      importer.includes("/interpreter/native/") ? { path, namespace: "omitted" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "omitted" }, ({ path }) => ({
      contents: `throw new Error("This release has no ${path}")`,
    }));
  },
};

function bundleBoot(): Promise<Bundle> {
  return bundle({
    entryPoints: ["installers/launcher/boot.ts"],
    // An old Node must get far enough to say that it is too old.
    target: "node12",
    define: { OLDEST_NODE: JSON.stringify(OLDEST_NODE) },
  });
}

/** Bundles once, and gives the way to each release's engine. */
export async function bundleEngines(): Promise<(version: Version) => Engine> {
  const [withStd, withoutStd, boot] = await Promise.all([
    bundleInterpreter(true),
    bundleInterpreter(false, omitStdLibraries),
    bundleBoot(),
  ]);
  const support: Files = new Map([
    ["boot.cjs", boot.code],
    // Node would otherwise read whatever package.json lies above the build.
    ["package.json", '{ "type": "commonjs" }\n'],
  ]);
  return (version) => {
    const { core, tools, docs, inputs } = levelOf(version).stdModule ? withStd : withoutStd;
    return {
      interpreter: core,
      support: new Map([...support, [TOOLS_FILE, tools], ...packDocsTool(docs)]),
      licenses: licensesFor(inputs),
    };
  };
}

// The JavaScript that all releases share. The package holds it nine times, so every kilobyte counts ninefold.
import type { Plugin } from "esbuild";
import { levelOf, type Version } from "../../interpreter/releases.js";
import { type Bundle, bundle } from "./bundle.js";
import { OLDEST_NODE } from "./project.js";

/** Only the natives that came with Std load these. */
const STD_LIBRARIES = /^(csv-parse|tinyglobby)(\/|$)/;

export interface Engine {
  readonly boot: Bundle;
  interpreterFor(version: Version): Bundle;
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

/** In a function of its own, so that no minified name is in scope of the compiled stdlib. */
function bundleInterpreter(plugins: Plugin[]): Promise<Bundle> {
  return bundle("installers/launcher/exports.ts", { format: "iife", globalName: "interpreter", plugins });
}

export async function bundleEngine(): Promise<Engine> {
  const define = { OLDEST_NODE: JSON.stringify(OLDEST_NODE) };
  const [withStd, withoutStd, boot] = await Promise.all([
    bundleInterpreter([]),
    bundleInterpreter([omitStdLibraries]),
    // An old Node must get far enough to say that it is too old.
    bundle("installers/launcher/boot.ts", { minify: false, target: "node12", define }),
  ]);
  return { boot, interpreterFor: (version) => (levelOf(version).stdModule ? withStd : withoutStd) };
}

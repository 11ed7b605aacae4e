// The JavaScript that all releases share: esbuild's bundles of the launcher, the interpreter and its largest libraries.
import { createRequire } from "node:module";
import type { Plugin } from "esbuild";
import type { FileContents } from "./archive.js";
import { type Bundle, bundle } from "./bundle.js";
import { licensesFor } from "./licenses.js";
import { OLDEST_NODE } from "./project.js";

/**
 * Only the tools use these libraries. Each gets a file of its own beside the interpreter's script, so that a start does
 * not read it and a compiled program does not carry it.
 */
export const TOOL_LIBRARIES = [
  "markdown-it",
  "prettier/doc",
  "yaml",
  "vscode-languageserver/node",
  "vscode-languageserver-textdocument",
  "vscode-uri",
];

export interface InterpreterBundle {
  /** A CommonJS module with the exports of launcher/exports.ts. */
  readonly interpreter: string;
  /** The other files of lib/, by name. */
  readonly support: FileContents;
  readonly licenses: string;
}

export const fileNameOf = (library: string): string => `${library.replaceAll("/", "-")}.cjs`;

const requireToolLibraries: Plugin = {
  name: "require-tool-libraries",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.]/ }, ({ path }) =>
      TOOL_LIBRARIES.includes(path) ? { path: `./${fileNameOf(path)}`, external: true } : undefined,
    );
  },
};

/** Bundles the library's CommonJS entry, because the interpreter's bundle loads the result with `require`. */
function bundleLibrary(library: string): Promise<Bundle> {
  return bundle({ entryPoints: [createRequire(import.meta.url).resolve(library)] });
}

function bundleBoot(): Promise<Bundle> {
  return bundle({
    entryPoints: ["installers/launcher/boot.ts"],
    // An old Node must get far enough to say that it is too old.
    target: "node12",
    define: { OLDEST_NODE: JSON.stringify(OLDEST_NODE) },
  });
}

export async function bundleInterpreter(): Promise<InterpreterBundle> {
  const [interpreter, boot, ...libraries] = await Promise.all([
    bundle({ entryPoints: ["installers/launcher/exports.ts"], plugins: [requireToolLibraries] }),
    bundleBoot(),
    ...TOOL_LIBRARIES.map(bundleLibrary),
  ]);
  const support: FileContents = new Map([
    ["boot.cjs", boot.code],
    // Node would otherwise read whatever package.json lies above the build.
    ["package.json", '{ "type": "commonjs" }\n'],
    ...libraries.map(({ code }, index) => [fileNameOf(TOOL_LIBRARIES[index]), code] as const),
  ]);
  const licenses = licensesFor([interpreter, ...libraries].flatMap(({ inputs }) => inputs));
  return { interpreter: interpreter.code, support, licenses };
}

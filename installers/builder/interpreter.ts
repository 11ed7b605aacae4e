// Bundles the interpreter as three scripts: all that a program needs, and two of tools, which load when asked for.
// In one bundle, esbuild would wrap every module that a tool imports in a lazy initialiser. Their classes and functions
// would become variables, which V8 cannot treat as constants in hot code.
import { relative } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { type Bundle, bundle } from "./bundle.js";
import { DOCS_FILE, DOCS_FOLDER, DOCS_OPTIONS } from "./docs-tool.js";
import { PROJECT } from "./project.js";

const ENTRY = "installers/launcher/exports.ts";
export const TOOLS_FILE = "tools.cjs";

/** How each script names a module of the other. */
const CORE = "core:";
const TOOL = "tool:";

export interface InterpreterBundles {
  /** Statements that declare `interpreter`, the entry's exports. */
  readonly core: Bundle;
  readonly tools: Bundle;
  readonly docs: Bundle;
}

/** Leaves our own modules out of the bundle where `isOutside` says so, and lists them in `found`. */
function leaveOut(prefix: string, found: Set<string>, isOutside: (file: string, isLazy: boolean) => boolean): Plugin {
  return {
    name: "leave-out",
    setup(bundler) {
      bundler.onResolve({ filter: /^\..*\.js$/ }, ({ path, resolveDir, kind }) => {
        const file = relative(PROJECT, `${resolveDir}/${path}`).replace(/js$/, "ts");
        if (!file.startsWith("interpreter/") || !isOutside(file, kind === "dynamic-import")) return undefined;
        found.add(file);
        return { path: prefix + file, external: true };
      });
    },
  };
}

const fromText = (lines: string[]): BuildOptions => ({
  stdin: { contents: lines.join("\n"), resolveDir: PROJECT },
});

/** A namespace object would be set up at every start, with a getter for each export. */
async function exportsAsLiteral(file: string, namespace: string): Promise<string> {
  const options = { absWorkingDir: PROJECT, entryPoints: [file], format: "esm" as const, write: false };
  const [{ exports }] = Object.values((await build({ ...options, metafile: true })).metafile.outputs);
  return `{${exports.map((name) => `${name}: ${namespace}.${name}`)}}`;
}

export async function bundleInterpreter(...plugins: Plugin[]): Promise<InterpreterBundles> {
  const toolFiles = new Set<string>();
  const corePlugins = [...plugins, leaveOut(TOOL, toolFiles, (_, isLazy) => isLazy)];
  const { inputs } = await bundle({ entryPoints: [ENTRY], plugins: corePlugins });

  const sharedFiles = new Set<string>();
  const bundleTools = async (files: string[], options: BuildOptions = {}): Promise<Bundle> => {
    const loaders = files.sort().map((file) => `"${TOOL}${file}": () => require("./${file}")`);
    const tools = await bundle({
      ...options,
      ...fromText([`export const modules = {${loaders}};`]),
      plugins: [...(options.plugins ?? []), leaveOut(CORE, sharedFiles, (file) => inputs.includes(file))],
      format: "iife",
      globalName: "tools",
    });
    return { ...tools, code: toolsScript(tools.code) };
  };
  const isDocs = (file: string): boolean => file.startsWith(DOCS_FOLDER);
  const [tools, docs] = await Promise.all([
    bundleTools([...toolFiles].filter((file) => !isDocs(file))),
    bundleTools([...toolFiles].filter(isDocs), DOCS_OPTIONS),
  ]);

  const shared = [...sharedFiles].sort();
  const literals = await Promise.all(shared.map((file, index) => exportsAsLiteral(file, `module${index}`)));
  const core = await bundle({
    ...fromText([
      `export * from "./${ENTRY}";`,
      ...shared.map((file, index) => `import * as module${index} from "./${file}";`),
      `export const modules = () => ({${shared.map((file, index) => `"${CORE}${file}": ${literals[index]}`)}});`,
    ]),
    plugins: corePlugins,
    format: "iife",
    globalName: "core",
  });
  return { core: { ...core, code: coreScript(core.code) }, tools, docs };
}

/** The bundle stays in a function of its own, so that no minified name is in scope of the compiled stdlib. */
function coreScript(code: string): string {
  const script = `name.startsWith("${TOOL}${DOCS_FOLDER}") ? "./${DOCS_FILE}" : "./${TOOLS_FILE}"`;
  return `const interpreter = (function (require) {
${code}return core;
})((name) => name.startsWith("${TOOL}") ? require(${script})(interpreter.modules())[name]() : require(name));`;
}

function toolsScript(code: string): string {
  return `"use strict";
module.exports = (core) => (function (require) {
${code}return tools.modules;
})((name) => core[name] ?? require(name));
`;
}

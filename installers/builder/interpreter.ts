// Bundles the interpreter as a core, which is all that a usual run needs, and chunks that load on demand. Such a chunk
// is one function until then, which costs a start almost nothing.
// In one bundle, esbuild would wrap every module that a chunk imports in a lazy initialiser. Their classes and functions
// would become variables, which V8 cannot treat as constants in hot code.
import type { Plugin } from "esbuild";
import { chunkEntries } from "./chunk-entries.js";
import { type Chunk, chunkBody, LOAD, splitBundle } from "./chunks.js";
import { DOCS_FILE, DOCS_FOLDER, DOCS_OPTIONS } from "./docs-tool.js";
import { lazyNatives } from "./lazy-natives.js";

export const TOOLS_FILE = "tools.cjs";

export interface InterpreterBundles {
  /** Statements that add the entry's exports to `exports`. They hold all that a running program may come to need. */
  readonly core: string;
  /** Two CommonJS files. */
  readonly tools: string;
  readonly docs: string;
  /** The source files, relative to the project. */
  readonly inputs: string[];
}

/** The chunks that these can come to load, in an order that is the same in every checkout. */
function reachedFrom(starts: Chunk[], known: Chunk[]): Chunk[] {
  const reached = new Set(starts.filter((chunk) => !known.includes(chunk)));
  for (const { imports, lazyImports } of reached) {
    for (const chunk of [...imports, ...lazyImports]) if (!known.includes(chunk)) reached.add(chunk);
  }
  return [...reached];
}

/** A chunk's id is its place among the parts, then the tools, then the docs. The core's is the last. */
function loaderText(parts: string[], firstOfDocs: number, coreId: number): string {
  return `const parts = [${parts.join(",\n")}];
const loaded = [];
function ${LOAD}(id) {
  if (id === ${coreId}) return loaded[id] ??= coreExports();
  const file = id < ${firstOfDocs} ? "./${TOOLS_FILE}" : "./${DOCS_FILE}";
  return loaded[id] ??= (parts[id] ?? require(file)[id])(${LOAD}, require)();
}`;
}

export async function bundleInterpreter(withStd: boolean, ...more: Plugin[]): Promise<InterpreterBundles> {
  const plugins = [lazyNatives(withStd), ...more];
  const chunks = await splitBundle({
    ...DOCS_OPTIONS,
    entryPoints: { core: "core:" },
    plugins: [...plugins, ...(DOCS_OPTIONS.plugins ?? []), await chunkEntries(plugins, withStd)],
  });
  const core = [...chunks.values()].find(({ inputs }) => inputs.includes("interpreter/main.ts")) as Chunk;
  const named = (prefix: string): Chunk[] =>
    core.lazyImports.filter(({ entryPoint }) => entryPoint?.startsWith(prefix));
  const docsEntries = named(`tool:${DOCS_FOLDER}`);
  const parts = reachedFrom(named("part:"), [core]);
  const tools = reachedFrom(named("tool:"), [core, ...parts, ...docsEntries]);
  const docs = reachedFrom(docsEntries, [core, ...parts, ...tools]);

  const ordered = [...parts, ...tools, ...docs, core];
  const idOf = (name: string): number => ordered.indexOf(chunks.get(name) as Chunk);
  // In parentheses, V8 would compile it at once.
  const functionOf = (chunk: Chunk): string => `function(${LOAD},require){${chunkBody(chunk, idOf)}}`;
  const fileOfChunks = (held: Chunk[]): string =>
    `module.exports={${held.map((chunk) => `${ordered.indexOf(chunk)}:${functionOf(chunk)}`).join(",\n")}};\n`;
  return {
    core: `${loaderText(parts.map(functionOf), parts.length + tools.length, ordered.indexOf(core))}
const coreExports = (function(scriptExports){${chunkBody(core, idOf)}})(exports);`,
    tools: fileOfChunks(tools),
    docs: fileOfChunks(docs),
    inputs: ordered.flatMap(({ inputs }) => inputs),
  };
}

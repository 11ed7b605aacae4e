// esbuild splits code only into ES modules, which cannot be loaded in the middle of a call. This makes functions of them.
import { basename } from "node:path";
import { type BuildOptions, build } from "esbuild";
import { BUNDLE_OPTIONS } from "./bundle.js";

/** One piece of a split bundle. Each source file is in exactly one. */
export interface Chunk {
  /** Set if it is the chunk that an entry or an `import()` names. */
  readonly entryPoint: string | undefined;
  readonly inputs: string[];
  readonly imports: Chunk[];
  readonly lazyImports: Chunk[];
  readonly text: string;
}

/** As the minifier writes them. */
const IMPORT = /\bimport(?:\{([\w$ ,]*)\}from)?"([\w:./-]+)";/g;
const EXPORT = /export\{([^}]*)\};\n?$/;
const LAZY_IMPORT = /\bimport\("\.\/([\w-]+\.js)"\)/g;

export const LOAD = "loadChunk";

export async function splitBundle(options: BuildOptions): Promise<Map<string, Chunk>> {
  const { outputFiles, metafile } = await build({
    ...BUNDLE_OPTIONS,
    ...options,
    format: "esm",
    splitting: true,
    supported: {},
    outdir: "chunks",
    write: false,
    metafile: true,
  });
  const texts = new Map(outputFiles.map(({ path, text }) => [basename(path), text]));
  const chunks = new Map<string, Chunk>();
  const outputs = Object.entries(metafile.outputs).map(([path, output]) => ({ name: basename(path), ...output }));
  for (const { name, entryPoint, inputs } of outputs) {
    const text = texts.get(name) as string;
    chunks.set(name, { entryPoint, inputs: Object.keys(inputs), imports: [], lazyImports: [], text });
  }
  for (const { name, imports } of outputs) {
    const chunk = chunks.get(name) as Chunk;
    for (const { path, kind } of imports.filter(({ external }) => !external)) {
      (kind === "dynamic-import" ? chunk.lazyImports : chunk.imports).push(chunks.get(basename(path)) as Chunk);
    }
  }
  return chunks;
}

/** `a as b,c` gives [a, b] and [c, c]. */
const pairsIn = (list = ""): string[][] =>
  list === "" ? [] : list.split(",").map((item) => (item.includes(" as ") ? item.split(" as ") : [item, item]));

/**
 * Statements that run a chunk, and give a function that gives its exports. They call `require`, and LOAD with what
 * `idOf` makes of a chunk's name. Imports become constants, so V8 inlines across chunks as it does within one.
 * For the same reason, a module cannot export a variable that it assigns again.
 */
export function chunkBody({ text }: Chunk, idOf: (name: string) => number): string {
  const bindings = new Map<string, string[]>();
  const rest = text.replace(IMPORT, (_, list: string | undefined, path: string) => {
    const source = path.startsWith("./") ? `${LOAD}(${idOf(path.slice(2))})` : `require("${path}")`;
    const pairs = pairsIn(list).map(([outer, inner]) => `${outer}:${inner}`);
    bindings.set(source, [...(bindings.get(source) ?? []), ...pairs]);
    return "";
  });
  const unnamed = /\bimport(?:\*as)? [\w$]+(?: |,\{.*?\})from"[\w:./-]+";/.exec(rest);
  if (unnamed) throw new Error(`The interpreter can import only by name from Node's modules: ${unnamed[0]}`);
  const imports = [...bindings].map(([source, pairs]) => (pairs.length > 0 ? `const{${pairs}}=${source};` : ""));
  const exported = pairsIn(EXPORT.exec(rest)?.[1]).map(([inner, outer]) => `${outer}:${inner}`);
  const code = rest.replace(EXPORT, "").replace(LAZY_IMPORT, (_, name: string) => `${LOAD}(${idOf(name)})`);
  return `"use strict";${imports.join("")}${code}return()=>({${exported}})`;
}

// `--docs` and its libraries are the heaviest part of a build, and the least often used. So they are a script of their
// own, packed with Brotli, which is an eighth smaller than the archive's gzip.
import { brotliCompressSync } from "node:zlib";
import type { BuildOptions, Plugin } from "esbuild";
import type { Files } from "./archive.js";

export const DOCS_FILE = "docs.cjs";
export const DOCS_FOLDER = "interpreter/tools/docs/";

const UNPACKER = `const code = require("node:zlib").brotliDecompressSync(require("node:fs").readFileSync(\`\${__filename}.br\`));
new Function("module", "require", code.toString())(module, require);
`;

/** markdown-it makes one of these even with its `linkify` option off, as ours is. */
const omitLinkify: Plugin = {
  name: "omit-linkify",
  setup(bundler) {
    bundler.onResolve({ filter: /^linkify-it$/ }, ({ path }) => ({ path, namespace: "linkify" }));
    bundler.onLoad({ filter: /./, namespace: "linkify" }, () => ({ contents: "export class LinkifyIt {}" }));
  },
};

export const DOCS_OPTIONS: BuildOptions = {
  // The same library as ES modules, whose unused parts can be dropped.
  alias: { yaml: "./node_modules/yaml/browser/index.js" },
  plugins: [omitLinkify],
};

const packed = new Map<string, Buffer>();

/** Its files by name in lib/. Packing is slow, and most releases have the same script. */
export function packDocsTool(script: string): Files {
  if (!packed.has(script)) packed.set(script, brotliCompressSync(script));
  const files: Files = new Map([[DOCS_FILE, UNPACKER]]);
  return files.set(`${DOCS_FILE}.br`, packed.get(script) as Buffer);
}

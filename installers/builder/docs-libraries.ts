// Only `--docs` needs these libraries, and they are over a quarter of its weight. So they lie beside it, where they cost
// other runs nothing, and are packed with Brotli, which is an eighth smaller than the archive's gzip.
import { brotliCompressSync } from "node:zlib";
import type { Plugin } from "esbuild";
import type { Files } from "./archive.js";
import { bundle } from "./bundle.js";
import { PROJECT } from "./project.js";

const LIBRARIES = ["markdown-it", "yaml"];
const FILE = "docs-libraries.cjs";

const UNPACKER = `// Exports a loader for each of: ${LIBRARIES.join(", ")}.
const code = require("node:zlib").brotliDecompressSync(require("node:fs").readFileSync(\`\${__filename}.br\`));
new Function("exports", "require", code.toString())(exports, require);
`;

export const linkDocsLibraries: Plugin = {
  name: "link-docs-libraries",
  setup(bundler) {
    const namespace = "docs-library";
    bundler.onResolve({ filter: new RegExp(`^(${LIBRARIES.join("|")})$`) }, ({ path }) => ({ path, namespace }));
    bundler.onResolve({ filter: /./, namespace }, ({ path }) => ({ path, external: true }));
    bundler.onLoad({ filter: /./, namespace }, ({ path }) => ({
      contents: `module.exports = require("./${FILE}")["${path}"]();`,
    }));
  },
};

/** Their files by name in lib/, and the sources that went into them. */
export async function packDocsLibraries(): Promise<{ files: Files; inputs: string[] }> {
  const contents = LIBRARIES.map((name) => `exports["${name}"] = () => require("${name}");`).join("\n");
  const { code, inputs } = await bundle({
    stdin: { contents, resolveDir: PROJECT },
    // The same library as ES modules, which minify better.
    alias: { yaml: "./node_modules/yaml/browser/index.js" },
  });
  const files: Files = new Map();
  return { files: files.set(FILE, UNPACKER).set(`${FILE}.br`, brotliCompressSync(code)), inputs };
}

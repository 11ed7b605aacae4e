// Writes dist/vm, the embedding API. It is one CommonJS bundle, which a one-line ES module re-exports.

import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import ts from "typescript";
import { COMPILED_STDLIB_FILE } from "../../interpreter/host/node/package-folder.js";
import { NODE_SYSTEM } from "../../interpreter/host/node/system.js";
import { libraryFilesFor } from "../../interpreter/loader/release-marks.js";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { bundle } from "./bundle.js";
import { licensesFor } from "./licenses.js";
import { precompileLibrary } from "./precompile.js";
import { PROJECT, readProjectFile } from "./project.js";

const SOURCE = join(PROJECT, "interpreter/embedding");
const ENTRY = join(SOURCE, "index.ts");
const REEXPORT = 'export * from "./index.js";\n';

/** The entry's declarations and those that they import, by their path under interpreter/embedding/. */
function declarations(): Map<string, string> {
  const { compilerOptions } = JSON.parse(readProjectFile("tsconfig.json"));
  const emitting = { ...compilerOptions, noEmit: false, declaration: true, emitDeclarationOnly: true, noCheck: true };
  const { options } = ts.convertCompilerOptionsFromJson({ ...emitting, typeRoots: ["node_modules/@types"] }, PROJECT);
  const program = ts.createProgram([ENTRY], options);
  const files = new Map<string, string>();
  const reached = new Set([ENTRY]);
  for (const path of reached) {
    const { diagnostics } = program.emit(program.getSourceFile(path), (name, text) => {
      files.set(relative(SOURCE, name), text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (fileName.startsWith(".")) reached.add(resolve(dirname(path), fileName).replace(/js$/, "ts"));
      }
    });
    if (diagnostics[0])
      throw new Error(`${path}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, "\n")}`);
  }
  return files;
}

function compiledStdlib(): string {
  const files = libraryFilesFor(NODE_SYSTEM, join(PROJECT, "stdlib"), LATEST_VERSION);
  const sources = JSON.stringify(Array.from(files, ([name, text]) => ({ name, text, isEdited: false })));
  return `module.exports = { files: ${sources}, precompiled: ${precompileLibrary(files, LATEST_VERSION, 0)} };\n`;
}

export async function writeVmPackage(folder: string): Promise<void> {
  const vm = await bundle({ entryPoints: [ENTRY], define: { "import.meta.dirname": "__dirname" } });
  const files = new Map([
    ["package.json", '{ "type": "commonjs" }\n'],
    ["LICENSE", licensesFor(vm.inputs)],
    ["index.js", vm.code],
    [COMPILED_STDLIB_FILE, compiledStdlib()],
    ["index.mjs", REEXPORT],
    ["index.d.mts", REEXPORT],
    ...declarations(),
  ]);
  for (const [name, text] of files) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  cpSync(join(PROJECT, "stdlib"), join(folder, "stdlib"), { recursive: true });
}

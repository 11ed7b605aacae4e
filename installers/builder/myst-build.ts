// What goes into the archive of one release.

import { join } from "node:path";
import { launchText, MYST_NODE_FLAGS } from "../../cli/shell/windows/launch-file.js";
import { quote } from "../../interpreter/compiler/emit/output.js";
import { NODE_SYSTEM } from "../../interpreter/host/node/system.js";
import { cutForRelease, libraryFilesFor } from "../../interpreter/loader/release-marks.js";
import { levelOf, type Version } from "../../interpreter/releases.js";
import { type BuildScript, SCRIPT_CALL, SCRIPT_FILE } from "../launcher/build-script.js";
import { type FileContents, inOrderOfPath, sha256Of } from "./archive.js";
import type { InterpreterBundle } from "./interpreter-bundle.js";
import { nativeStubsFor } from "./native-stubs.js";
import { precompileLibrary } from "./precompile.js";
import { OLDEST_NODE, PACKAGE, PROJECT, readProjectFile, readWindowsProgram } from "./project.js";
import type { Provenance } from "./provenance.js";

const MANIFEST_FORMAT = 1;
const WARM_UP_FILE = "installers/launcher/warm-up.mt";

/**
 * Returns lib/myst.cjs: the interpreter's bundle unchanged, then the release's data; see BuildScript. The compiled
 * stdlib must not pass through a minifier, because traces need its function names and line breaks.
 */
function buildScript(interpreter: string, release: BuildScript["release"], precompiled: string): string {
  const warmUp = cutForRelease(readProjectFile(WARM_UP_FILE), release.version, WARM_UP_FILE) ?? "";
  const data = `release: ${JSON.stringify(release)}, precompiled: ${precompiled}, warmUp: ${quote(warmUp)}`;
  // However the script was loaded, its function can give its own text to a task's thread.
  const offer = `module.exports.offerTaskScript(() => ({ source: "(" + mystScript + ")", filename: "myst.cjs" }));`;
  const code = `${interpreter}\nObject.assign(module.exports, { ${data} });\n${offer}`;
  const heading = `// Myst ${release.version}, build ${sha256Of(code).slice(0, 16)}`;
  return `${heading}\n(function mystScript(module, require) {${code}\n})${SCRIPT_CALL}\n`;
}

function manifestOf(files: FileContents, version: Version, { commit, built }: Provenance): string {
  const hashes = Object.fromEntries(inOrderOfPath(files).map(([path, content]) => [path, sha256Of(content)]));
  const { date } = levelOf(version);
  const manifest = { format: MANIFEST_FORMAT, release: version, date, commit, built, node: PACKAGE.engines.node };
  return `${JSON.stringify({ ...manifest, files: hashes }, null, 2)}\n`;
}

export function buildFiles(bundle: InterpreterBundle, version: Version, provenance: Provenance): FileContents {
  const { commit, built, modified } = provenance;
  const library = libraryFilesFor(NODE_SYSTEM, join(PROJECT, "stdlib"), version);
  const precompiled = precompileLibrary(library, version, modified.getTime());
  const files: FileContents = new Map<string, Buffer | string>([
    ["LICENSE", bundle.licenses],
    ["bin/myst", readProjectFile("installers/launcher/myst.sh").replace("@OLDEST_NODE@", OLDEST_NODE)],
    ["bin/myst.exe", readWindowsProgram("shim.exe")],
    ["bin/myst.launch", launchText("..\\node-path", "..\\lib\\boot.cjs", MYST_NODE_FLAGS)],
    [SCRIPT_FILE, buildScript(bundle.interpreter, { version, commit, built }, precompiled)],
  ]);
  for (const [name, content] of bundle.support) files.set(`lib/${name}`, content);
  for (const [name, text] of [...library, ...nativeStubsFor(version)]) files.set(`stdlib/${name}`, text);
  return files.set("manifest.json", manifestOf(files, version, provenance));
}

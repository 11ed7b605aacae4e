import { dirname, join } from "node:path";
import { quote } from "../compiler/output.js";
import { levelOf, libraryLevelOf, type Version } from "../releases.js";
import { Source } from "../syntax/source.js";
import { hashBytes, PRELUDE } from "./library.js";
import { compileWithMethodRuns, type SplitFile } from "./method-runs.js";
import { libraryOptions, parseOrThrow, translateLibraryFile } from "./translate.js";

/** The files that every run loads: the prelude, and those that it requires outright. */
function preludeFiles(files: ReadonlyMap<string, string>, version: Version): Set<string> {
  const names = new Set([PRELUDE]);
  for (const name of names) {
    const { statements } = parseOrThrow(new Source(name, files.get(name) ?? ""), libraryLevelOf(version));
    for (const node of statements) {
      if (node.kind === "Require" && node.value.kind === "String") names.add(join(dirname(name), node.value.value));
    }
  }
  return names;
}

function compileWhole(name: string, source: Source, version: Version): SplitFile {
  const { text, sites } = translateLibraryFile(name, source, levelOf(version), true);
  return { code: text, sites, methodRuns: undefined };
}

/**
 * The JavaScript text of the record that `installedLibrary` takes. It must not be reformatted or minified.
 * `modifiedMs` is the time that the files will have once they are installed.
 */
export function precompileLibrary(files: ReadonlyMap<string, string>, version: Version, modifiedMs: number): string {
  const usual = preludeFiles(files, version);
  const entries = Array.from(files, ([name, content]) => {
    const bytes = Buffer.from(content);
    const source = new Source(name, content);
    const stamp = `size:${bytes.length},modifiedMs:${modifiedMs},hash:${hashBytes(bytes)}`;
    const { code, sites, methodRuns } = usual.has(name)
      ? compileWithMethodRuns(source, libraryOptions(name, version, true))
      : compileWhole(name, source, version);
    return `${quote(name)}:{${stamp},sites:()=>(${JSON.stringify(sites)}),code:()=>${code},methodRuns:${methodRuns}}`;
  });
  return `{${entries.join(",\n")}}`;
}

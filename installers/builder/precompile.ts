// Compiles the stdlib when a build is made, so that no start has to.
import { quote } from "../../interpreter/compiler/emit/output.js";
import { hashBytes } from "../../interpreter/loader/library.js";
import { translateLibraryFile } from "../../interpreter/loader/translate.js";
import { levelOf, type Version } from "../../interpreter/releases.js";
import { Source } from "../../interpreter/syntax/source.js";

/**
 * Returns JavaScript for the record of PrecompiledFiles that `installedLibrary` takes. It must not be reformatted or
 * minified. `modifiedMs` is the time that the files will have once they are installed.
 */
export function precompileLibrary(files: ReadonlyMap<string, string>, version: Version, modifiedMs: number): string {
  const entries = Array.from(files, ([name, content]) => {
    const bytes = Buffer.from(content);
    const stamp = `size:${bytes.length},modifiedMs:${modifiedMs},hash:${hashBytes(bytes)}`;
    const { text, sites } = translateLibraryFile(name, new Source(name, content), levelOf(version), true);
    return `${quote(name)}:{${stamp},sites:()=>(${JSON.stringify(sites)}),code:()=>${text}}`;
  });
  return `{${entries.join(",\n")}}`;
}

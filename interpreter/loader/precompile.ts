import { quote } from "../compiler/output.js";
import { levelOf, type Version } from "../releases.js";
import { Source } from "../syntax/source.js";
import { hashBytes } from "./library.js";
import { translateLibraryFile } from "./translate.js";

/**
 * The JavaScript text of the record that `installedLibrary` takes. It must not be reformatted or minified.
 * `modifiedMs` is the time that the files will have once they are installed.
 */
export function precompileLibrary(files: ReadonlyMap<string, string>, version: Version, modifiedMs: number): string {
  const entries = Array.from(files, ([name, content]) => {
    const bytes = Buffer.from(content);
    const { text, sites } = translateLibraryFile(name, new Source(name, content), levelOf(version), true);
    const stamp = `size:${bytes.length},modifiedMs:${modifiedMs},hash:${hashBytes(bytes)}`;
    return `${quote(name)}:{${stamp},sites:()=>(${JSON.stringify(sites)}),code:()=>${text}}`;
  });
  return `{${entries.join(",\n")}}`;
}

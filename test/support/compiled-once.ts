import { join } from "node:path";
import type { Build } from "../../interpreter/loader/build.js";
import { hashBytes, type PrecompiledFile } from "../../interpreter/loader/library.js";
import { decodeOrThrow, translateLibraryFile } from "../../interpreter/loader/translate.js";
import { levelOf } from "../../interpreter/releases.js";

/** The same build, but it compiles each library file once for all its runs. Compiling is most of a short run. */
export function compiledOnce(build: Build): Build {
  const { library, version } = build;
  const files = new Map<string, PrecompiledFile>();
  const compile = (name: string): PrecompiledFile => {
    const bytes = library.read(name);
    const source = decodeOrThrow(join(library.directory, name), bytes);
    const { text, sites } = translateLibraryFile(name, source, levelOf(version), true);
    const code = new Function(`return ${text}`)();
    return { size: bytes.length, modifiedMs: 0, hash: hashBytes(bytes), code: () => code, sites: () => sites };
  };
  const precompiled = (name: string) => {
    if (!files.has(name)) files.set(name, compile(name));
    return files.get(name);
  };
  return { ...build, library: { ...library, precompiled } };
}

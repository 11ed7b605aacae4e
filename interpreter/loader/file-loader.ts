import { readFileSync } from "node:fs";
import type { CompiledFile } from "../compiler/compile.js";
import type { SiteTable } from "../runtime/contract.js";
import type { Loader, Unit } from "../runtime/loader.js";
import { Source } from "../syntax/source.js";
import type { Body } from "../syntax/tree.js";
import type { PrecompiledFile } from "./library.js";
import { nameInLibrary, resolveRequire, type SearchContext } from "./resolve.js";
import {
  decodeOrThrow,
  libraryKey,
  libraryOrigin,
  parseOrThrow,
  translate,
  translateLibraryFile,
  withinStack,
} from "./translate.js";

/** A unit that can show its source, for reports. */
export interface SourcedUnit extends Unit {
  source(): Source;
}

export interface LoaderOptions extends SearchContext {
  readonly fastPaths: boolean;
}

function unitOf(source: Source, key: string, origin: Unit["origin"], { text, sites }: CompiledFile): SourcedUnit {
  const code = withinStack(source, () => new Function(`return ${text}`)());
  return {
    path: source.path,
    key,
    origin,
    code,
    sites: () => sites,
    place: (offset) => source.place(offset),
    source: () => source,
  };
}

/** Finds and compiles the files of one VM. */
export class FileLoader implements Loader {
  private compiled = 0;

  constructor(readonly options: LoaderOptions) {}

  resolve(request: string, from: string): string | undefined {
    return resolveRequire(request, from, this.options);
  }

  load(path: string): SourcedUnit {
    const { library, level, fastPaths } = this.options;
    const name = nameInLibrary(library, path);
    if (name === undefined) {
      const source = decodeOrThrow(path, readFileSync(path));
      return this.compileProgram(parseOrThrow(source, level), source);
    }
    const precompiled = fastPaths ? library.precompiled(name) : undefined;
    if (precompiled) return this.precompiledUnit(path, name, precompiled);
    const source = decodeOrThrow(path, library.read(name));
    return unitOf(source, libraryKey(name), libraryOrigin(name), translateLibraryFile(name, source, level, fastPaths));
  }

  compileProgram(tree: Body, source: Source, replacesClauses = false): SourcedUnit {
    const { level, fastPaths } = this.options;
    const key = `file${++this.compiled}`;
    return unitOf(
      source,
      key,
      "program",
      translate(tree, source, { level, key, isLibrary: false, fastPaths, replacesClauses }),
    );
  }

  private precompiledUnit(path: string, name: string, { code, sites }: PrecompiledFile): SourcedUnit {
    let knownSource: Source | undefined;
    let knownSites: SiteTable | undefined;
    const source = (): Source => {
      knownSource ??= new Source(path, this.readLibraryText(name));
      return knownSource;
    };
    return {
      path,
      key: libraryKey(name),
      origin: libraryOrigin(name),
      code,
      source,
      place: (offset) => source().place(offset),
      sites() {
        knownSites ??= JSON.parse(sites) as SiteTable;
        return knownSites;
      },
    };
  }

  /** The build may have been removed while it runs. That costs a trace its library lines, and nothing else. */
  private readLibraryText(name: string): string {
    try {
      return Buffer.from(this.options.library.read(name)).toString();
    } catch {
      return "";
    }
  }
}

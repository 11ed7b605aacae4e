// The releases that an embedded VM can be. A compiled file holds nothing of any VM, so all VMs use one copy.
import { findStdlib, loadCompiledStdlib } from "../host/node/package-folder.js";
import { NODE_SYSTEM } from "../host/node/system.js";
import type { Build } from "../loader/build.js";
import {
  carriedLibrary,
  hashBytes,
  type Library,
  type LibrarySource,
  type PrecompiledFile,
  type PrecompiledFiles,
  sourceLibrary,
} from "../loader/library.js";
import { decodeOrThrow, translateLibraryFile } from "../loader/translate.js";
import { isVersion, LATEST_VERSION, levelOf, RELEASES, type Version } from "../releases.js";

const builds = new Map<Version, Build>();

/** Wraps a library so that each file is compiled only once for all VMs. Compiling is most of a short run's time. */
export function compilingOnce(library: Library, version: Version): Library {
  const compiled = new Map<string, PrecompiledFile>();
  const compile = (name: string): PrecompiledFile => {
    const bytes = library.read(name);
    const source = decodeOrThrow(`${library.directory}/${name}`, bytes);
    const { text, sites } = translateLibraryFile(name, source, levelOf(version), true);
    const code = new Function(`return ${text}`)();
    return { size: bytes.length, modifiedMs: 0, hash: hashBytes(bytes), code: () => code, sites: () => sites };
  };
  return {
    ...library,
    precompiled(name) {
      if (!compiled.has(name)) compiled.set(name, compile(name));
      return compiled.get(name);
    },
  };
}

/** What the package's COMPILED_STDLIB_FILE exports. */
interface CompiledStdlib {
  readonly files: readonly LibrarySource[];
  readonly precompiled: PrecompiledFiles;
}

function libraryOf(version: Version, folder: string): Library {
  const shipped = version === LATEST_VERSION ? (loadCompiledStdlib() as CompiledStdlib | undefined) : undefined;
  if (shipped) return carriedLibrary(folder, shipped.files, shipped.precompiled);
  return compilingOnce(sourceLibrary(NODE_SYSTEM, folder, version), version);
}

export function buildOf(version: string): Build {
  if (!isVersion(version)) {
    const known = RELEASES.map((release) => release.version).join(", ");
    throw new RangeError(`There is no Myst release ${JSON.stringify(version)}. Choose one of ${known}.`);
  }
  let build = builds.get(version);
  if (build === undefined) {
    const stdlib = NODE_SYSTEM.paths.resolve(findStdlib());
    const library = libraryOf(version, stdlib);
    build = { version, commit: "unknown", built: "unknown", directory: NODE_SYSTEM.paths.dirname(stdlib), library };
    builds.set(version, build);
  }
  return build;
}

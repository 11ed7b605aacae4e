// The releases that an embedded VM can be. A compiled file holds nothing of any VM, so all VMs use one copy.
import { findStdlib } from "../host/node/package-folder.js";
import { NODE_SYSTEM } from "../host/node/system.js";
import type { Build } from "../loader/build.js";
import { hashBytes, type Library, type PrecompiledFile, sourceLibrary } from "../loader/library.js";
import { decodeOrThrow, translateLibraryFile } from "../loader/translate.js";
import { isVersion, levelOf, RELEASES, type Version } from "../releases.js";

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

export function buildOf(version: string): Build {
  if (!isVersion(version)) {
    const known = RELEASES.map((release) => release.version).join(", ");
    throw new RangeError(`There is no Myst release ${JSON.stringify(version)}. Choose one of ${known}.`);
  }
  let build = builds.get(version);
  if (build === undefined) {
    const stdlib = NODE_SYSTEM.paths.resolve(findStdlib());
    const library = compilingOnce(sourceLibrary(NODE_SYSTEM, stdlib, version), version);
    build = { version, commit: "unknown", built: "unknown", directory: NODE_SYSTEM.paths.dirname(stdlib), library };
    builds.set(version, build);
  }
  return build;
}

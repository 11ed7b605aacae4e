// What a VM has loaded, as plain data from which a task's VM loads the same definitions.
import type { PathStyle } from "../host/files.js";
import type { System } from "../host/system.js";
import type { Dependency } from "../runtime/units/unit.js";
import type { Library, LibraryOrigin } from "./library.js";
import type { SearchContext } from "./resolve.js";

export interface RecordedFile {
  readonly path: string;
  readonly text: string;
  /** Unset for a main file, and for code that the REPL or an embedding program gave. */
  readonly isRequired?: boolean;
  readonly dependency?: Dependency | undefined;
  /** This is set for code that continues earlier code; see `Engine.compileMore`. */
  readonly continuation?: Continuation | undefined;
}

export interface Continuation {
  readonly declared: readonly string[];
  readonly replacesClauses: boolean;
}

/** The files of a program that `--compile` wrote, and what its `require`s need to find them. */
export interface CarriedFiles {
  readonly files: readonly { readonly path: string; readonly text: string; readonly realPath?: string | undefined }[];
  readonly searchPath: string | undefined;
  readonly workingDirectory: string;
  /** The program may have been compiled on another system. */
  readonly pathStyle: PathStyle;
  readonly manifests: SearchContext["manifests"];
}

export interface ProgramRecord {
  readonly library: LibraryOrigin;
  readonly carried: CarriedFiles | undefined;
  /** The program's own files, in the order in which they began to run. */
  readonly files: RecordedFile[];
  /** The paths of the library's files that have been loaded. */
  readonly libraryFiles: Set<string>;
  /** For each file of the program, the path to which each of its requests led. */
  readonly requests: Map<string, Map<string, string>>;
}

export function emptyRecord({ origin }: Library, carried?: CarriedFiles): ProgramRecord {
  return { library: origin, carried, files: [], libraryFiles: new Set(), requests: new Map() };
}

/** Returns the options with which a loader finds carried files, and none on the disk. */
export function searchAmong(carried: CarriedFiles, system: System): Partial<SearchContext> {
  const { files, searchPath, workingDirectory, pathStyle, manifests } = carried;
  const byPath = new Map(files.map((file) => [file.path, file]));
  return {
    system: { ...system, paths: system.platform.pathsIn(pathStyle) },
    searchPath: () => searchPath,
    workingDirectory,
    manifests,
    hasFile: (path) => byPath.has(path),
    realPathOf: (path) => byPath.get(path)?.realPath,
  };
}

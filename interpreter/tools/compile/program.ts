// What a compiled program carries besides the runtime. `Code` is text in the compiler, and a function in its output.
import type { PathStyle } from "../../host/files.js";
import type { LibrarySource } from "../../loader/library.js";
import type { SiteTable } from "../../runtime/abi.js";
import type { Dependency } from "../../runtime/units/unit.js";

/** Its text is there for the places and hints in reports. */
export interface CompiledSource<Code> {
  readonly path: string;
  /** Where it really was, if `path` was a link. */
  readonly realPath: string | undefined;
  readonly key: string;
  readonly dependency: Dependency | undefined;
  readonly text: string;
  readonly sites: SiteTable;
  readonly code: Code;
}

/** A file with a static error, which is reported if the program does come to require it. */
export interface BrokenSource {
  readonly path: string;
  /** Bytes that are not UTF-8 are kept as strays. */
  readonly text: string;
}

/** Where the compiler stood. With these, each `require` finds the file that it found then. */
interface SearchSettings {
  readonly workingDirectory: string;
  readonly pathStyle: PathStyle;
  readonly searchPath: string | undefined;
  readonly libraryDirectory: string;
  /** The text of each myst.json, by its path. */
  readonly manifests: Readonly<Record<string, string>>;
}

export interface CompiledProgram<Code> extends SearchSettings {
  /** The main file comes first. */
  readonly files: readonly CompiledSource<Code>[];
  readonly broken: readonly BrokenSource[];
  readonly library: readonly LibrarySource[];
}

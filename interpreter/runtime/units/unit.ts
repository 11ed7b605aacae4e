// The interface between the runtime and loader/, which finds and compiles source. The runtime never imports the loader.
import type { Version } from "../../releases.js";
import type { DeferredClause, ErrorKind, SiteTable } from "../abi.js";
import type { Table } from "../dispatch/tables.js";
import type { Outcome, Value } from "../values/values.js";

/** Some consecutive top-level statements of a file. It takes the scope to run in, and then `self`. */
type Chunk = (scope: Table) => (self: Value) => Outcome;

/** A library that a myst.json lists. Its files share a top level of their own. */
export interface Dependency {
  readonly name: string;
  /** Tells it from a library of the same name in another folder. */
  readonly id: string;
}

/** One compiled file. It refers to no VM's state, so VMs can share it. */
export interface Unit {
  readonly path: string;
  /** Identifies the file in the names of its compiled functions; see `functionName`. */
  readonly key: string;
  readonly origin: "program" | "library";
  /** The dependency that it was compiled for. The code of one has the origin "program" too. */
  readonly dependency?: Dependency | undefined;
  /** For a file under the library's std/, this is the release that introduced its definitions. */
  readonly since?: Version | undefined;
  /** Takes the helpers in the order of HELPER_NAMES, and returns the file's chunks. */
  readonly code: (...helpers: unknown[]) => Chunk[];
  /**
   * The clauses that its code refers to as `unit.deferred(index)`. Compiling one may add more clauses, and more sites.
   */
  readonly deferred?: readonly DeferredClause[];
  sites(): SiteTable;
  place(offset: number): { readonly line: number; readonly column: number };
}

/** Thrown for a file that has a static error. The message gives the position and text of the first one. */
export class SourceError extends Error {}

/** Why a project keeps a `require` from finding its file. */
export class ProjectError {
  constructor(
    readonly kind: ErrorKind,
    readonly message: string,
    readonly advice: string,
  ) {}
}

export interface Loader {
  /** What it has loaded so far, as plain data from which a task's loader starts. */
  readonly record: unknown;
  /** Returns the absolute path of the readable file that a `require` in the file `from` names, if there is one. */
  resolve(request: string, from: string): string | undefined;
  /** Explains why `resolve` found nothing, if a myst.json or a missing dependency is the reason. */
  problemWith(request: string, from: string): ProjectError | undefined;
  /** Compiles the file that `resolve` found for `from`. Throws a SourceError if the file has a static error. */
  load(path: string, from: string): Unit;
  /** Returns a path's name within the library, or undefined if it lies outside. */
  nameInLibrary(path: string): string | undefined;
  /** Returns the line on which a file that it has loaded defines a top-level constant. */
  lineOfConstant(file: Unit, name: string): number | undefined;
}

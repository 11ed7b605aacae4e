// What the runtime needs from whoever finds and compiles source.
import type { Version } from "../../releases.js";
import type { DeferredClause, SiteTable } from "../abi.js";
import type { Table } from "../dispatch/tables.js";
import type { Outcome, Value } from "../values/values.js";

/** A run of a file's top-level statements, given the scope to run in and then `self`. */
type Chunk = (scope: Table) => (self: Value) => Outcome;

/** One compiled file. It holds nothing of any VM. */
export interface Unit {
  readonly path: string;
  /** The name that it was compiled under; see `functionName`. */
  readonly key: string;
  readonly origin: "program" | "library";
  /** For a file under the library's std/, the release that brought what the file defines. */
  readonly since?: Version | undefined;
  /** Takes the values of HELPER_NAMES. */
  readonly code: (...helpers: unknown[]) => Chunk[];
  /** What `unit.deferred(index)` means in its code. It grows as they are compiled, and so do the sites. */
  readonly deferred?: readonly DeferredClause[];
  sites(): SiteTable;
  place(offset: number): { readonly line: number; readonly column: number };
}

/** Thrown for source that cannot run. The message has the place and the reason of its first error. */
export class SourceError extends Error {}

export interface Loader {
  /** The absolute path of the readable file that a `require` in the file `from` names, if there is one. */
  resolve(request: string, from: string): string | undefined;
  /** Takes a path that `resolve` gave. Throws a SourceError if the file has a static error. */
  load(path: string): Unit;
}

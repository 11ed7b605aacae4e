// One definition of a name, in the same form whether a program wrote it or the library has it.
import type { Arity, Labels } from "../../runtime/abi.js";
import type { Source } from "../../syntax/source.js";
import type { Span } from "../../syntax/tree.js";

/** A "function" is one clause. A "head" is one line of a protocol. */
export type DefinitionKind =
  "type" | "module" | "protocol" | "function" | "head" | "constant" | "variable" | "instanceVariable";

/** A type's static methods, constants and variables are "static", and so is all that a module has. */
export type Side = "static" | "instance";

/**
 * - "sure": a statement of its own, in a file or in a body that is sure.
 * - "conditional": it may not run, or may give way to another.
 * - "floating": it stands in a function or block, so the source does not tell which type gets it, if any.
 */
export type Reach = "sure" | "conditional" | "floating";

/** Which calls a clause can take. */
export interface ClauseShape extends Arity {
  readonly labels: Labels;
}

export interface DefinitionPlace {
  readonly source: Source;
  readonly span: Span;
  readonly nameSpan: Span;
}

export interface Definition {
  readonly kind: DefinitionKind;
  readonly name: string;
  /** The path of the container or protocol that holds it, such as "IO.FileDescriptor". */
  readonly owner: string;
  readonly side: Side;
  readonly reach: Reach;
  readonly isPrivate: boolean;
  /** For a function or a head. */
  readonly shape: ClauseShape | undefined;
  /** A native has one only in a build, whose stdlib/native/ describes it. */
  readonly place: DefinitionPlace | undefined;
  /** As it is written, on one line: `def area(side : Integer)`, `deftype Dog : Animal`, `LIMIT = 5`. */
  readonly head: string;
  /** Markdown. */
  readonly doc: string | undefined;
}

/** The path of the top level. */
export const TOP_LEVEL = "";

export function pathIn(owner: string, name: string): string {
  if (owner !== TOP_LEVEL) return `${owner}.${name}`;
  return name === "Kernel" ? TOP_LEVEL : name;
}

export const isContainerKind = (kind: DefinitionKind): kind is "type" | "module" =>
  kind === "type" || kind === "module";

export const isConstantName = (name: string): boolean => name[0] >= "A" && name[0] <= "Z";

/** The name as messages write it: `String#size`, `JSON.parse` or `puts`. */
export function fullNameOf({ owner, side, name }: Definition): string {
  return owner === TOP_LEVEL || owner === "Std" ? name : `${shownPath(owner)}${side === "instance" ? "#" : "."}${name}`;
}

export const shownPath = (path: string): string => (path === TOP_LEVEL ? "Kernel" : path.replace(/^Std\./, ""));

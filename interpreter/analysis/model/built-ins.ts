// What the model needs to know of a release's library. tools/check/library.ts provides it.
import type { Definition, Side } from "./definition.js";

/** The paths of the modules that stand for the methods of every instance, type or module. Programs cannot name them. */
export const UNIVERSAL = { instance: "EveryInstance", type: "EveryType", module: "EveryModule" } as const;

export interface BuiltInDefinition extends Definition {
  /** True for a method that gives way to a program's own, or to an inherited one. */
  readonly isAddition: boolean;
  readonly isUninherited: boolean;
  /** What a constant holds: the container at this path, or an instance of it. */
  readonly value: { readonly path: string; readonly side: Side } | undefined;
}

export interface BuiltInContainer {
  readonly path: string;
  readonly kind: "type" | "module";
  readonly supertype: string | undefined;
  /** Latest first. */
  readonly included: readonly string[];
  readonly extended: readonly string[];
  /** For a record, the clause that `%Type{…}` calls. */
  readonly fields: Definition | undefined;
  names(side: Side): ReadonlySet<string>;
  definitions(side: Side, name: string): readonly BuiltInDefinition[];
}

export interface BuiltInLibrary {
  /** By path, with those that a program loads only by naming them. */
  readonly containers: ReadonlyMap<string, BuiltInContainer>;
  /** The definitions of a name in all containers. */
  named(name: string): readonly BuiltInDefinition[];
  /** Whether the containers above already have what the file at this path defines. */
  hasLoaded(path: string): boolean;
  /** Whether the library's own code uses this instance variable. */
  usesInstanceVariable(name: string): boolean;
}

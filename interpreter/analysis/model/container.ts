// A type or module, with all that its bodies in all files and the library give it.
import type { BuiltInContainer } from "./built-ins.js";
import { type Definition, isContainerKind, type Side } from "./definition.js";
import type { DefinitionIndex } from "./definition-index.js";
import type { WrittenDefinition } from "./written-definition.js";

/** The definitions of one name in one table, such as the clauses of a method. It is never empty. */
export type Member = readonly Definition[];

export class Table {
  private readonly written: ReadonlyMap<string, readonly WrittenDefinition[]> | undefined;
  private builtInNames: ReadonlySet<string> | undefined = undefined;

  constructor(
    readonly container: Container,
    readonly side: Side,
    index: DefinitionIndex,
  ) {
    this.written = index.table(container.path, side);
  }

  get(name: string): Member | undefined {
    const written = this.written?.get(name);
    const { builtIn } = this.container;
    if (builtIn === undefined) return written;
    this.builtInNames ??= builtIn.names(this.side);
    if (!this.builtInNames.has(name)) return written;
    const given = builtIn.definitions(this.side, name);
    return written ? [...given, ...written] : given;
  }

  names(): string[] {
    return [...(this.container.builtIn?.names(this.side) ?? []), ...(this.written?.keys() ?? [])];
  }
}

export class Container {
  readonly kind: "type" | "module";
  readonly static: Table;
  /** For a module this is its one table too, which its includers get. */
  readonly instance: Table;
  /** Its `deftype`s, `defrecord`s and `defmodule`s, outside the library. */
  readonly bodies: readonly WrittenDefinition[];
  /** True if its name also holds something else, so that a body may reopen another container. */
  readonly isAlias: boolean;

  constructor(
    readonly path: string,
    readonly name: string,
    readonly outer: Container | undefined,
    readonly builtIn: BuiltInContainer | undefined,
    index: DefinitionIndex,
  ) {
    const namesakes = (outer && index.table(outer.path, "static")?.get(name)) ?? [];
    this.bodies = namesakes.filter(({ kind }) => isContainerKind(kind));
    this.kind = builtIn?.kind ?? (this.bodies[0]?.kind === "type" ? "type" : "module");
    this.isAlias =
      outer !== undefined &&
      (outer.isAlias ||
        namesakes.some(({ kind }) => kind !== this.kind) ||
        (builtIn === undefined && outer.builtIn?.names("static").has(name) === true));
    this.static = new Table(this, "static", index);
    this.instance = this.kind === "type" ? new Table(this, "instance", index) : this.static;
  }

  /** Itself and those around it, innermost first. */
  outwardChain(): Container[] {
    return [this, ...(this.outer?.outwardChain() ?? [])];
  }
}

/** What is known of a value: it is an instance of a type, or on the "static" side the type or module itself. */
export interface ValueType {
  readonly container: Container;
  readonly side: Side;
  /** False if it may also be of a subtype. */
  readonly isExact: boolean;
  /** True for a restricted parameter, since a restriction also lets the type itself through. */
  readonly mayBeTheType?: boolean;
}

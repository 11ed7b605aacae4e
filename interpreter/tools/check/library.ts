// Describes a release's library to the model. It reads the tables of a VM that has run nothing but the library, so it
// agrees with the runtime, and parses a library file only when someone asks where a definition stands.
import {
  type BuiltInContainer,
  type BuiltInDefinition,
  type BuiltInLibrary,
  UNIVERSAL,
} from "../../analysis/model/built-ins.js";
import { isConstantName, pathIn, type Side, TOP_LEVEL } from "../../analysis/model/definition.js";
import type { Engine } from "../../engine.js";
import { sourceOfUnit } from "../../report/sources.js";
import type { Table } from "../../runtime/dispatch/tables.js";
import { Container, MystType } from "../../runtime/types/containers.js";
import { Functor, Method } from "../../runtime/values/functors.js";
import type { Value } from "../../runtime/values/values.js";
import { LibraryDefinition, LibraryTexts } from "./library-definition.js";

/** The instance variables that natives set, which the library's source need not mention. */
const NATIVE_VARIABLES = ["@fd", "@path", "@mode", "@message"];

export class RuntimeLibrary implements BuiltInLibrary {
  readonly containers = new Map<string, BuiltInContainer>();
  private readonly paths = new Map<Container, string>();
  private readonly live = new Map<string, Container>();
  private readonly texts: LibraryTexts;
  private holders: Map<string, [BuiltInContainer, Side][]> | undefined = undefined;

  constructor(private readonly engine: Engine) {
    const { kernel, builtins, universal } = engine.runtime;
    this.texts = new LibraryTexts(engine);
    engine.attempt(() => engine.loadPrelude());
    engine.attempt(() => void this.discover(kernel, TOP_LEVEL));
    for (const type of Object.values(builtins.types)) this.discover(type, type.name);
    for (const [container, path] of this.paths) this.containers.set(path, this.describe(container, path));
    for (const kind of ["instance", "type", "module"] as const) {
      const path = UNIVERSAL[kind];
      const parents = { supertype: undefined, included: [], extended: [], fields: undefined };
      this.containers.set(path, { path, kind: "module", ...parents, ...this.members(path, () => universal[kind]) });
    }
  }

  /** The VM's own container at a path, from which hints are drawn. */
  liveContainer(path: string): Container | undefined {
    return this.live.get(path);
  }

  named(name: string): readonly BuiltInDefinition[] {
    this.holders ??= this.listHolders();
    return this.holders.get(name)?.flatMap(([container, side]) => container.definitions(side, name)) ?? [];
  }

  hasLoaded(path: string): boolean {
    return this.engine.loader.record.libraryFiles.has(path);
  }

  usesInstanceVariable(name: string): boolean {
    if (NATIVE_VARIABLES.includes(name)) return true;
    const pattern = new RegExp(`${name}\\b`);
    return [...this.engine.runtime.units.values()].some(({ file }) => pattern.test(sourceOfUnit(file).text));
  }

  /** Looking a name up loads it, so this also loads all that `Std` keeps for later. */
  private discover(container: Container, path: string): void {
    if (this.paths.has(container)) return;
    this.paths.set(container, path);
    this.live.set(path, container);
    const { table } = container;
    for (const name of [...(table.autoloads?.keys() ?? [])]) table.cell(name);
    for (const name of table.names().filter(isConstantName)) {
      const { value } = table.cell(name);
      if (value instanceof Container && value.table.outer === table) this.discover(value, pathIn(path, value.name));
    }
  }

  private describe(container: Container, path: string): BuiltInContainer {
    const type = container instanceof MystType ? container : undefined;
    const pathsOf = (others: readonly Container[]): string[] => others.flatMap((other) => this.paths.get(other) ?? []);
    const fields = type?.setFields?.clauses[0];
    return {
      path,
      kind: type ? "type" : "module",
      supertype: type?.supertype && this.paths.get(type.supertype),
      included: pathsOf(container.included),
      extended: pathsOf(type?.extended ?? []),
      fields:
        fields && new LibraryDefinition("function", "initialize", path, "instance", this.texts, { clause: fields }),
      ...this.members(path, (side) => (type && side === "instance" ? type.instances.table : container.table)),
    };
  }

  private members(path: string, tableOf: (side: Side) => Table): Pick<BuiltInContainer, "names" | "definitions"> {
    const names: Partial<Record<Side, ReadonlySet<string>>> = {};
    const known = { static: new Map<string, BuiltInDefinition[]>(), instance: new Map<string, BuiltInDefinition[]>() };
    return {
      names(side) {
        names[side] ??= new Set(tableOf(side).names());
        return names[side];
      },
      definitions: (side, name) => {
        const found = known[side].get(name) ?? this.definitionsOf(tableOf(side).cell(name).value, name, path, side);
        known[side].set(name, found);
        return found;
      },
    };
  }

  private definitionsOf(value: Value | null, name: string, owner: string, side: Side): BuiltInDefinition[] {
    const { texts } = this;
    if (value instanceof Method) {
      return value.clauses.map((clause) => new LibraryDefinition("function", name, owner, side, texts, { clause }));
    }
    const { kind, owner: container } = this.engine.runtime.builtins.dispatchOf(value ?? undefined);
    const path = value instanceof Functor || !isConstantName(name) ? undefined : this.paths.get(container);
    const held =
      path === undefined ? undefined : ({ path, side: kind === "instance" ? "instance" : "static" } as const);
    if (kind !== "instance")
      return [new LibraryDefinition(kind, name, owner, side, texts, { held, doc: container.doc })];
    if (path === "Protocol") return [new LibraryDefinition("protocol", name, owner, side, texts, {})];
    return [new LibraryDefinition(isConstantName(name) ? "constant" : "variable", name, owner, side, texts, { held })];
  }

  private listHolders(): Map<string, [BuiltInContainer, Side][]> {
    const holders = new Map<string, [BuiltInContainer, Side][]>();
    for (const container of this.containers.values()) {
      for (const side of container.kind === "type" ? (["static", "instance"] as const) : (["static"] as const)) {
        for (const name of container.names(side)) holders.set(name, [...(holders.get(name) ?? []), [container, side]]);
      }
    }
    return holders;
  }
}

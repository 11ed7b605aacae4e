// The top level of the program, or of one dependency (docs/projects.md, "Using a dependency").
import type { Table } from "../dispatch/tables.js";
import type { Failure } from "../errors/signals.js";
import type { Runtime } from "../runtime.js";
import { Container, type MystModule } from "../types/containers.js";
import type { Value } from "../values/values.js";
import type { Dependency, Unit } from "./unit.js";

/** A top-level constant, and who defined it. A native has no file. */
export interface Definition {
  readonly name: string;
  readonly value: Value;
  readonly owner: TopLevel;
  readonly file: Unit | undefined;
}

export class TopLevel {
  readonly table: Table;
  /** The constants that were defined here. A dependency gives these to whoever requires it. */
  readonly definitions = new Map<string, Definition>();
  /** The constants that came from elsewhere. A name with several definitions has no value. */
  private readonly received = new Map<string, Definition[]>();
  private readonly requirers = new Set<TopLevel>();

  constructor(
    private readonly runtime: Runtime,
    /** `self` at this top level. */
    readonly module: MystModule,
    readonly dependency: Dependency | undefined,
  ) {
    this.table = module.table;
    this.table.topLevel = this;
  }

  /** Hears of each constant just before the table gets it. Throws a Failure if the name clashes. */
  noteConstant(name: string, value: Value): void {
    const [received, rival] = this.received.get(name) ?? [];
    if (rival) throw this.clashWithOwn(received);
    if (received) return;
    const definition = { name, value, owner: this, file: this.runtime.fileRunner.runningFile };
    for (const requirer of this.requirers) requirer.receive(definition);
    this.definitions.set(name, definition);
  }

  /** Makes the constants of a dependency visible here, those that it defines later too. */
  require(dependency: TopLevel): void {
    if (dependency.requirers.has(this)) return;
    for (const definition of dependency.definitions.values()) this.receive(definition);
    dependency.requirers.add(this);
  }

  /** Makes a built-in constant visible here, unless its name is taken. It is not passed on. */
  receiveBuiltIn(definition: Definition): void {
    if (!this.definitions.has(definition.name) && !this.received.has(definition.name)) this.receive(definition);
  }

  /** Throws a Failure if several dependencies give this name. */
  refuseAmbiguous(name: string): void {
    const definitions = this.received.get(name);
    if (definitions === undefined || definitions.length < 2) return;
    const origins = definitions.map((definition) => this.describe(definition)).join(", and by ");
    const advice = `Give the first one another name before the second \`require\`, as in \`First${name} = ${name}\`.`;
    throw this.runtime.error("NameError", `${name} is ambiguous: it is defined by ${origins}`, {
      kind: "advice",
      advice,
    });
  }

  /** Returns the error for assigning a constant that a dependency has given, if this is one. */
  clashOfAssigning(name: string): Failure | undefined {
    const received = this.received.get(name)?.[0];
    return received?.owner.dependency && received.owner !== this ? this.clashWithOwn(received) : undefined;
  }

  private receive(definition: Definition): void {
    const { name, value } = definition;
    const earlier = this.received.get(name) ?? [];
    const rival = this.definitions.get(name) ?? earlier[0];
    // Two dependencies may both name one type, which leaves no doubt about what is meant.
    if (rival === definition || earlier.includes(definition) || (value instanceof Container && rival?.value === value))
      return;
    if (rival && (rival.owner === this || !rival.owner.dependency)) throw this.clashWithOwn(definition, rival);
    this.received.set(name, [...earlier, definition]);
    if (rival) this.runtime.caches.unsetConstant(this.table.cell(name));
    else this.runtime.caches.assignConstant(this.table.cell(name), value);
  }

  /** Without `own`, the requirer's definition is the one that is running. */
  private clashWithOwn(given: Definition, own?: Definition): Failure {
    const { name } = given;
    const ours = this.describe(own ?? { ...given, owner: this, file: this.runtime.fileRunner.runningFile });
    const advice =
      own && own.file?.origin !== "program"
        ? "A file of the stdlib that was required earlier has the name. Require the dependency first."
        : `Rename your own \`${name}\`. To add to the dependency's, reopen it after the \`require\`.`;
    const message = `${name} is defined twice: by ${this.describe(given)}, and by ${ours}`;
    return this.runtime.error("NameError", message, { kind: "advice", advice });
  }

  private describe({ name, owner, file }: Definition): string {
    if (file?.origin !== "program") return "Myst itself";
    const line = this.runtime.options.loader.lineOfConstant(file, name);
    const who = owner.dependency ? `the dependency ${owner.dependency.name}` : "the program";
    return `${who} at ${file.path}${line === undefined ? "" : `:${line}`}`;
  }
}

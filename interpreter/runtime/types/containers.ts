// Types, modules and protocols.
import type { MethodHead } from "../abi.js";
import { type Constructor, Dispatch } from "../dispatch/dispatch.js";
import { Table } from "../dispatch/tables.js";
import type { EmittedLine } from "../units/loaded-unit.js";
import type { Method } from "../values/functors.js";
import { Instance, MystObject, type Value } from "../values/values.js";

export abstract class Protocol extends MystObject {
  declare readonly id: number;
  declare readonly name: string;
  declare readonly heads: readonly MethodHead[];
}

export abstract class Container extends MystObject {
  /** A module's table, or a type's static one. */
  readonly table: Table;
  /** Latest first. */
  readonly included: MystModule[] = [];
  /** What its `implements` statements ask for. */
  readonly protocols: Protocol[] = [];
  doc: string | undefined = undefined;

  constructor(
    readonly id: number,
    readonly name: string,
    outer: Table | undefined,
  ) {
    super();
    this.table = new Table(outer);
  }
}

// A cache of its own makes V8 build new hidden classes, and most types never get a call. So the first lookup makes it.
Object.defineProperty(Container.prototype, "dispatch", {
  get(this: Container): Dispatch {
    const kind = this instanceof MystType ? "type" : "module";
    const dispatch = new Dispatch(kind, this, this.table, Object.getPrototypeOf(this));
    Object.setPrototypeOf(this, dispatch.cache);
    return dispatch;
  },
  set(this: object, value: Dispatch): void {
    Object.defineProperty(this, "dispatch", { value, writable: true, enumerable: true, configurable: true });
  },
});

export class MystModule extends Container {}

/** What must still happen at the end of a type's body. */
export interface BodyEndTasks {
  readonly hooks: { readonly module: MystModule; readonly name: "included" | "extended" }[];
  readonly contracts: { readonly protocol: Protocol; readonly statedAt: EmittedLine }[];
}

export class MystType extends Container {
  /** Latest first. */
  readonly extended: MystModule[] = [];
  readonly instances: Dispatch;
  readonly Instance: Constructor<Instance>;
  hasSubtypes = false;
  /** The entries of its own `struct` statements. */
  layout: Map<string, Method> | undefined = undefined;
  /** Its bodies that are running, innermost last. */
  readonly openBodies: BodyEndTasks[] = [];
  /** Replaces the debug form of its instances and those of its subtypes. */
  debugForm: ((instance: Instance, inspect: (value: Value) => string) => string) | undefined = undefined;

  constructor(
    id: number,
    name: string,
    outer: Table | undefined,
    readonly supertype: MystType | undefined,
  ) {
    super(id, name, outer);
    if (supertype) supertype.hasSubtypes = true;
    const instanceTable = new Table(outer);
    instanceTable.instancesOf = this;
    this.instances = new Dispatch("instance", this, instanceTable, Instance.prototype);
    this.Instance = this.instances.constructorFrom(function (this: Instance): void {});
  }

  /** Itself, then its supertypes. */
  lineage(): MystType[] {
    const types: MystType[] = [];
    for (let type: MystType | undefined = this; type; type = type.supertype) types.push(type);
    return types;
  }
}

// The values that represent types, modules and protocols. A container is a type or a module.
import type { MethodHead } from "../abi.js";
import { type Constructor, Dispatch } from "../dispatch/dispatch.js";
import { Table } from "../dispatch/tables.js";
import type { EmittedLine } from "../units/loaded-unit.js";
import type { Entry, Method } from "../values/functors.js";
import { Instance, MystObject, type Value } from "../values/values.js";

export abstract class Protocol extends MystObject {
  declare readonly id: number;
  declare readonly name: string;
  declare readonly heads: readonly MethodHead[];
}

export abstract class Container extends MystObject {
  /** A module's members, or a type's static methods and constants. */
  readonly table: Table;
  /** The included modules, latest first. */
  readonly included: MystModule[] = [];
  /** The protocols that its `implements` statements name. */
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

// A container gets its Dispatch at its first lookup, because a new prototype makes V8 build new hidden classes and most
// types never receive a call. The setter lets the Dispatch store itself on its cache, which inherits this accessor.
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

/** The hooks to run and the contracts to check when a type's body ends. */
export interface BodyEndTasks {
  readonly hooks: { readonly module: MystModule; readonly name: "included" | "extended" }[];
  readonly contracts: { readonly protocol: Protocol; readonly statedAt: EmittedLine }[];
}

/** The debug form of an instance that holds values, which is written as `name{1, 2}`. */
export interface Collection {
  readonly name: string;
  readonly members: Iterable<Value>;
}

/** An instance variable whose stores are checked. */
export interface DeclaredVariable {
  /** It has its `@`. */
  readonly name: string;
  readonly accessor: PropertyDescriptor;
  /** Evaluates its default, and stores it. */
  readonly setDefault: Entry | undefined;
}

export class MystType extends Container {
  /** The extended modules, latest first. */
  readonly extended: MystModule[] = [];
  readonly instances: Dispatch;
  readonly Instance: Constructor<Instance>;
  readonly subtypes: MystType[] = [];
  /** Its own typed instance variables, in the order of their declaration. */
  readonly declarations: DeclaredVariable[] = [];
  /** This is given exactly if the type is a record. It checks and stores the arguments of an instantiation. */
  setFields: Method | undefined = undefined;
  /** The entries of its own `struct` statements, without those of its supertypes. */
  layout: Map<string, Method> | undefined = undefined;
  /** The tasks of each of its `deftype` bodies that is running, innermost last. */
  readonly openBodies: BodyEndTasks[] = [];
  /** If set, this gives the debug form of its instances and of those of its subtypes, or undefined for the usual one. */
  debugForm: ((instance: Instance) => string | Collection | undefined) | undefined = undefined;

  constructor(
    id: number,
    name: string,
    outer: Table | undefined,
    readonly supertype: MystType | undefined,
  ) {
    super(id, name, outer);
    supertype?.subtypes.push(this);
    const instanceTable = new Table(outer);
    instanceTable.instancesOf = this;
    this.instances = new Dispatch("instance", this, instanceTable, Instance.prototype);
    // A key that is worked out on demand, as a Time's is, lies on the prototype, which a subtype does not share.
    const valueKey = supertype && Object.getOwnPropertyDescriptor(supertype.instances.cache, "valueKey");
    if (valueKey) Object.defineProperty(this.instances.cache, "valueKey", valueKey);
    this.Instance = this.instances.constructorFrom(function (this: Instance): void {});
  }

  /** Returns this type and then its supertypes, nearest first. */
  lineage(): MystType[] {
    const types: MystType[] = [];
    for (let type: MystType | undefined = this; type; type = type.supertype) types.push(type);
    return types;
  }
}

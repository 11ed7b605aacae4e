// One VM's built-in types, and the way from any value to its type's cache of lookups.
import type { Level } from "../../releases.js";
import type { MethodHead } from "../abi.js";
import { type Constructor, Dispatch } from "../dispatch/dispatch.js";
import type { Table } from "../dispatch/tables.js";
import { MystList } from "../values/list.js";
import { MystMap } from "../values/map.js";
import { MystObject, MystSymbol, type Value, WholeFloat, WideInteger, WideString } from "../values/values.js";
import { MystType, Protocol } from "./containers.js";

const VALUE_TYPE_NAMES = [
  "Nil",
  "Boolean",
  "Integer",
  "Float",
  "String",
  "Symbol",
  "List",
  "Map",
  "Functor",
  "Protocol",
  "Cause",
] as const;

export type ValueTypeName = (typeof VALUE_TYPE_NAMES)[number];

/** An object with a type's cache as its prototype. */
export interface HasCache {
  readonly dispatch: Dispatch;
}

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

export class Builtins {
  /** The types whose values the runtime makes itself. A program sees one by name only if a native declares it. */
  readonly types: Readonly<Record<ValueTypeName, MystType>>;
  readonly objectType: MystType | undefined;
  /** The supertype of a type that names none. */
  readonly baseType: MystType | undefined;
  readonly List: Constructor<MystList, [items: Value[]]>;
  readonly Map: Constructor<MystMap>;
  readonly Symbol: Constructor<MystSymbol, [name: string]>;
  readonly Protocol: Constructor<Protocol, [id: number, name: string, heads: readonly MethodHead[]]>;
  /** Gives the value itself if its prototype is a cache. No prototype of the host's is ever patched. */
  readonly cacheOf: (value: Value) => HasCache;
  private lastId = 0;

  constructor(level: Level, top: Table) {
    this.objectType = level.objectType ? new MystType(this.nextId(), "Object", top, undefined) : undefined;
    this.baseType = level.rootType ? new MystType(this.nextId(), "Type", top, this.objectType) : undefined;
    const entries = VALUE_TYPE_NAMES.map((name) => [name, new MystType(this.nextId(), name, top, this.baseType)]);
    this.types = Object.fromEntries(entries);

    this.List = this.dispatchFor("List", MystList).constructorFrom(function (this: MystList, items: Value[]): void {
      this.items = items;
      this.head = 0;
    });
    this.Map = this.dispatchFor("Map", MystMap).constructorFrom(function (this: MystMap): void {
      this.table = new Map();
      this.originals = undefined;
      this.structures = undefined;
    });
    this.Symbol = this.dispatchFor("Symbol", MystSymbol).constructorFrom(function (
      this: MystSymbol,
      name: string,
    ): void {
      (this as Mutable<MystSymbol>).name = name;
    });
    this.Protocol = this.dispatchFor("Protocol", Protocol).constructorFrom(function (
      this: Protocol,
      id: number,
      name: string,
      heads: readonly MethodHead[],
    ): void {
      Object.assign(this, { id, name, heads });
    });
    this.cacheOf = this.createCacheOf();
  }

  /** Numbers the types, modules and protocols, for `Dispatch.verdicts`. Kernel is 0. */
  nextId(): number {
    return ++this.lastId;
  }

  dispatchOf(value: Value): Dispatch {
    return this.cacheOf(value).dispatch;
  }

  /** Apart from that of `%List{}` and its like, which are plain instances. */
  private dispatchFor(name: ValueTypeName, base: { prototype: object }): Dispatch {
    const type = this.types[name];
    return new Dispatch("instance", type, type.instances.table, base.prototype);
  }

  private createCacheOf(): (value: Value) => HasCache {
    const create = (name: ValueTypeName): HasCache => Object.create(this.dispatchFor(name, MystObject).cache);
    const nil = create("Nil");
    const boolean = create("Boolean");
    const integer = create("Integer");
    const float = create("Float");
    const string = create("String");
    const functor = create("Functor");
    const forOthers = (value: Value): HasCache => {
      if (value === undefined) return nil;
      if (typeof value === "boolean") return boolean;
      if (value instanceof MystObject) return value;
      if (value instanceof WholeFloat) return float;
      if (value instanceof WideString) return string;
      return value instanceof WideInteger ? integer : functor;
    };
    // Small enough for V8 to inline at every call site.
    return (value) => {
      if (typeof value === "number") return Number.isInteger(value) ? integer : float;
      return typeof value === "string" ? string : forOthers(value);
    };
  }
}

// Makes one VM's built-in types, and finds the lookup cache of any value.
import type { Level } from "../../releases.js";
import { type MethodHead, OWN_VALUES } from "../abi.js";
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

/** An object whose prototype is a Dispatch's cache. */
export interface HasCache {
  readonly dispatch: Dispatch;
}

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

export class Builtins {
  /** The types whose values the runtime makes itself. A program can name one only if native/ declares it. */
  readonly types: Readonly<Record<ValueTypeName, MystType>>;
  readonly objectType: MystType | undefined;
  /** The type `Type`, which is the supertype of every type that names no other. */
  readonly baseType: MystType | undefined;
  readonly List: Constructor<MystList, [items: Value[]]>;
  readonly Map: Constructor<MystMap, [keys: Value[], values: Value[]]>;
  readonly Symbol: Constructor<MystSymbol, [name: string]>;
  readonly Protocol: Constructor<Protocol, [id: number, name: string, heads: readonly MethodHead[]]>;
  /**
   * Returns an object on which the value's cached lookups can be read. A MystObject is its own. Numbers, Strings and
   * other values share one object for each type, so that no JavaScript prototype has to be patched.
   */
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
      this.storage = OWN_VALUES;
    });
    this.Map = this.dispatchFor("Map", MystMap).constructorFrom(function (
      this: MystMap,
      keys: Value[],
      values: Value[],
    ): void {
      this.keys = keys;
      this.values = values;
      this.index = undefined;
      this.iterations = 0;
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

  /** Returns the id for a new type, module or protocol, which indexes `Dispatch.typeTestResults`. Kernel's is 0. */
  nextId(): number {
    return ++this.lastId;
  }

  dispatchOf(value: Value): Dispatch {
    return this.cacheOf(value).dispatch;
  }

  /**
   * Makes the Dispatch for a built-in type's real values. It shares its table with `type.instances`, which serves the
   * plain instances that `%List{}` and the like make.
   */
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
    // The rarer cases are in `forOthers`, so that V8 can inline this function at every call site.
    return (value) => {
      if (typeof value === "number") return Number.isInteger(value) ? integer : float;
      return typeof value === "string" ? string : forOthers(value);
    };
  }
}

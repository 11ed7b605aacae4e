// Turns values into a Packet, from which another VM makes deep copies of them.
import { DECLARED_PREFIX, IVAR_PREFIX } from "../../runtime/abi.js";
import type { Failure } from "../../runtime/errors/signals.js";
import type { Runtime } from "../../runtime/runtime.js";
import { Functor } from "../../runtime/values/functors.js";
import { MystList } from "../../runtime/values/list.js";
import { MystMap } from "../../runtime/values/map.js";
import {
  type Instance,
  MystSymbol,
  type Value,
  WholeFloat,
  WideInteger,
  WideString,
} from "../../runtime/values/values.js";
import { CompiledRegex } from "../data/compiled-regex.js";
import type { Item, PackedNode, PackedRegex, Packet, Variables } from "./messages.js";
import { isNamed, pathOf } from "./names.js";

const ADVICE =
  "Tasks share nothing, so only data can go to or from one. Pass what it takes to make the value there, such as a path.";

export const isVariableKey = (key: string): boolean => key.startsWith(IVAR_PREFIX) || key.startsWith(DECLARED_PREFIX);

/** Thrown for a value that cannot be copied. `what` names it, as in "a File". */
export class Uncopyable {
  constructor(readonly what: string) {}

  /** `whole` names what the value is part of. */
  messageFor(whole: string): string {
    return `Cannot copy ${this.what} between tasks, in ${whole}`;
  }
}

export const copyFailure = (runtime: Runtime, message: string): Failure =>
  runtime.error("TypeError", message, { kind: "advice", advice: ADVICE });

function isPlainData(data: unknown): boolean {
  if (typeof data !== "object" || data === null) return typeof data !== "function";
  return (Array.isArray(data) || data.constructor === Object) && Object.values(data).every(isPlainData);
}

function describe(instance: Instance): string {
  const { type } = instance;
  const isIO = type.name !== "IO" && type.lineage().some(({ name }) => name === "IO");
  return isIO ? `an IO (${type.name})` : `${/^[AEIOU]/.test(type.name) ? "an" : "a"} ${type.name}`;
}

/** Returns what natives keep on an instance. Anything but data ties it to this VM, as an open file or a task does. */
function nativeDataOf(instance: Instance): Record<string, unknown> | undefined {
  let data: Record<string, unknown> | undefined;
  for (const key of Object.keys(instance)) {
    if (isVariableKey(key)) continue;
    const kept: unknown = Reflect.get(instance, key);
    data ??= {};
    if (kept instanceof CompiledRegex) data[key] = { regexSource: kept.source, regexFlags: kept.flags } satisfies PackedRegex;
    // A view would take all of its buffer along.
    else if (kept instanceof Uint8Array) data[key] = new Uint8Array(kept);
    else if (isPlainData(kept)) data[key] = kept;
    else throw new Uncopyable(describe(instance));
  }
  return data;
}

export class Packer {
  readonly nodes: PackedNode[] = [];
  private readonly indexes = new Map<object, bigint>();
  /** Types and Symbols are the same in every copy, so `forget` keeps them. */
  private readonly lastingIndexes = new Map<object, bigint>();
  /** The objects that the value being added has brought, in the order of their indexes. */
  private readonly fresh: object[] = [];
  private nextIndex = 0;

  constructor(private readonly runtime: Runtime) {}

  /** Adds a value with all that it holds. If it throws Uncopyable, nothing was added. */
  add(value: Value): Item {
    const { nodes, fresh } = this;
    const first = nodes.length;
    try {
      const item = this.itemOf(value);
      while (nodes.length - first < fresh.length) nodes.push(this.nodeOf(fresh[nodes.length - first]));
      return item;
    } catch (error) {
      for (const object of fresh) this.indexes.delete(object) || this.lastingIndexes.delete(object);
      nodes.length = first;
      throw error;
    } finally {
      this.nextIndex = nodes.length;
      fresh.length = 0;
    }
  }

  /** Like `add`, but it raises a TypeError. `whole` names what the value is part of. */
  addOrRaise(value: Value, whole: string): Item {
    try {
      return this.add(value);
    } catch (error) {
      throw error instanceof Uncopyable ? copyFailure(this.runtime, error.messageFor(whole)) : error;
    }
  }

  /** Makes later values share nothing with those so far. */
  forget(): void {
    if (this.indexes.size > 0) this.indexes.clear();
  }

  private readonly itemOf = (value: Value): Item => {
    if (typeof value !== "object") return value;
    const indexes = value instanceof MystSymbol || isNamed(value) ? this.lastingIndexes : this.indexes;
    let index = indexes.get(value);
    if (index === undefined) {
      index = BigInt(this.nextIndex++);
      indexes.set(value, index);
      this.fresh.push(value);
    }
    return index;
  };

  private variablesOf(holder: object): Variables | undefined {
    let variables: Variables | undefined;
    for (const key of Object.keys(holder)) {
      if (!isVariableKey(key)) continue;
      variables ??= {};
      variables[key] = this.itemOf(Reflect.get(holder, key));
    }
    return variables;
  }

  private nodeOf(object: object): PackedNode {
    const value = object as Value;
    if (value instanceof MystList) return ["list", value.toArray().map(this.itemOf), this.variablesOf(value)];
    if (value instanceof MystMap) {
      const items: Item[] = [];
      for (const [key, held] of value) items.push(this.itemOf(key), this.itemOf(held));
      return ["map", items, this.variablesOf(value)];
    }
    if (value instanceof MystSymbol) return ["symbol", value.name];
    if (value instanceof WholeFloat) return ["whole float", value.value];
    if (value instanceof WideString) return ["wide string", value.text];
    if (value instanceof WideInteger) return ["wide integer", value.low, value.nearest];
    if (value instanceof Functor) throw new Uncopyable(`a function (${value.name})`);
    if (isNamed(value)) {
      const path = pathOf(this.runtime, value);
      if (path === undefined) throw new Uncopyable(`${value.name} (which is not defined at the top level)`);
      return ["named", path];
    }
    const instance = value as Instance;
    const data = nativeDataOf(instance);
    return ["instance", this.itemOf(instance.type) as bigint, this.variablesOf(instance), data];
  }
}

/** Raises a TypeError if a value cannot be copied. `whole` names the values, as in "the task's result". */
export function pack(runtime: Runtime, values: readonly Value[], whole: string): Packet {
  const packer = new Packer(runtime);
  return { roots: values.map((value) => packer.addOrRaise(value, whole)), nodes: packer.nodes };
}

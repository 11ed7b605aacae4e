// Turns values into a Packet, from which another VM makes deep copies of them.
import { DECLARED_PREFIX, IVAR_PREFIX } from "../../runtime/abi.js";
import type { Failure } from "../../runtime/errors/signals.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { Functor } from "../../runtime/values/functors.js";
import { MystList } from "../../runtime/values/list.js";
import { MystMap } from "../../runtime/values/map.js";
import { Instance, MystSymbol, type Value, WholeFloat, WideInteger, WideString } from "../../runtime/values/values.js";
import { CompiledRegex } from "../data/compiled-regex.js";
import type { PackedRegex, Packet } from "./messages.js";
import { isNamed, pathOf } from "./names.js";
import { Tag, TapeWriter } from "./tape.js";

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
    if (kept instanceof CompiledRegex)
      data[key] = { regexSource: kept.source, regexFlags: kept.flags } satisfies PackedRegex;
    // A view would take all of its buffer along.
    else if (kept instanceof Uint8Array) data[key] = new Uint8Array(kept);
    else if (isPlainData(kept)) data[key] = kept;
    else throw new Uncopyable(describe(instance));
  }
  return data;
}

export class Packer {
  private readonly tape = new TapeWriter();
  private readonly roots: number[] = [];
  /** The index of each object's node. */
  private readonly indexes = new Map<object, number>();
  /** Types and Symbols are the same in every copy, so `forget` keeps them. */
  private readonly lastingIndexes = new Map<object, number>();
  /** The index of each variable's key among the extras. */
  private readonly keys = new Map<string, number>();
  /** The objects that the value being added has brought. The first has the node `firstFresh`. */
  private readonly fresh: object[] = [];
  private firstFresh = 0;

  constructor(private readonly runtime: Runtime) {}

  /** Adds a value with all that it holds, and returns its root. If it throws Uncopyable, nothing was added. */
  add(value: Value): number {
    const { tape, fresh } = this;
    const root = tape.length;
    const extraCount = tape.extras.length;
    this.firstFresh = tape.nodes.length;
    try {
      this.writeItem(value);
      for (const object of fresh) {
        tape.nodes.push(tape.length);
        this.writeNode(object as Value);
      }
    } catch (error) {
      for (const object of fresh) this.indexes.delete(object) || this.lastingIndexes.delete(object);
      this.keys.clear();
      tape.length = root;
      tape.nodes.length = this.firstFresh;
      tape.extras.length = extraCount;
      throw error;
    } finally {
      if (fresh.length > 0) fresh.length = 0;
    }
    this.roots.push(root);
    return root;
  }

  /** Like `add`, but it raises a TypeError. `whole` names what the value is part of. */
  addOrRaise(value: Value, whole: string): void {
    try {
      this.add(value);
    } catch (error) {
      throw error instanceof Uncopyable ? copyFailure(this.runtime, error.messageFor(whole)) : error;
    }
  }

  /** Makes later values share nothing with those so far. */
  forget(): void {
    if (this.indexes.size > 0) this.indexes.clear();
  }

  finish(): Packet {
    return { tape: this.tape.finish(), roots: new Uint32Array(this.roots) };
  }

  private writeItem(value: Value): void {
    const { tape } = this;
    if (typeof value === "number") tape.write(Tag.number, value);
    else if (typeof value === "string") tape.write(Tag.string, tape.addExtra(value));
    else if (typeof value === "object") tape.write(Tag.reference, this.indexOf(value));
    else tape.write(value === undefined ? Tag.nil : value ? Tag.true : Tag.false, 0);
  }

  private indexOf(object: Value & object): number {
    const indexes = object instanceof MystSymbol || isNamed(object) ? this.lastingIndexes : this.indexes;
    let index = indexes.get(object);
    if (index === undefined) {
      index = this.firstFresh + this.fresh.push(object) - 1;
      indexes.set(object, index);
    }
    return index;
  }

  private writeVariables(holder: object): void {
    const { tape, keys } = this;
    const variableKeys = Object.keys(holder).filter(isVariableKey);
    tape.write(Tag.number, variableKeys.length);
    for (const key of variableKeys) {
      if (!keys.has(key)) keys.set(key, tape.addExtra(key));
      tape.write(Tag.string, keys.get(key) as number);
      this.writeItem(Reflect.get(holder, key));
    }
  }

  private writeNode(value: Value): void {
    const { tape } = this;
    if (value instanceof MystList) {
      tape.write(Tag.list, value.size);
      for (let index = 0; index < value.size; index++) this.writeItem(value.at(index));
      this.writeVariables(value);
    } else if (value instanceof MystMap) {
      tape.write(Tag.map, value.size);
      for (const [key, held] of value) {
        this.writeItem(key);
        this.writeItem(held);
      }
      this.writeVariables(value);
    } else if (value instanceof Instance) {
      const data = nativeDataOf(value);
      tape.write(Tag.instance, data ? tape.addExtra(data) : -1);
      this.writeItem(value.type);
      this.writeVariables(value);
    } else this.writeLeaf(value);
  }

  private writeLeaf(value: Value): void {
    const { tape } = this;
    if (value instanceof MystSymbol) tape.write(Tag.symbol, tape.addExtra(value.name));
    else if (value instanceof WholeFloat) tape.write(Tag.wholeFloat, value.value);
    else if (value instanceof WideString) tape.write(Tag.wideString, tape.addExtra(value.text));
    else if (value instanceof WideInteger) {
      tape.write(Tag.wideInteger, value.nearest);
      this.writeItem(value.low);
    } else if (isNamed(value)) {
      const path = pathOf(this.runtime, value);
      if (path === undefined) throw new Uncopyable(`${value.name} (which is not defined at the top level)`);
      tape.write(Tag.named, tape.addExtra(path));
    } else throw new Uncopyable(`a function (${(value as Functor).name})`);
  }
}

/** Raises a TypeError if a value cannot be copied. `whole` names the values, as in "the task's result". */
export function pack(runtime: Runtime, values: readonly Value[], whole: string): Packet {
  const packer = new Packer(runtime);
  for (const value of values) packer.addOrRaise(value, whole);
  return packer.finish();
}

// Makes the values of a Packet.
import type { Runtime } from "../../runtime/runtime.js";
import { MystType } from "../../runtime/types/containers.js";
import { MystList } from "../../runtime/values/list.js";
import { MystMap } from "../../runtime/values/map.js";
import { toMystString } from "../../runtime/values/strings.js";
import { Instance, type Value, WholeFloat, WideInteger } from "../../runtime/values/values.js";
import { CompiledRegex } from "../data/compiled-regex.js";
import type { NamePath, PackedRegex, Packet } from "./messages.js";
import { namedAt } from "./names.js";
import { copyFailure, Uncopyable } from "./packing.js";
import { Tag, type Tape } from "./tape.js";

const isPackedRegex = (data: unknown): data is PackedRegex => (data as PackedRegex)?.regexSource !== undefined;

/** A Float64Array gives even a small whole number as a double, and V8 would then compile the program's code for doubles. */
const narrowed = (number: number): number => ((number | 0) === number ? number | 0 : number);

const mayHoldMaps = (key: Value): boolean =>
  key instanceof MystList || key instanceof MystMap || key instanceof Instance;

const unknownName = (path: NamePath): Uncopyable =>
  new Uncopyable(`${path.join(".")} (which only one of the two has defined)`);

export class Unpacker {
  /** The value of each node that has been reached. */
  private readonly values: Value[];
  /** The nodes whose values the current `take` has made. */
  private readonly fresh: number[] = [];
  /** The Maps that have yet to get their entries, each with its keys and values in turn. */
  private readonly emptyMaps = new Map<MystMap, Value[]>();

  constructor(
    private readonly runtime: Runtime,
    private readonly tape: Tape,
  ) {
    this.values = Array.from({ length: tape.nodes.length });
  }

  /** Returns a root's value, complete. It throws Uncopyable if this VM lacks a type that the value needs. */
  take(root: number): Value {
    if (this.tape.tags[root] !== Tag.reference) return this.itemAt(root);
    const { fresh, emptyMaps } = this;
    try {
      const value = this.itemAt(root);
      for (const node of fresh) this.fill(this.values[node], this.tape.nodes[node]);
      for (const map of emptyMaps.keys()) this.fillMap(map);
      return value;
    } catch (error) {
      for (const node of fresh) this.values[node] = undefined;
      emptyMaps.clear();
      throw error;
    } finally {
      fresh.length = 0;
    }
  }

  private extraAt<T>(slot: number): T {
    return this.tape.extras[this.tape.numbers[slot]] as T;
  }

  /** The value may still be empty. */
  private itemAt(slot: number): Value {
    const { tags, numbers, nodes } = this.tape;
    const tag = tags[slot];
    if (tag === Tag.number) return narrowed(numbers[slot]);
    if (tag === Tag.string) return this.extraAt<string>(slot);
    if (tag !== Tag.reference) return tag === Tag.nil ? undefined : tag === Tag.true;
    const node = numbers[slot];
    if (this.values[node] === undefined) {
      this.values[node] = this.create(nodes[node]);
      this.fresh.push(node);
    }
    return this.values[node];
  }

  private itemsAt(start: number, count: number): Value[] {
    const items: Value[] = [];
    for (let slot = start; slot < start + count; slot++) items.push(this.itemAt(slot));
    return items;
  }

  private create(slot: number): Value {
    const { runtime } = this;
    const { tags, numbers, nodes } = this.tape;
    switch (tags[slot]) {
      case Tag.list:
        return runtime.list([]);
      case Tag.map:
        return runtime.map();
      case Tag.symbol:
        return runtime.symbol(this.extraAt(slot));
      case Tag.wholeFloat:
        return new WholeFloat(numbers[slot]);
      case Tag.wideString:
        return toMystString(this.extraAt(slot));
      case Tag.wideInteger:
        return new WideInteger(numbers[slot + 1] | 0, numbers[slot]);
      case Tag.instance: {
        const type = this.itemAt(slot + 1);
        if (type instanceof MystType) return new type.Instance();
        throw unknownName(this.extraAt(nodes[numbers[slot + 1]]));
      }
      default: {
        const named = namedAt(runtime, this.extraAt(slot));
        if (named === undefined) throw unknownName(this.extraAt(slot));
        return named;
      }
    }
  }

  private fill(value: Value, slot: number): void {
    const number = this.tape.numbers[slot];
    if (value instanceof MystList) {
      value.replace(this.itemsAt(slot + 1, number));
      this.setVariables(value, slot + 1 + number);
    } else if (value instanceof MystMap) {
      const entries = this.itemsAt(slot + 1, 2 * number);
      if (entries.some((item, index) => index % 2 === 0 && mayHoldMaps(item))) this.emptyMaps.set(value, entries);
      else for (let index = 0; index < entries.length; index += 2) value.set(entries[index], entries[index + 1]);
      this.setVariables(value, slot + 1 + 2 * number);
    } else if (value instanceof Instance) {
      this.setVariables(value, slot + 2);
      if (number !== -1) this.setNativeData(value, this.extraAt(slot));
    }
  }

  private setVariables(holder: object, start: number): void {
    const end = start + 1 + 2 * this.tape.numbers[start];
    for (let slot = start + 1; slot < end; slot += 2) {
      (holder as Record<string, Value>)[this.extraAt<string>(slot)] = this.itemAt(slot + 1);
    }
  }

  private setNativeData(instance: Instance, data: Record<string, unknown>): void {
    for (const [key, kept] of Object.entries(data)) {
      const made = isPackedRegex(kept) ? new CompiledRegex(this.runtime, kept.regexSource, kept.regexFlags) : kept;
      Reflect.set(instance, key, made);
    }
  }

  /** A key is hashed by its contents, so the Maps inside it get their entries first. */
  private fillMap(map: MystMap): void {
    const entries = this.emptyMaps.get(map);
    if (entries === undefined) return;
    this.emptyMaps.delete(map);
    for (let index = 0; index < entries.length; index += 2) {
      const key = entries[index];
      if (mayHoldMaps(key)) this.fillMapsIn(key);
      map.set(key, entries[index + 1]);
    }
  }

  private fillMapsIn(key: Value): void {
    if (this.emptyMaps.size === 0) return;
    const parts = new Set([key]);
    for (const part of parts) {
      if (part instanceof MystMap) this.fillMap(part);
      if (part instanceof MystList) for (const element of part) parts.add(element);
      else if (part instanceof MystMap) for (const [, held] of part) parts.add(held);
      else if (part instanceof Instance) for (const name of part.parts ?? []) parts.add(part[name]);
    }
  }
}

export function unpack(runtime: Runtime, { tape, roots }: Packet): Value[] {
  const unpacker = new Unpacker(runtime, tape);
  try {
    return Array.from(roots, (root) => unpacker.take(root));
  } catch (error) {
    throw error instanceof Uncopyable ? copyFailure(runtime, error.messageFor("what was sent")) : error;
  }
}

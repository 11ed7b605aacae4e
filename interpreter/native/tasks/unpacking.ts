// Makes the values of a Packet.
import type { Runtime } from "../../runtime/runtime.js";
import { MystType } from "../../runtime/types/containers.js";
import { MystList } from "../../runtime/values/list.js";
import { MystMap } from "../../runtime/values/map.js";
import { toMystString } from "../../runtime/values/strings.js";
import { Instance, type Value, WholeFloat, WideInteger } from "../../runtime/values/values.js";
import { CompiledRegex } from "../data/compiled-regex.js";
import type { Item, NamePath, PackedNode, PackedRegex, Packet, Variables } from "./messages.js";
import { namedAt } from "./names.js";
import { copyFailure, Uncopyable } from "./packing.js";

const isPackedRegex = (data: unknown): data is PackedRegex => (data as PackedRegex)?.regexSource !== undefined;

const unknownName = (path: NamePath): Uncopyable =>
  new Uncopyable(`${path.join(".")} (which only one of the two has defined)`);

export class Unpacker {
  private readonly values: Value[];
  /** The nodes whose values the current `take` has made. */
  private readonly fresh: number[] = [];
  /** The Maps that have yet to get their entries, each with its keys and values in turn. */
  private readonly emptyMaps = new Map<MystMap, Value[]>();

  constructor(
    private readonly runtime: Runtime,
    private readonly nodes: readonly PackedNode[],
  ) {
    this.values = new Array(nodes.length).fill(undefined);
  }

  /** Returns an item's value, complete. It throws Uncopyable if this VM lacks a type that the value needs. */
  take(item: Item): Value {
    if (typeof item !== "bigint") return item;
    const { fresh, emptyMaps } = this;
    try {
      const value = this.valueFor(item);
      for (const index of fresh) this.fill(index);
      for (const map of emptyMaps.keys()) this.fillMap(map);
      return value;
    } catch (error) {
      for (const index of fresh) this.values[index] = undefined;
      emptyMaps.clear();
      throw error;
    } finally {
      fresh.length = 0;
    }
  }

  /** The value may still be empty. */
  private readonly valueFor = (item: Item): Value => {
    if (typeof item !== "bigint") return item;
    const index = Number(item);
    if (this.values[index] === undefined) {
      this.values[index] = this.create(this.nodes[index]);
      this.fresh.push(index);
    }
    return this.values[index];
  };

  private create(node: PackedNode): Value {
    const { runtime } = this;
    switch (node[0]) {
      case "list":
        return runtime.list([]);
      case "map":
        return runtime.map();
      case "symbol":
        return runtime.symbol(node[1]);
      case "whole float":
        return new WholeFloat(node[1]);
      case "wide string":
        return toMystString(node[1]);
      case "wide integer":
        return new WideInteger(node[1], node[2]);
      case "named": {
        const named = namedAt(runtime, node[1]);
        if (named === undefined) throw unknownName(node[1]);
        return named;
      }
      case "instance": {
        const type = this.valueFor(node[1]);
        if (type instanceof MystType) return new type.Instance();
        throw unknownName(this.nodes[Number(node[1])][1] as NamePath);
      }
    }
  }

  private fill(index: number): void {
    const node = this.nodes[index];
    const value = this.values[index];
    if (node[0] !== "list" && node[0] !== "map" && node[0] !== "instance") return;
    this.setVariables(value as object, node[2]);
    if (node[0] === "list") (value as MystList).replace(node[1].map(this.valueFor));
    else if (node[0] === "map") this.emptyMaps.set(value as MystMap, node[1].map(this.valueFor));
    else if (node[3]) this.setNativeData(value as Instance, node[3]);
  }

  private setVariables(holder: object, variables: Variables | undefined): void {
    for (const key in variables) (holder as Record<string, Value>)[key] = this.valueFor(variables[key]);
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
      if (key instanceof MystList || key instanceof MystMap || key instanceof Instance) this.fillMapsIn(key);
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

export function unpack(runtime: Runtime, { roots, nodes }: Packet): Value[] {
  const unpacker = new Unpacker(runtime, nodes);
  try {
    return roots.map((item) => unpacker.take(item));
  } catch (error) {
    throw error instanceof Uncopyable ? copyFailure(runtime, error.messageFor("what was sent")) : error;
  }
}

// Hashes of Map keys. Keys that are the same (sameness.ts) have equal hashes.
import { isInt32 } from "./integers.js";
import { MystList } from "./list.js";
import type { MystMap } from "./map.js";
import { identityOf, isMap } from "./sameness.js";
import { Instance, MystSymbol, type PartKey, type Value } from "./values.js";

/** Hashing looks no deeper than this, which also stops it in a structure that contains itself. */
const MAX_HASH_DEPTH = 4;

export function mix(hash: number, part: number): number {
  const mixed = Math.imul(hash ^ part, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

function hashText(text: string): number {
  let hash = text.length;
  for (let offset = 0; offset < text.length; offset++) hash = mix(hash, text.charCodeAt(offset));
  return hash;
}

function hashBytes(bytes: Uint8Array): number {
  let hash = bytes.length;
  for (let offset = 0; offset < bytes.length; offset++) hash = mix(hash, bytes[offset]);
  return hash;
}

const hashValueKey = (key: string | number | bigint): number => (isInt32(key) ? key : hashText(`${key}`));

export class KeyHasher {
  /** Numbers the objects that are compared by identity, since JavaScript gives them no hash. */
  private serials: WeakMap<object, number> | undefined = undefined;
  private lastSerial = 0;

  hash(value: Value, depth = 0): number {
    if (isInt32(value)) return value;
    if (typeof value === "string") return hashText(value);
    if (value instanceof MystList) return depth < MAX_HASH_DEPTH ? this.hashList(value, depth + 1) : value.size;
    if (isMap(value)) return depth < MAX_HASH_DEPTH ? this.hashMap(value, depth + 1) : value.size;
    if (value instanceof Instance && value.valueKey !== undefined) return hashValueKey(value.valueKey);
    if (value instanceof Instance && value.bytes) return hashBytes(value.bytes);
    if (value instanceof Instance && value.parts)
      return depth < MAX_HASH_DEPTH ? this.hashParts(value, value.parts, depth + 1) : 0;
    if (value instanceof MystSymbol) return hashText(value.name);
    const identity = identityOf(value);
    if (isInt32(identity)) return identity;
    return typeof identity === "object" ? this.serialOf(identity as object) : hashText(String(identity));
  }

  private hashList(list: MystList, depth: number): number {
    let hash = list.size;
    for (let index = 0; index < list.size; index++) hash = mix(hash, this.hash(list.at(index), depth));
    return hash;
  }

  private hashParts(instance: Instance, parts: readonly PartKey[], depth: number): number {
    let hash = instance.type.id;
    for (const key of parts) hash = mix(hash, this.hash(instance[key], depth));
    return hash;
  }

  private hashMap(map: MystMap, depth: number): number {
    let hash = map.size;
    for (const [key, value] of map) hash = (hash + mix(mix(1, this.hash(key, depth)), this.hash(value, depth))) | 0;
    return hash;
  }

  private serialOf(object: object): number {
    this.serials ??= new WeakMap();
    if (!this.serials.has(object)) this.serials.set(object, ++this.lastSerial);
    return this.serials.get(object) as number;
  }
}

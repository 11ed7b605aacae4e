// The Map value, and "sameness", the built-in equality by which keys are compared. Sameness never calls a program's
// `==`. The two share a file because each is defined in terms of the other.
import { areEqualBytes } from "../../host/bytes.js";
import { Functor } from "./functors.js";
import { toBigInt } from "./integers.js";
import { MystList } from "./list.js";
import {
  Instance,
  MystObject,
  MystSymbol,
  type PartKey,
  type Value,
  WholeFloat,
  WideInteger,
  WideString,
} from "./values.js";

/** Hashing looks no deeper than this, which also stops it in a structure that contains itself. */
const MAX_HASH_DEPTH = 4;

/** A structure is compared by its contents: a List, a Map, a record, or a value object such as a Date. */
const isStructure = (value: Value): boolean =>
  value instanceof MystList || value instanceof MystMap || (value instanceof Instance && !hasIdentity(value));

const hasIdentity = ({ valueKey, parts, bytes }: Instance): boolean =>
  valueKey === undefined && parts === undefined && bytes === undefined;

/** True if a JavaScript Map already compares this key as Myst does. */
function isPlainKey(key: Value): boolean {
  if (typeof key !== "object") return !Number.isNaN(key);
  return key instanceof MystSymbol || (key instanceof Instance && hasIdentity(key));
}

/** Returns a JavaScript value that is `===` for two values exactly if they are the same. It is not for structures. */
function identityOf(value: Value): unknown {
  if (typeof value !== "object") return value;
  if (value instanceof WideString) return value.text;
  if (value instanceof WideInteger) return toBigInt(value);
  if (value instanceof WholeFloat) return Number.isSafeInteger(value.value) ? value.value + 0 : BigInt(value.value);
  return value instanceof Functor ? value.identity : value;
}

export function areSame(left: Value, right: Value): boolean {
  if (left === right) return true;
  if (typeof left !== "object" && typeof right !== "object") return false;
  if (left instanceof MystList) return right instanceof MystList && areSameLists(left, right);
  if (left instanceof MystMap) return right instanceof MystMap && areSameMaps(left, right);
  if (left instanceof Instance && !hasIdentity(left)) {
    if (!(right instanceof Instance) || left.dispatch !== right.dispatch) return false;
    if (left.bytes) return right.bytes !== undefined && areEqualBytes(left.bytes, right.bytes);
    return left.parts ? left.parts.every((key) => areSame(left[key], right[key])) : left.valueKey === right.valueKey;
  }
  return !(left instanceof MystObject) && identityOf(left) === identityOf(right);
}

function areSameLists(left: MystList, right: MystList): boolean {
  if (left.size !== right.size) return false;
  for (let index = 0; index < left.size; index++) if (!areSame(left.at(index), right.at(index))) return false;
  return true;
}

function areSameMaps(left: MystMap, right: MystMap): boolean {
  if (left.size !== right.size) return false;
  for (const [key, value] of left) if (!right.has(key) || !areSame(value, right.get(key))) return false;
  return true;
}

function mix(hash: number, part: number): number {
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

/** Indexes by hash the structures that are keys of a Map. The first of several same structures is their identity. */
class StructureIndex {
  private readonly buckets = new Map<number, Value[]>();
  private serials: WeakMap<object, number> | undefined = undefined;
  private lastSerial = 0;

  find(key: Value): Value {
    return this.buckets.get(this.hash(key, 0))?.find((known) => areSame(known, key));
  }

  findOrAdd(key: Value): Value {
    const hash = this.hash(key, 0);
    const bucket = this.buckets.get(hash);
    const known = bucket?.find((candidate) => areSame(candidate, key));
    if (known !== undefined) return known;
    if (bucket) bucket.push(key);
    else this.buckets.set(hash, [key]);
    return key;
  }

  remove(key: Value): void {
    const hash = this.hash(key, 0);
    const others = this.buckets.get(hash)?.filter((known) => known !== key) ?? [];
    if (others.length > 0) this.buckets.set(hash, others);
    else this.buckets.delete(hash);
  }

  private hash(value: Value, depth: number): number {
    if (typeof value === "number" && (value | 0) === value) return value;
    if (value instanceof MystList) return depth < MAX_HASH_DEPTH ? this.hashList(value, depth + 1) : value.size;
    if (value instanceof MystMap) return depth < MAX_HASH_DEPTH ? this.hashMap(value, depth + 1) : value.size;
    if (value instanceof Instance && value.valueKey !== undefined) return hashText(value.valueKey);
    if (value instanceof Instance && value.bytes) return hashBytes(value.bytes);
    if (value instanceof Instance && value.parts)
      return depth < MAX_HASH_DEPTH ? this.hashParts(value, value.parts, depth + 1) : 0;
    if (value instanceof MystSymbol) return hashText(value.name);
    const identity = identityOf(value);
    if (typeof identity === "number" && (identity | 0) === identity) return identity;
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

/** The identity of a structure that the Map does not have. No table has it as a key. */
const ABSENT = Symbol("absent");

/** A Map, which keeps its insertion order. Make one with `Runtime.map`. */
export abstract class MystMap extends MystObject {
  declare readonly isMap: true;
  /** The values, each under its key's identity. For a String, Symbol or plain number that is the key itself. */
  declare table: Map<unknown, Value>;
  /** The keys that differ from their identity, such as `1.0`, each under that identity. */
  declare originals: Map<unknown, Value> | undefined;
  declare structures: StructureIndex | undefined;

  get size(): number {
    return this.table.size;
  }

  has(key: Value): boolean {
    return this.table.has(isPlainKey(key) ? key : this.findIdentity(key));
  }

  get(key: Value): Value {
    return this.table.get(isPlainKey(key) ? key : this.findIdentity(key));
  }

  set(key: Value, value: Value): void {
    this.table.set(isPlainKey(key) ? key : this.findOrAddIdentity(key), value);
  }

  /** Returns whether the key was there. */
  delete(key: Value): boolean {
    const identity = this.findIdentity(key);
    if (isStructure(key) && identity !== ABSENT) this.structures?.remove(identity as Value);
    this.originals?.delete(identity);
    return this.table.delete(identity);
  }

  clear(): void {
    this.table.clear();
    this.originals = undefined;
    this.structures = undefined;
  }

  /** Returns the key that belongs to an identity in `table`. */
  keyOf(identity: unknown): Value {
    return this.originals?.get(identity) ?? (identity as Value);
  }

  /** The iterator sees entries that are added or changed while it runs. */
  *[Symbol.iterator](): Generator<[key: Value, value: Value]> {
    for (const [identity, value] of this.table) yield [this.keyOf(identity), value];
  }

  private findIdentity(key: Value): unknown {
    return isStructure(key) ? (this.structures?.find(key) ?? ABSENT) : identityOf(key);
  }

  private findOrAddIdentity(key: Value): unknown {
    if (isStructure(key)) {
      this.structures ??= new StructureIndex();
      return this.structures.findOrAdd(key);
    }
    // NaN is not the same as any value, even itself, so each one is a new key.
    const identity = Number.isNaN(key) ? Symbol("NaN") : identityOf(key);
    if (identity !== key && !this.table.has(identity)) {
      this.originals ??= new Map();
      this.originals.set(identity, key);
    }
    return identity;
  }
}
Object.defineProperty(MystMap.prototype, "isMap", { value: true });

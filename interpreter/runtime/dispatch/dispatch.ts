// Holds the lookup cache of one kind of receiver. Compiled code reads that cache as the receiver's prototype.
import type { Container } from "../types/containers.js";
import { Slot } from "./caches.js";
import type { Table } from "./tables.js";

export type Constructor<T, Parameters extends unknown[] = []> = new (...parameters: Parameters) => T;

/**
 * What is shared by all receivers that look names up alike: the instances of one type, or one type or module itself.
 */
export class Dispatch {
  /** The receivers' prototype. It caches lookups under the keys of `slotKey`, those of inherited methods included. */
  readonly cache: Record<string, unknown>;
  /** Caches whether the receivers match a type, module or protocol, indexed by the id of that. */
  readonly typeTestResults: (boolean | undefined)[] = [];
  private readonly slots = new Map<PropertyKey, Slot>();

  constructor(
    readonly kind: "instance" | "type" | "module",
    readonly owner: Container,
    readonly table: Table,
    base: object,
  ) {
    this.cache = Object.create(base);
    this.cache.dispatch = this;
  }

  /** Returns the slot for a key of `cache`, or for an id in `typeTestResults`. */
  slot(key: PropertyKey): Slot {
    let slot = this.slots.get(key);
    if (slot === undefined) {
      slot = new Slot(typeof key === "number" ? this.typeTestResults : this.cache, key);
      this.slots.set(key, slot);
    }
    return slot;
  }

  /** Turns a plain function into the constructor of these receivers. V8 runs it faster than a chain of subclasses. */
  constructorFrom<T, Parameters extends unknown[]>(
    build: (this: T, ...parameters: Parameters) => void,
  ): Constructor<T, Parameters> {
    build.prototype = this.cache;
    return build as unknown as Constructor<T, Parameters>;
  }
}

import type { Container } from "../types/containers.js";
import { Slot } from "./caches.js";
import type { Table } from "./tables.js";

export type Constructor<T, Parameters extends unknown[] = []> = new (...parameters: Parameters) => T;

/** All receivers that look names up alike: the instances of one type, or one type or module itself. */
export class Dispatch {
  /** The receivers' prototype: a flat cache of lookups, under the keys of `slotKey`. */
  readonly cache: Record<string, unknown>;
  /** Whether the receivers match a type, module or protocol, by its id. */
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

  /** The slot of a key in `cache`, or of an id in `verdicts`. */
  slot(key: PropertyKey): Slot {
    let slot = this.slots.get(key);
    if (slot === undefined) {
      slot = new Slot(typeof key === "number" ? this.typeTestResults : this.cache, key);
      this.slots.set(key, slot);
    }
    return slot;
  }

  /** Makes a plain function the constructor of these receivers. V8 runs one faster than a chain of subclasses. */
  constructorFrom<T, Parameters extends unknown[]>(
    build: (this: T, ...parameters: Parameters) => void,
  ): Constructor<T, Parameters> {
    build.prototype = this.cache;
    return build as unknown as Constructor<T, Parameters>;
  }
}

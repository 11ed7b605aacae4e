// The values that cross between Myst and JavaScript by reference. Each has one counterpart, and comes back as itself.

import type { Runtime } from "../runtime/runtime.js";
import { MystType } from "../runtime/types/containers.js";
import { Functor } from "../runtime/values/functors.js";
import type { Value } from "../runtime/values/values.js";
import type { References } from "./conversion.js";
import type { Handle, HostFunction } from "./types.js";

/** Makes the calls between Myst and JavaScript, in both directions. */
export interface CallBridge {
  readonly runtime: Runtime;
  callFunction(functor: Functor, args: readonly unknown[]): unknown;
  callMethod(receiver: Value, name: string, args: readonly unknown[]): unknown;
  describe(value: Value): string;
  hostMethod(name: string, hostFunction: HostFunction): Functor;
}

export class MystHandle implements Handle {
  readonly typeName: string;
  readonly #bridge: CallBridge;
  readonly #value: Value;

  constructor(bridge: CallBridge, value: Value) {
    this.typeName = bridge.runtime.typeName(value);
    this.#bridge = bridge;
    this.#value = value;
  }

  call<Result>(name: string, ...args: unknown[]): Result {
    return this.#bridge.callMethod(this.#value, name, args) as Result;
  }

  toString(): string {
    return this.#bridge.describe(this.#value);
  }
}

export class Counterparts implements References {
  private readonly inHost = new WeakMap<object, object>();
  private readonly inMyst = new WeakMap<object, Value>();
  private hostObjectType: MystType | undefined = undefined;

  constructor(private readonly bridge: CallBridge) {}

  toHost(value: Value & object): unknown {
    if (!this.inHost.has(value)) {
      const { bridge } = this;
      const counterpart =
        value instanceof Functor
          ? (...args: unknown[]): unknown => bridge.callFunction(value, args)
          : new MystHandle(bridge, value);
      this.pair(value, counterpart);
    }
    return this.inHost.get(value);
  }

  toMyst(object: object): Value {
    if (!this.inMyst.has(object)) this.pair(this.wrapperFor(object), object);
    return this.inMyst.get(object);
  }

  private wrapperFor(object: object): Value & object {
    if (typeof object === "function") return this.bridge.hostMethod("host function", object as HostFunction);
    if (object instanceof MystHandle) {
      throw new TypeError(`This ${object.typeName} belongs to another VM, or to this one before it was reset.`);
    }
    if (object instanceof Promise) throw new TypeError("Myst cannot wait for a Promise. Await it, and pass its value.");
    const { builtins, kernel } = this.bridge.runtime;
    this.hostObjectType ??= new MystType(builtins.nextId(), "HostObject", kernel.table, builtins.baseType);
    return new this.hostObjectType.Instance();
  }

  private pair(value: Value & object, counterpart: object): void {
    this.inHost.set(value, counterpart);
    this.inMyst.set(counterpart, value);
  }
}

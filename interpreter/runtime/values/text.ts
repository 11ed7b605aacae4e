// Turning values into Strings, as interpolation and printing do.

import { isV8Limit } from "../errors/headroom.js";
import { Failure } from "../errors/signals.js";
import type { Runtime } from "../runtime.js";
import { Container } from "../types/containers.js";
import { inspect, instanceText } from "./inspect.js";
import { MystMap } from "./map.js";
import { numberText } from "./numbers.js";
import { isString, joinedString, textOf } from "./strings.js";
import { Instance, type MystString, MystSymbol, type Value } from "./values.js";

export class Stringifier {
  private readonly mapsBeingPrinted: Set<MystMap>;
  private readonly beingDescribed: Set<Value>;

  constructor(private readonly runtime: Runtime) {
    this.mapsBeingPrinted = runtime.newInProgressSet();
    this.beingDescribed = runtime.newInProgressSet();
  }

  /** Calls the value's `to_s`. Throws a Failure if that raises, or gives no String. */
  stringOf(value: Value): MystString {
    if (typeof value === "string") return value;
    if (typeof value === "number") return numberText(value);
    const { runtime } = this;
    if (!runtime.level.rootType && !runtime.calls.respondsTo(value, "to_s")) return this.defaultString(value);
    const text = runtime.send(value, "to_s");
    if (isString(text)) return text;
    throw runtime.error("TypeError", `to_s must return a String, got ${runtime.typeName(text)}`);
  }

  /** What the root type's `to_s` gives. */
  defaultString(value: Value): MystString {
    if (value instanceof MystMap) return joinedString(this.mapText(value));
    return joinedString(value instanceof Instance ? instanceText(value) : inspect(value));
  }

  /** For a message about the value, which must be made even if `to_s` fails, or needs this very message. */
  describe(value: Value): string {
    if (this.beingDescribed.has(value)) return this.runtime.typeName(value);
    this.beingDescribed.add(value);
    try {
      return textOf(this.stringOf(value));
    } catch (error) {
      if (error instanceof Failure || isV8Limit(error)) return this.runtime.typeName(value);
      throw error;
    } finally {
      this.beingDescribed.delete(value);
    }
  }

  /** How "not found" names a receiver. */
  describeReceiver(receiver: Value): string {
    const { runtime } = this;
    const typeName = runtime.typeName(receiver);
    const isModule = receiver instanceof Container && receiver.dispatch.kind === "module";
    const hasText = isModule
      ? runtime.calls.hasOwnOrInherited(receiver, "to_s")
      : runtime.calls.respondsTo(receiver, "to_s");
    return hasText ? `${this.describe(receiver)}:${typeName}` : typeName;
  }

  private mapText(map: MystMap): string {
    if (this.mapsBeingPrinted.has(map)) return "{...}";
    this.mapsBeingPrinted.add(map);
    try {
      const keyText = (key: Value): string =>
        key instanceof MystSymbol ? key.name : `<${textOf(this.stringOf(key))}>`;
      return `{${Array.from(map, ([key, value]) => `${keyText(key)}: ${textOf(this.stringOf(value))}`).join(", ")}}`;
    } finally {
      this.mapsBeingPrinted.delete(map);
    }
  }
}

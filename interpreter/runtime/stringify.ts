// Turns values into text. `inspect` writes the debug form and runs no Myst code. A Stringifier calls `to_s`, as
// interpolation and printing do.

import { IVAR_PREFIX, unmangle } from "./abi.js";
import { isV8Limit } from "./errors/headroom.js";
import { Failure } from "./errors/signals.js";
import type { Runtime } from "./runtime.js";
import { Container, Protocol } from "./types/containers.js";
import { Functor } from "./values/functors.js";
import { MystList } from "./values/list.js";
import { MystMap } from "./values/map.js";
import { isNumeric, numberText } from "./values/numbers.js";
import { isString, joinedString, textOf } from "./values/strings.js";
import { Instance, type MystString, MystSymbol, type Value } from "./values/values.js";

const ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  "\\": "\\\\",
  "\n": "\\n",
  "\t": "\\t",
  "\r": "\\r",
  "\x1b": "\\e",
  "\f": "\\f",
  "\v": "\\v",
  "\b": "\\b",
  "\x07": "\\a",
  "#{": "\\#{",
};

export function quoteString(text: string): string {
  const asEscape = (found: string): string =>
    ESCAPES[found] ?? `\\u${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
  return `"${text.replace(/["\\\p{Cc}]|#\{/gu, asEscape)}"`;
}

/** Writes the debug form of one value. It tracks the values that it is inside, so that a cycle shows as `...`. */
class Inspection {
  private readonly open = new Set<Value>();

  readonly show = (value: Value): string => {
    if (value === undefined) return "nil";
    if (typeof value === "boolean") return String(value);
    if (isNumeric(value)) return numberText(value);
    if (isString(value)) return quoteString(textOf(value));
    if (value instanceof MystSymbol) return `:${value.name}`;
    if (value instanceof Container || value instanceof Protocol) return value.name;
    if (value instanceof Functor) return value.text;
    return this.inside(value, () => this.showContents(value));
  };

  inside(value: Value, write: () => string): string {
    if (this.open.has(value)) return "...";
    this.open.add(value);
    const text = write();
    this.open.delete(value);
    return text;
  }

  showIvars(instance: Instance): string {
    const ivars = Object.entries(instance)
      .filter(([key]) => key.startsWith(IVAR_PREFIX))
      .map(([key, value]) => `"@${unmangle(key.slice(IVAR_PREFIX.length))}" => ${this.show(value)}`);
    return `<#${instance.type.name} <<Scope({${ivars.join(", ")}} parent=nil)>>>`;
  }

  private showContents(value: Value): string {
    if (value instanceof MystList) return `[${value.toArray().map(this.show).join(", ")}]`;
    if (value instanceof MystMap) {
      return `{${Array.from(value, ([key, entry]) => `${this.show(key)} => ${this.show(entry)}`).join(", ")}}`;
    }
    const instance = value as Instance;
    const debugForm = instance.type.lineage().find((type) => type.debugForm)?.debugForm;
    return debugForm ? debugForm(instance, this.show) : this.showIvars(instance);
  }
}

/** Returns the debug form of a value. */
export const inspect = (value: Value): string => new Inspection().show(value);

/** Returns an instance's type and instance variables, even if its type has a debug form of its own. */
export function instanceText(instance: Instance): string {
  const inspection = new Inspection();
  return inspection.inside(instance, () => inspection.showIvars(instance));
}

export class Stringifier {
  private readonly mapsBeingPrinted: Set<MystMap>;
  private readonly beingDescribed: Set<Value>;

  constructor(private readonly runtime: Runtime) {
    this.mapsBeingPrinted = runtime.newInProgressSet();
    this.beingDescribed = runtime.newInProgressSet();
  }

  /** Calls the value's `to_s`. Throws a Failure if that raises, or returns no String. */
  stringOf(value: Value): MystString {
    if (typeof value === "string") return value;
    if (typeof value === "number") return numberText(value);
    const { runtime } = this;
    if (!runtime.level.rootType && !runtime.calls.respondsTo(value, "to_s")) return this.defaultString(value);
    const text = runtime.send(value, "to_s");
    if (isString(text)) return text;
    throw runtime.error("TypeError", `to_s must return a String, got ${runtime.typeName(text)}`);
  }

  /** Returns the String for a value that has no `to_s` of its own. */
  defaultString(value: Value): MystString {
    if (value instanceof MystMap) return joinedString(this.mapText(value));
    return joinedString(value instanceof Instance ? instanceText(value) : inspect(value));
  }

  /**
   * Returns the value's text for an error message. It falls back on the type's name if `to_s` fails, or if `to_s`
   * itself causes an error that describes this value.
   */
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

  /** Returns the text by which a NameError names its receiver. */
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

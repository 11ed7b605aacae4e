// The debug form of values, and the text of those that have no `to_s` of their own.

import { IVAR_PREFIX, unmangle } from "../contract.js";
import { Container, Protocol } from "../types/containers.js";
import { Functor } from "./functors.js";
import { MystList } from "./list.js";
import { MystMap } from "./map.js";
import { isNumeric, numberText } from "./numbers.js";
import { isString, textOf } from "./strings.js";
import { type Instance, MystSymbol, type Value } from "./values.js";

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

/** Writes one value, and remembers what it is inside of. */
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

/** The debug form, which never calls a program's `to_s`. */
export const inspect = (value: Value): string => new Inspection().show(value);

/** An instance's type and instance variables. */
export function instanceText(instance: Instance): string {
  const inspection = new Inspection();
  return inspection.inside(instance, () => inspection.showIvars(instance));
}

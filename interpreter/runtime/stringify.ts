// Turns values into text. `inspect` writes the debug form and runs no Myst code. A Stringifier calls `to_s`, as
// interpolation and printing do.

import { DECLARED_PREFIX, IVAR_PREFIX, unmangle } from "./abi.js";
import { isV8Limit } from "./errors/headroom.js";
import { Failure } from "./errors/signals.js";
import type { Runtime } from "./runtime.js";
import { type Collection, Container, Protocol } from "./types/containers.js";
import { CycleGuard } from "./values/cycle-guard.js";
import { Functor, Method } from "./values/functors.js";
import { MystList } from "./values/list.js";
import { MystMap } from "./values/map.js";
import { isNumeric, numberText } from "./values/numbers.js";
import { isRange } from "./values/ranges.js";
import { isString, joinedString, textOf } from "./values/strings.js";
import { cutText, TextBudget } from "./values/text-budget.js";
import { Instance, type MystString, MystSymbol, type PartKey, type Value } from "./values/values.js";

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

/** About how much of a value a message shows. The original's releases show all of it, so they cut only a flood. */
const BRIEF_LENGTH = 200;
const ORIGINAL_BRIEF_LENGTH = 10_000;
/** A List, Map or object that is raised is all that its report has to show, so it gets more room. */
const RAISED_DATA_FACTOR = 5;

/** Quotes the start of a text, for a message. */
export const quoteBriefly = (text: string): string => quoteString(cutText(text, BRIEF_LENGTH));

const debugFormOf = (instance: Instance): string | Collection | undefined =>
  instance.type
    .lineage()
    .find((type) => type.debugForm)
    ?.debugForm?.(instance);

/** Writes the debug form of one value. */
class Inspection {
  constructor(
    private readonly budget = new TextBudget(),
    private readonly guard = new CycleGuard(),
  ) {}

  readonly show = (value: Value): string => {
    if (value === undefined) return "nil";
    if (typeof value === "boolean") return String(value);
    if (isNumeric(value)) return this.budget.take(numberText(value));
    if (isString(value)) return quoteString(this.budget.take(textOf(value)));
    if (value instanceof MystSymbol) return `:${this.budget.take(value.name)}`;
    if (value instanceof Container || value instanceof Protocol) return value.name;
    if (value instanceof Functor) return value.text;
    const repeat = value instanceof Instance ? `<#${value.type.name}>` : value instanceof MystList ? "[...]" : "{...}";
    return this.guard.text(value, () => this.showContents(value), "...", repeat);
  };

  /** Shows an instance's type and instance variables, even if its type has a debug form of its own. A record shows its fields. */
  showInstance(instance: Instance): string {
    if (instance.type.setFields) return this.show(instance);
    return this.guard.text(instance, () => this.showIvars(instance), "...", `<#${instance.type.name}>`);
  }

  private showIvars(instance: Instance): string {
    const ivars = Object.entries(instance).filter(
      ([key]) => key.startsWith(IVAR_PREFIX) || key.startsWith(DECLARED_PREFIX),
    );
    const showIvar = ([key, value]: [string, Value]): string =>
      `"@${unmangle(key.slice(IVAR_PREFIX.length))}" => ${this.show(value)}`;
    return `<#${instance.type.name} <<Scope({${this.budget.join(ivars, showIvar, ", ")}} parent=nil)>>>`;
  }

  private showContents(value: Value): string {
    const { budget, show } = this;
    if (value instanceof MystList) return `[${budget.join(value, show, ", ")}]`;
    if (value instanceof MystMap)
      return `{${budget.join(value, ([key, entry]) => `${show(key)} => ${show(entry)}`, ", ")}}`;
    const { parts, type } = value as Instance;
    if (type.setFields && parts) {
      const showField = (key: PartKey): string =>
        `${budget.take(unmangle(key.slice(DECLARED_PREFIX.length)))}: ${show((value as Instance)[key])}`;
      return `${type.name}{${budget.join(parts, showField, ", ")}}`;
    }
    if (isRange(value)) return `${show(value.i_first)}${value.isExclusive ? "..." : ".."}${show(value.i_last)}`;
    const form = debugFormOf(value as Instance);
    if (form === undefined) return this.showIvars(value as Instance);
    return typeof form === "string" ? budget.take(form) : `${form.name}{${budget.join(form.members, show, ", ")}}`;
  }
}

/** Returns the debug form of a value. */
export const inspect = (value: Value): string => new Inspection().show(value);

export class Stringifier {
  /** Every built-in `to_s` of a value that holds others goes through this, those in the library too. */
  readonly guard: CycleGuard;
  private readonly beingDescribed: Set<Value>;

  constructor(private readonly runtime: Runtime) {
    this.guard = new CycleGuard(runtime.newInProgressSet());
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
    if (value instanceof MystMap)
      return joinedString(this.mapText(value, new TextBudget(), (inner) => textOf(this.stringOf(inner))));
    if (!(value instanceof Instance)) return joinedString(inspect(value));
    return joinedString(new Inspection(new TextBudget(), new CycleGuard(new Set(), this.guard)).showInstance(value));
  }

  /**
   * Returns the text of a value that is itself a message, such as an uncaught error. It never raises. Text that someone
   * wrote is whole, but plain data is cut.
   */
  describe(value: Value): string {
    if (this.isPlainData(value)) return this.brief(value, RAISED_DATA_FACTOR * this.briefLength);
    return this.orTypeName(value, () => textOf(this.stringOf(value)));
  }

  /** Returns the start of a value's text, to be put into a message. It does little more work than that start needs. */
  brief(value: Value, limit = this.briefLength): string {
    return this.orTypeName(value, () => cutText(this.textWithin(value, new TextBudget(limit)), limit));
  }

  /** Like `brief`, for the debug form. */
  briefInspect(value: Value): string {
    const limit = this.briefLength;
    return cutText(new Inspection(new TextBudget(limit)).show(value), limit);
  }

  /** Like `briefInspect`, for a call's arguments. Each is cut by itself, so that a long one does not hide the next. */
  briefArguments(args: readonly Value[], names: readonly string[]): string {
    const budget = new TextBudget(2 * this.briefLength);
    const show = ([position, argument]: [number, Value]): string => {
      const name = names[position - args.length + names.length];
      return budget.take(`${name === undefined ? "" : `${name}: `}${this.briefInspect(argument)}`);
    };
    return cutText(budget.join(args.entries(), show, ", "), 2 * this.briefLength - 1);
  }

  /** Returns the text by which a NameError names its receiver. */
  describeReceiver(receiver: Value): string {
    const { runtime } = this;
    const typeName = runtime.typeName(receiver);
    const isModule = receiver instanceof Container && receiver.dispatch.kind === "module";
    const hasText = isModule
      ? runtime.calls.hasOwnOrInherited(receiver, "to_s")
      : runtime.calls.respondsTo(receiver, "to_s");
    return hasText ? `${this.brief(receiver)}:${typeName}` : typeName;
  }

  get briefLength(): number {
    return this.runtime.level.briefMessages ? BRIEF_LENGTH : ORIGINAL_BRIEF_LENGTH;
  }

  /** Falls back on the type's name if `to_s` fails, or if `to_s` itself causes an error that describes this value. */
  private orTypeName(value: Value, write: () => string): string {
    if (this.beingDescribed.has(value)) return this.runtime.typeName(value);
    this.beingDescribed.add(value);
    try {
      return write();
    } catch (error) {
      if (error instanceof Failure || isV8Limit(error)) return this.runtime.typeName(value);
      throw error;
    } finally {
      this.beingDescribed.delete(value);
    }
  }

  /** True for a List, a Map or an object whose text a built-in `to_s` makes from its contents. */
  private isPlainData(value: Value): boolean {
    const { cell } = this.runtime.calls.lookUp(value, "to_s");
    const method = cell?.value;
    const isBuiltIn = !cell || (method instanceof Method && method.clauses[0].place?.unit.file.origin !== "program");
    if (!(value instanceof Instance)) return isBuiltIn && (value instanceof MystList || value instanceof MystMap);
    const { objectType, baseType } = this.runtime.builtins;
    const isDefault = !cell || cell.table === (objectType ?? baseType)?.instances.table;
    return isBuiltIn && (isDefault || value.type.setFields !== undefined || typeof debugFormOf(value) === "object");
  }

  /** Writes what `to_s` would, as far as the budget goes. Only a program's own `to_s` has to run in full. */
  private textWithin(value: Value, budget: TextBudget): string {
    if (!this.isPlainData(value)) return budget.take(textOf(this.stringOf(value)));
    const inner = (member: Value): string => this.textWithin(member, budget);
    if (value instanceof MystList) return this.guard.text(value, () => `[${budget.join(value, inner, ",")}]`, "[...]");
    if (value instanceof MystMap) return this.mapText(value, budget, inner);
    const form = debugFormOf(value as Instance);
    if (typeof form !== "object") return new Inspection(budget).showInstance(value as Instance);
    return this.guard.text(value, () => `${form.name}{${budget.join(form.members, inner, ", ")}}`, `${form.name}{...}`);
  }

  private mapText(map: MystMap, budget: TextBudget, inner: (value: Value) => string): string {
    const keyText = (key: Value): string => (key instanceof MystSymbol ? budget.take(key.name) : `<${inner(key)}>`);
    return this.guard.text(
      map,
      () => `{${budget.join(map, ([key, value]) => `${keyText(key)}: ${inner(value)}`, ", ")}}`,
      "{...}",
    );
  }
}

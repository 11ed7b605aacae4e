// Carries out `def`, `defstatic`, `deftype`, `defmodule`, `struct` and doc comments. The functions throw a Failure to
// raise, unless they say otherwise.

import { isLater, releaseWith, type Version } from "../../releases.js";
import { countOf, type Labels, reassignedConstantMessage, type Shape } from "../abi.js";
import type { Cell, Table } from "../dispatch/tables.js";
import type { Runtime } from "../runtime.js";
import type { ClauseTemplate, LoadedUnit } from "../units/loaded-unit.js";
import { type Clause, type ClausePlace, type Entry, Functor, Method } from "../values/functors.js";
import type { Outcome, Value } from "../values/values.js";
import { Container, MystModule, MystType } from "./containers.js";
import { inheritDeclarations } from "./declarations.js";

/**
 * A `def` that has run, with the table that surrounds its code. This is a class with getters for speed: a large program
 * defines thousands, and an object literal would make V8 allocate two closures and a `place` for each.
 */
export class DefinedClause implements Clause {
  readonly min: number;
  readonly max: number;
  readonly block: boolean | undefined;

  constructor(
    private readonly unit: LoadedUnit,
    private readonly template: ClauseTemplate,
    private readonly scope: Table,
    readonly isAddition: boolean,
  ) {
    this.min = template.min;
    this.max = template.max;
    this.block = template.block;
  }

  get labels(): Labels | undefined {
    return this.template.labels;
  }

  get isPrivate(): boolean {
    return this.template.isPrivate;
  }

  get signature(): string | undefined {
    return this.template.signature;
  }

  get place(): ClausePlace {
    return { unit: this.unit, offset: this.template.offset };
  }

  link(next: Entry, shape: Shape): Entry {
    return this.unit.factoryOf(this.template)(this.scope, next, countOf(shape));
  }

  linkCopy(next: Entry, shape: Shape): Entry {
    return this.unit.copyOfFactory(this.template)(this.scope, next, countOf(shape));
  }
}

/**
 * True if a built-in method from the release `since` is an addition to its table. From 0.7.0 on, that is any method
 * that is newer than its owner. A program may already use the name, so an addition gives way to the program's method.
 */
export function isAdditionTo(table: Table, since: Version | undefined): boolean {
  return isLater(since, table.since) && !isLater(releaseWith("additionsGiveWay"), since);
}

/**
 * Adds a clause to the method in a cell, or makes a method there. An ordinary clause replaces a method of additions.
 */
export function addClause(runtime: Runtime, cell: Cell, clause: Clause): Method {
  const { value } = cell;
  const existing = value instanceof Functor ? value.identity : value;
  if (existing !== null && !(existing instanceof Method))
    throw runtime.error("TypeError", `${cell.name} is not a function`);
  const startsAnew = existing === null || (existing.isAddition && !clause.isAddition);
  const method = startsAnew ? runtime.newMethod(cell.name) : existing;
  method.addClause(clause);
  if (startsAnew) runtime.caches.assign(cell, method);
  else runtime.caches.changed(method);
  if (cell.name === "!") runtime.overrides.not = true;
  return method;
}

function defineIn(runtime: Runtime, unit: LoadedUnit, cell: Cell, template: ClauseTemplate): Method {
  const isAddition = isAdditionTo(cell.table, unit.file.since);
  return addClause(runtime, cell, new DefinedClause(unit, template, cell.table, isAddition));
}

/**
 * In a type's body this defines an instance method. Elsewhere it uses `cell`, where an assignment of the name would go.
 */
export function define(runtime: Runtime, unit: LoadedUnit, self: Value, cell: Cell, template: ClauseTemplate): Method {
  return defineIn(runtime, unit, self instanceof MystType ? self.instances.table.cell(template.name) : cell, template);
}

export function defineStatic(runtime: Runtime, unit: LoadedUnit, self: Value, template: ClauseTemplate): Method {
  if (self instanceof MystType) return defineIn(runtime, unit, self.table.cell(template.name), template);
  throw runtime.error("TypeError", `Cannot define static method on ${runtime.typeName(self)}`);
}

/**
 * Runs `count` consecutive deferred `def`s, whose trace sites are on the emitted lines from `line` on. It signals and
 * unwinds rather than throws, because only it knows which `def` failed.
 */
export function defineRun(
  runtime: Runtime,
  unit: LoadedUnit,
  self: Value,
  scope: Table,
  first: number,
  count: number,
  line: number,
): Outcome {
  const table = self instanceof MystType ? self.instances.table : scope;
  let method: Method | undefined;
  let done = 0;
  try {
    for (; done < count; done++) {
      const template = unit.deferred(first + done);
      method = template.isStatic
        ? defineStatic(runtime, unit, self, template)
        : defineIn(runtime, unit, table.cell(template.name), template);
    }
    return method;
  } catch (error) {
    return runtime.caught(error) ?? runtime.signals.unwind(unit, line + done);
  }
}

export function defineLayout(runtime: Runtime, unit: LoadedUnit, self: Value, entries: ClauseTemplate[]): Value {
  if (!(self instanceof MystType)) throw runtime.error("TypeError", "Cannot define a layout outside a type.");
  self.layout ??= new Map();
  for (const template of entries) {
    const method = runtime.newMethod(template.name);
    method.addClause(new DefinedClause(unit, template, self.instances.table, false));
    self.layout.set(template.name, method);
  }
  runtime.caches.clearAll();
  return undefined;
}

export function assignConstant(runtime: Runtime, cell: Cell, value: Value): Value {
  if (cell.value !== null) throw runtime.error("NameError", reassignedConstantMessage(cell.name));
  runtime.caches.assignConstant(cell, value);
  return value;
}

/** Reopens the module in a cell, or makes one there. `since` is the release that introduced it, if it is built in. */
export function openModule(runtime: Runtime, cell: Cell, scope: Table, since: Version | undefined): MystModule {
  if (cell.value === null) {
    const module = new MystModule(runtime.builtins.nextId(), cell.name, scope);
    module.table.since = since;
    assignConstant(runtime, cell, module);
  }
  if (cell.value instanceof MystModule) return cell.value;
  throw runtime.error("TypeError", `${cell.name} is not a module`);
}

/** Reopens the type in a cell, or makes one there. `supertype` is `null` if none is written. */
export function openType(
  runtime: Runtime,
  cell: Cell,
  scope: Table,
  supertype: Value | null,
  since: Version | undefined,
): MystType {
  const { name, value } = cell;
  if (value !== null) {
    if (!(value instanceof MystType)) throw runtime.error("TypeError", `${name} is not a type`);
    if (supertype === null) return value;
    throw runtime.error("ArgumentError", "Specifying a supertype when re-opening an existing type is not allowed.");
  }
  if (supertype !== null && !(supertype instanceof MystType)) {
    const found = supertype instanceof MystModule ? "Module" : runtime.typeName(supertype);
    throw runtime.error("TypeError", `Supertype of ${name} must be a Type object, but resolved to a ${found}`);
  }
  if (supertype?.setFields) {
    const advice = "Give the new record a field that holds the other, or put what they share into a module.";
    throw runtime.error("TypeError", `${supertype.name} is a record, and can have no subtypes`, {
      kind: "advice",
      advice,
    });
  }
  const type = new MystType(runtime.builtins.nextId(), name, scope, supertype ?? runtime.builtins.baseType);
  inheritDeclarations(type);
  type.table.since = since;
  type.instances.table.since = since;
  assignConstant(runtime, cell, type);
  return type;
}

function docHolder(value: Value): Method | Container | undefined {
  const subject = value instanceof Functor ? value.identity : value;
  return subject instanceof Method || subject instanceof Container ? subject : undefined;
}

export function document(runtime: Runtime, value: Value, text: string): void {
  const holder = docHolder(value);
  if (holder) holder.doc = text;
  else runtime.docs.set(value, text);
}

/** Returns the text of the latest doc comment on this value. */
export function docOf(runtime: Runtime, value: Value): string | undefined {
  const holder = docHolder(value);
  return holder ? holder.doc : (runtime.docs.get(value) as string | undefined);
}

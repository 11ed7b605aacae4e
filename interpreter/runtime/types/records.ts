// Carries out `defrecord`: it makes the type, and gives it its methods (docs/language.md, "Records").

import {
  DECLARED_PREFIX,
  declaredKey,
  type Labels,
  MAX_DIRECT_ARGUMENTS,
  NO_ARGUMENTS,
  SPREAD,
  shapeOf,
  slotKey,
  unmangle,
} from "../abi.js";
import { namesIn } from "../dispatch/arrangement.js";
import { missInitialize } from "../dispatch/initializers.js";
import type { Cell, Table } from "../dispatch/tables.js";
import type { Failure } from "../errors/signals.js";
import { generate } from "../generate.js";
import { catchingFailures } from "../helpers/support.js";
import type { Runtime } from "../runtime.js";
import { inspect } from "../stringify.js";
import type { ClauseTemplate, LoadedUnit } from "../units/loaded-unit.js";
import type { Clause, Entry } from "../values/functors.js";
import type { MystMap } from "../values/map.js";
import { areSame } from "../values/sameness.js";
import { joinedString } from "../values/strings.js";
import { Instance, isTruthy, type Outcome, type PartKey, type Value } from "../values/values.js";
import type { MystType } from "./containers.js";
import { declare } from "./declarations.js";
import { addClause, DefinedClause, openType } from "./definitions.js";

/** A given method counts as the type's own, but one that the program defines there replaces it. */
function givenClause(count: number, link: Clause["link"], labels?: Labels): Clause {
  return { min: count, max: count, block: false, labels, isAddition: true, beatsAncestors: true, link };
}

function give(runtime: Runtime, type: MystType, name: string, clause: Clause): void {
  const cell = type.instances.table.cell(name);
  // A field's reader hides any other method of its name.
  if (cell.value === null) addClause(runtime, cell, clause);
}

/** Returns a given clause for a body that throws to raise. */
function throwingClause(runtime: Runtime, count: number, body: (self: Instance, other: Value) => Outcome): Clause {
  const entry = catchingFailures(runtime, (_, self: Instance, other: Value) => body(self, other)) as Entry;
  return givenClause(count, () => entry);
}

function giveField(runtime: Runtime, type: MystType, field: string): void {
  const key = declaredKey(`@${field}`);
  const refusal = (): Failure => {
    const advice = `A record never changes. Make a copy that differs: \`with(${field}: value)\`.`;
    return runtime.error("TypeError", `Cannot assign the field \`${field}\` of ${type.name}`, {
      kind: "advice",
      advice,
    });
  };
  declare(type, `@${field}`, refusal);
  const reader = givenClause(0, () => generate({}, `(self)=>self.${key}`));
  const layoutEntry = runtime.newMethod(field);
  layoutEntry.addClause(reader);
  type.layout?.set(field, layoutEntry);
  give(runtime, type, field, reader);
  const writer = givenClause(1, () => () => runtime.signals.send(refusal()));
  give(runtime, type, `${field}=`, writer);
}

/** Fields are compared as a List's elements are. Those that are identical, or are no objects, need no call. */
function equalityClause(runtime: Runtime, keys: readonly PartKey[]): Clause {
  const general = catchingFailures(
    runtime,
    (_, self: Instance, other: Instance) =>
      areSame(self, other) || keys.every((key) => isTruthy(runtime.send(self[key], "==", other[key]))),
  );
  const steps = keys.map(
    (key) =>
      `if(self.${key}!==other.${key})return(typeof self.${key}==="object"||typeof other.${key}==="object")&&general(self,other);`,
  );
  const code = `(self,other)=>{if(self===other)return true;if(other?.dispatch!==self.dispatch)return false;${steps.join("")}return true}`;
  return givenClause(1, () => generate({ general }, code));
}

/** `with` takes each field only by its name. A call without names passes nothing, where an arranged one passes `null`. */
function withClause(runtime: Runtime, type: MystType, fields: readonly string[], keys: readonly PartKey[]): Clause {
  const link: Clause["link"] = (_next, shape) => {
    const changes = keys.map((_, index) => `change${index}`);
    const values = keys.map((key, index) =>
      shape === NO_ARGUMENTS ? `self.${key}` : `change${index}===null?self.${key}:change${index}`,
    );
    const isSpread = keys.length > MAX_DIRECT_ARGUMENTS;
    const key = slotKey("initializer", "initialize", isSpread ? SPREAD : shapeOf(keys.length, false));
    const initialize = `(copy.${key}??missInitialize(runtime,copy,"${key}"))(copy,${isSpread ? `[${values}]` : values})`;
    const code = `(${["self", ...changes]})=>{const copy=new Instance;return ${initialize}===null?null:copy}`;
    return generate({ runtime, Instance: type.Instance, missInitialize }, code);
  };
  return givenClause(0, link, fields.map((field) => `${field}:`).join());
}

/** `template` is a clause whose parameters are the fields, and which stores them. */
export function defineRecord(
  runtime: Runtime,
  unit: LoadedUnit,
  cell: Cell,
  scope: Table,
  template: ClauseTemplate,
): MystType {
  if (cell.value !== null) {
    const advice = `Choose another name. To add methods to the existing type, reopen it with \`deftype ${cell.name}\`.`;
    throw runtime.error("TypeError", `${cell.name} is already defined`, { kind: "advice", advice });
  }
  const type = openType(runtime, cell, scope, null, unit.file.since);
  const fields = namesIn(template.labels as Labels);
  const keys = fields.map((field) => declaredKey(`@${field}`));
  type.setFields = runtime.newMethod(type.name);
  type.setFields.addClause(new DefinedClause(unit, template, type.instances.table, false));
  type.instances.cache.parts = keys;
  type.layout = new Map();
  for (const field of fields) giveField(runtime, type, field);
  const methods: Record<string, Clause> = {
    "==": equalityClause(runtime, keys),
    "!=": throwingClause(runtime, 1, (self, other) => !isTruthy(runtime.send(self, "==", other))),
    with: withClause(runtime, type, fields, keys),
    to_map: throwingClause(runtime, 0, (self) => recordAsMap(runtime, self)),
    to_s: throwingClause(runtime, 0, (self) => joinedString(inspect(self))),
  };
  for (const [name, clause] of Object.entries(methods)) give(runtime, type, name, clause);
  return type;
}

export const isRecord = (value: Value): value is Instance =>
  value instanceof Instance && value.type.setFields !== undefined;

/** Returns a new Map of a record's fields, under Symbol keys. */
export function recordAsMap(runtime: Runtime, record: Instance): MystMap {
  const fields = runtime.map();
  for (const key of record.parts ?? [])
    fields.set(runtime.symbol(unmangle(key.slice(DECLARED_PREFIX.length))), record[key]);
  return fields;
}

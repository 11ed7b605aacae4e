// What to write in place of a method that a value lacks.

import { IVAR_PREFIX, mangle } from "../../runtime/abi.js";
import { namesIn } from "../../runtime/dispatch/arrangement.js";
import type { Dispatch } from "../../runtime/dispatch/dispatch.js";
import { visibleNames } from "../../runtime/dispatch/lookup.js";
import { didYouMean } from "../../runtime/errors/nearest-names.js";
import type { Runtime } from "../../runtime/runtime.js";
import { ancestorsOf } from "../../runtime/types/ancestors.js";
import { MystType } from "../../runtime/types/containers.js";
import { MystMap } from "../../runtime/values/map.js";
import { Instance, type Value } from "../../runtime/values/values.js";
import { adviceForName, adviceText, write } from "../../syntax/errors/advice.js";
import { conversions, foreignMethods } from "./foreign-methods.js";
import { isBuiltIn, namesOfOtherReleases, releaseWithName } from "./other-releases.js";
import { synonymOf } from "./synonyms.js";

/** The types whose methods other languages have as functions, by the module that they have them in. */
const FUNCTION_HOMES: Readonly<Record<string, string>> = {
  Enum: "List",
  Object: "Map",
  Math: "Float",
  math: "Float",
  List: "List",
  Map: "Map",
  String: "String",
  Integer: "Integer",
  Float: "Float",
};

function instancesOf(runtime: Runtime, typeName: string): Dispatch | undefined {
  const type = runtime.container(typeName);
  return type instanceof MystType ? type.instances : undefined;
}

function tableAdvice(runtime: Runtime, name: string, self: Dispatch): string | undefined {
  if (self.kind !== "instance") return undefined;
  const tables = foreignMethods();
  const habits = [self.owner, ...ancestorsOf(self, runtime.level)]
    .filter((owner) => Object.hasOwn(tables, owner.name) && isBuiltIn(runtime, owner))
    .flatMap((owner) => tables[owner.name]);
  return adviceForName(habits, name, runtime.level.version);
}

/** Returns the advice for a name that another release has, in this spelling or in Myst's. */
function otherReleaseAdvice(runtime: Runtime, name: string, self: Dispatch): string | undefined {
  const ours = synonymOf(name, namesOfOtherReleases(runtime, self));
  const release = ours && releaseWithName(runtime, ours, self, false);
  return release && `Myst's name for it is \`${ours}\`. ${release}`;
}

/** Returns the advice for a method that the value has once it is converted, as a Float has `times` after `to_i`. */
function conversionAdvice(runtime: Runtime, name: string, { kind, owner }: Dispatch): string | undefined {
  const row = conversions().find(([[from]]) => from === owner.name);
  if (!row || kind !== "instance" || !isBuiltIn(runtime, owner) || !/^[a-z]/.test(name)) return undefined;
  const [[, typeName], ...advice] = row;
  const converted = instancesOf(runtime, typeName);
  if (!converted) return undefined;
  if (!visibleNames(runtime, converted).includes(name)) {
    const release = releaseWithName(runtime, name, converted, false);
    return release && `That is a method of ${typeName}. ${release}`;
  }
  return adviceText([`\`${name}\` is a method of ${typeName}.`, ...advice], runtime.level.version);
}

function recordAdvice(name: string, record: Instance): string {
  const fields = namesIn(record.type.setFields?.clauses[0].labels ?? "");
  if (fields.length === 0) return `${record.type.name} is a record without fields.`;
  const list = `The fields of ${record.type.name} are ${fields.map((field) => `\`${field}\``).join(", ")}.`;
  if (name.endsWith("=")) return `${list} A record never changes, so make a copy: \`with(${fields[0]}: value)\`.`;
  return name === "[]"
    ? `${list} Each is a method, as in \`value.${fields[0]}\`, and \`to_map\` gives them all.`
    : list;
}

/** Returns the advice for `value.name`, where the value holds something under that name. */
export function fieldAdvice(runtime: Runtime, name: string, receiver: Value): string | undefined {
  const isSetter = /\w=$/.test(name);
  const field = isSetter ? name.slice(0, -1) : name;
  if (receiver instanceof MystMap) {
    const hasText = receiver.has(field);
    if (!isSetter && !hasText && !receiver.has(runtime.symbol(field))) return undefined;
    const entry = `map[${hasText ? `"${field}"` : `:${field}`}]${isSetter ? " = value" : ""}`;
    return adviceText(["A Map's keys are not its methods.", write(entry, "0.4.0")], runtime.level.version);
  }
  if (!(receiver instanceof Instance) || isBuiltIn(runtime, receiver.type)) return undefined;
  const isHeld = Object.hasOwn(receiver, IVAR_PREFIX + mangle(field));
  if (receiver.type.setFields && !isHeld)
    return methodAdvice(runtime, name, receiver.dispatch) ? undefined : recordAdvice(name, receiver);
  if (isSetter)
    return `Inside the type, write \`@${field} = value\`. From outside, it takes \`def ${field}=(@${field}); end\`.`;
  if (isHeld) {
    return `Instance variables are private. To read this one from outside, add \`def ${field}; @${field}; end\`.`;
  }
  const initializer = ["constructor", "__init__"].find((other) => receiver.dispatch.table.names().includes(other));
  return initializer && `\`${initializer}\` is an ordinary method. The one that sets an instance up is \`initialize\`.`;
}

/** Returns the advice for a method of another language, or of another type. */
export function methodAdvice(runtime: Runtime, name: string, self: Dispatch): string | undefined {
  const synonym = synonymOf(name, visibleNames(runtime, self));
  const advice =
    tableAdvice(runtime, name, self) ??
    (synonym && didYouMean([synonym])) ??
    adviceForName(foreignMethods()["*"], name, runtime.level.version) ??
    otherReleaseAdvice(runtime, name, self);
  // A method that another release has on this very type needs no conversion.
  return advice ?? (releaseWithName(runtime, name, self, false) ? undefined : conversionAdvice(runtime, name, self));
}

const callOnValue = (name: string, typeNames: readonly string[]): string =>
  `\`${name}\` is a method of ${typeNames.join(" and ")}. Call it on the value: \`value.${name}\`.`;

/** Returns the advice for a method that is called as a module's function, as in `Enum.sum(list)`. */
export function moduleFunctionAdvice(runtime: Runtime, module: string, name: string): string | undefined {
  const instances = Object.hasOwn(FUNCTION_HOMES, module) ? instancesOf(runtime, FUNCTION_HOMES[module]) : undefined;
  if (!instances) return undefined;
  const methods = visibleNames(runtime, instances);
  const ours = methods.includes(name) ? name : synonymOf(name, methods);
  if (ours) return callOnValue(ours, [instances.owner.name]);
  return methodAdvice(runtime, name, instances) ?? releaseWithName(runtime, name, instances, false);
}

/** Returns the advice for a method that is called as a global function, as in `sum(list)`. */
export function globalFunctionAdvice(runtime: Runtime, name: string): string | undefined {
  const types = ["List", "String", "Integer", "Float"].flatMap((typeName) => instancesOf(runtime, typeName) ?? []);
  const owners = types.filter((type) => visibleNames(runtime, type).includes(name)).map(({ owner }) => owner.name);
  if (owners.length > 0) return callOnValue(name, owners);
  const release = types.map((type) => releaseWithName(runtime, name, type, false)).find(Boolean);
  return release && `That is a method, as in \`value.${name}\`. ${release}`;
}

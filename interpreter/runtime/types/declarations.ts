// Typed instance variables, and the fields of records. Each is an accessor on its instances' prototype, under the key of
// the instance variable. So compiled code stores every instance variable alike, and other types pay nothing.

import { declaredKey, ivarKey } from "../abi.js";
import { lookUpConstant } from "../dispatch/constants.js";
import type { Failure } from "../errors/signals.js";
import { generate } from "../generate.js";
import { attachStack } from "../helpers/support.js";
import type { Runtime } from "../runtime.js";
import type { ClauseTemplate, LoadedUnit } from "../units/loaded-unit.js";
import type { Entry } from "../values/functors.js";
import type { Value } from "../values/values.js";
import { type DeclaredVariable, MystType } from "./containers.js";

/** Returns the declarations that hold for a type's instances, those of its supertypes first. */
export const declarationsOf = (type: MystType): DeclaredVariable[] =>
  type
    .lineage()
    .reverse()
    .flatMap(({ declarations }) => declarations);

const withSubtypes = (type: MystType): MystType[] => [type, ...type.subtypes.flatMap(withSubtypes)];

/** A subtype's prototype does not inherit from its supertype's, so each needs the accessor itself. */
function install({ instances }: MystType, { name, accessor }: DeclaredVariable): void {
  Object.defineProperty(instances.cache, ivarKey(name), accessor);
}

export function inheritDeclarations(type: MystType): void {
  for (const declaration of declarationsOf(type)) install(type, declaration);
}

/** Declares a variable whose setter throws `refusal(value)`, unless there is a `check` that the value passes. */
export function declare(
  type: MystType,
  name: string,
  refusal: (value: Value) => Failure,
  check?: Entry,
  setDefault?: Entry,
): void {
  const key = declaredKey(name);
  const setter = `set(value){if(!check||check(this,value)===false)throw attachStack(refusal(value));this.${key}=value}`;
  const accessor = generate<PropertyDescriptor>(
    { check, refusal, attachStack },
    `{get(){return this.${key}},${setter}}`,
  );
  const declaration = { name, accessor, setDefault };
  type.declarations.push(declaration);
  for (const holder of withSubtypes(type)) install(holder, declaration);
}

/** Carries out `@name : restriction = default`. `check` is a clause that matches the values which it may hold. */
export function declareVariable(
  runtime: Runtime,
  unit: LoadedUnit,
  self: Value,
  restriction: string,
  check: ClauseTemplate,
  setDefault: ClauseTemplate | undefined,
): Value {
  const { name } = check;
  if (!(self instanceof MystType) || Object.values(runtime.builtins.types).includes(self)) {
    throw runtime.error("TypeError", `Cannot declare ${name} in ${runtime.typeName(self)}, which is built in`);
  }
  const owner = [...self.lineage(), ...withSubtypes(self)].find(({ declarations }) =>
    declarations.some((declaration) => declaration.name === name),
  );
  if (owner) {
    const advice = "A variable is declared once among a type and its supertypes. Remove one of the two.";
    throw runtime.error("TypeError", `${name} is already declared in ${owner.name}`, { kind: "advice", advice });
  }
  const entryOf = (template: ClauseTemplate): Entry =>
    unit.factoryOf(template)(self.instances.table, () => false, template.min);
  const refusal = (value: Value): Failure => {
    const found = runtime.stringifier.briefInspect(value);
    const undefinedName = restriction
      .split(" | ")
      .map((path) => path.split(".")[0])
      .find((first) => lookUpConstant(runtime, self.instances.table.constant(first), self) === null);
    const advice = undefinedName
      ? `There is no constant \`${undefinedName}\`. Check its spelling.`
      : `Store a value of that type, or widen the declaration: \`${name} : ${restriction} | ${runtime.typeName(value)}\`.`;
    return runtime.error("TypeError", `${name} of ${self.name} must be ${restriction}, but got ${found}`, {
      kind: "advice",
      advice,
    });
  };
  declare(self, name, refusal, entryOf(check), setDefault && entryOf(setDefault));
  // An instantiation has cached which defaults it sets.
  runtime.caches.clearAll();
  return undefined;
}

// Code in a type's body that runs later, for each instance. Each piece is resolved and compiled as if it were a method.
import type { Declaration, Def, Expression, Fields, MapEntry, Parameter, Span, SymbolLiteral } from "../syntax/tree.js";

export function impliedDef(
  name: string,
  { start, end }: Span,
  parameters: readonly Parameter[],
  statements: readonly Expression[],
): Def {
  return {
    kind: "Def",
    start,
    end,
    isStatic: false,
    isPrivate: false,
    name: { text: name, start, end },
    parameters,
    blockParameter: undefined,
    returnType: undefined,
    guard: undefined,
    body: { kind: "Body", start, end, statements },
    rescues: [],
    ensure: undefined,
  };
}

export function layoutEntryAsDef(entry: MapEntry): Def {
  const { key, value, start, end } = entry;
  // The Pin makes the value an expression rather than a statement, so that a soft match in it does not raise.
  return impliedDef((key as SymbolLiteral).value, entry, [], [{ kind: "Pin", value, start, end }]);
}

/** The field `x : T = d` becomes the parameter `@x =: x : T = d`. */
export function fieldsAsDef(fields: Fields): Def {
  const parameters = fields.parameters.map((field): Parameter => {
    // Only a tree with errors has a field without a name.
    if (field.variable === undefined) return field;
    const { name, start, end } = field.variable;
    return { ...field, pattern: { kind: "InstanceVariable", name: `@${name}`, setsField: true, start, end } };
  });
  return impliedDef("initialize", fields, parameters, []);
}

/** Returns a clause that matches the values which the variable may hold. */
export function restrictionAsDef(declaration: Declaration): Def {
  const { restriction, variable } = declaration;
  const { start, end } = restriction;
  const parameter: Parameter = {
    kind: "Parameter",
    start,
    end,
    pattern: undefined,
    variable: undefined,
    isSplat: false,
    restriction,
    defaultValue: undefined,
  };
  return impliedDef(variable.name, declaration, [parameter], []);
}

/** Returns a clause that assigns the variable its default, if it has one. */
export function defaultAsDef(declaration: Declaration): Def | undefined {
  const { variable: target, defaultValue: value, start, end } = declaration;
  return value && impliedDef(target.name, declaration, [], [{ kind: "Assignment", start, end, target, value }]);
}

import type { Def, Fields, Name, Parameter } from "../../syntax/tree.js";
import { impliedDef } from "../implied-defs.js";

/** The methods that a record is given, as if they were written out (docs/language.md, "Records"). */
export function recordMethods(record: Name, { parameters: fields }: Fields): Def[] {
  const { start, end } = record;
  const parameter = (name: string): Parameter => ({
    kind: "Parameter",
    start,
    end,
    pattern: undefined,
    variable: { kind: "Variable", name, start, end },
    isSplat: false,
    restriction: undefined,
    defaultValue: undefined,
  });
  const accessors = fields.flatMap(({ variable, restriction }) =>
    variable ? [{ ...impliedDef(variable.name, variable, [], []), returnType: restriction }] : [],
  );
  // A field that `with` is not given keeps its value.
  const changes = fields.map((field) => ({ ...field, defaultValue: field.variable }));
  return [
    ...accessors,
    impliedDef("with", record, changes, []),
    ...["==", "!="].map((name) => impliedDef(name, record, [parameter("other")], [])),
    ...["to_map", "to_s"].map((name) => impliedDef(name, record, [], [])),
  ];
}

import type { BlockParameter, Expression, Parameter, Signature, Types, Variable } from "../../syntax/tree.js";
import type { Cursor } from "../cursor.js";
import type { Doc } from "../doc.js";
import { printItems, printJoined } from "./items.js";
import { print } from "./node.js";

export function printSignature(cursor: Cursor, signature: Signature): Doc {
  const { parameterList, parameters, blockParameter, returnType } = signature;
  const all = blockParameter ? [...parameters, blockParameter] : parameters;
  const list = parameterList ? printItems(cursor, all, cursor.kind === "|" ? "bars" : "parameters") : "";
  return returnType ? [list, print(cursor, returnType)] : list;
}

export function printParameter(cursor: Cursor, parameter: Parameter): Doc {
  const { pattern, variable, restriction, defaultValue } = parameter;
  return [
    parameter.isSplat || parameter.isDoubleSplat ? cursor.take() : "",
    pattern ? print(cursor, pattern) : "",
    pattern && variable ? [" ", cursor.take(), " "] : "",
    variable ? cursor.take() : "",
    restriction ? print(cursor, restriction) : "",
    printDefault(cursor, defaultValue),
  ];
}

export function printBlockParameter(cursor: Cursor, { shape }: BlockParameter): Doc {
  const names = shape?.map(({ text, start, end }): Variable => ({ kind: "Variable", name: text, start, end }));
  return [cursor.take(), cursor.take(), names ? printItems(cursor, names, "parameters") : ""];
}

/** Prints a restriction or a return type, with the colon before it. */
export function printTypes(cursor: Cursor, { paths, parenthesized }: Types): Doc {
  const parenthesis = (): Doc => (parenthesized ? cursor.take() : "");
  return [" ", cursor.take(), " ", parenthesis(), printJoined(cursor, paths, " "), parenthesis()];
}

export function printDefault(cursor: Cursor, value: Expression | undefined): Doc {
  return value ? [" ", cursor.take(), cursor.spaced(() => print(cursor, value))] : "";
}

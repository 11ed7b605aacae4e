// Finds names in the source around a failure. Locals are JavaScript variables, so the runtime cannot list them.
import type { Body, Span } from "../../syntax/tree.js";
import { walk } from "../../syntax/walk.js";

const holds = (node: Span, { start }: Span): boolean => node.start <= start && start < node.end;

/** The variables that are written before a spot and are in its reach, and the instance variables of its type. */
export function localNames(tree: Body, spot: Span): string[] {
  let variables: string[] = [];
  let instanceVariables: string[] = [];
  walk(tree, (node) => {
    if (node.kind === "Variable" && node.start < spot.start) variables.push(node.name);
    const isApart = node.kind === "Def" || node.kind === "TypeDef" || node.kind === "ModuleDef";
    if (!isApart && node.kind !== "Block" && node.kind !== "Rescue") return true;
    if (!holds(node, spot)) return false;
    if (isApart) variables = [];
    if (node.kind === "TypeDef" || node.kind === "ModuleDef") {
      instanceVariables = [];
      walk(node, (inner) => inner.kind !== "InstanceVariable" || instanceVariables.push(inner.name));
    }
    return true;
  });
  return [...variables, ...instanceVariables];
}

/** The top-level definition of a name that stands below a spot. */
export function laterDefinition({ statements }: Body, spot: Span, name: string): Span | undefined {
  return statements
    .map((statement) => (statement.kind === "Documented" ? statement.value : statement))
    .find(
      (node) =>
        node.start > spot.start &&
        (node.kind === "Def" || node.kind === "TypeDef" || node.kind === "ModuleDef" || node.kind === "ProtocolDef") &&
        node.name.text === name,
    );
}

/** The names of the functions, types and modules that a file defines. */
export function definedNames(tree: Body): string[] {
  const names: string[] = [];
  walk(tree, (node) => {
    if (node.kind === "Def" || node.kind === "TypeDef" || node.kind === "ModuleDef") names.push(node.name.text);
  });
  return names;
}

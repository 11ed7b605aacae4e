import type { AnyNode, Body } from "../syntax/tree.js";
import { walk } from "../syntax/walk.js";

/** Finds the first definition of a constant at a file's top level. */
export function findConstantDefinition(tree: Body, name: string): AnyNode | undefined {
  let found: AnyNode | undefined;
  walk(tree, (node) => {
    if (node.kind === "TypeDef" || node.kind === "ModuleDef" || node.kind === "ProtocolDef") {
      if (node.name.text === name) found ??= node;
      return false;
    }
    const isAssignment = node.kind === "Assignment" || node.kind === "OpAssignment";
    if (isAssignment && node.target.kind === "Constant" && node.target.name === name) found ??= node;
    return node.kind !== "Def" && node.kind !== "Block";
  });
  return found;
}

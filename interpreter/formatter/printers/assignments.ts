import type { Assignment, Expression, MatchAssignment, OpAssignment } from "../../syntax/tree.js";
import type { Cursor } from "../cursor.js";
import { type Doc, indent } from "../doc.js";
import { print } from "./node.js";
import { isOperation, printOperators } from "./operators.js";

type AnyAssignment = Assignment | OpAssignment | MatchAssignment;

const isAssignment = (node: Expression): node is AnyAssignment =>
  node.kind === "Assignment" || node.kind === "OpAssignment" || node.kind === "MatchAssignment";

/** A value starts on the line of its `=` and breaks by itself. Only a long run of operators moves below it. */
export function printAssignment(cursor: Cursor, assignment: AnyAssignment): Doc {
  const parts: Doc[] = [];
  let node: Expression = assignment;
  while (isAssignment(node)) {
    if (parts.length > 0) parts.push(indent(cursor.gap(" ")));
    parts.push(print(cursor, node.kind === "MatchAssignment" ? node.pattern : node.target), " ", cursor.take());
    node = node.value;
  }
  const value = node;
  if (isOperation(value) && !cursor.hasComments()) return [parts, printOperators(cursor, value, "assigned")];
  return [parts, cursor.spaced(() => print(cursor, value))];
}

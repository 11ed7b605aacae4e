import type { AnyNode, Expression, Signature } from "./tree.js";

type Visit = (child: AnyNode) => void;

/** Visits every node, parents first and in source order, without recursion. Return false to skip a node's children. */
export function walk(root: AnyNode, enter: (node: AnyNode) => unknown): void {
  const pending = [root];
  const children: AnyNode[] = [];
  const collect: Visit = (child) => children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (enter(node) === false) continue;
    forEachChild(node, collect);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
}

/** Visits the nodes directly under one, in source order. */
export function forEachChild(node: AnyNode, visit: Visit): void {
  // The cases are tried in order, so the commonest leaves come first.
  switch (node.kind) {
    case "Variable":
    case "Integer":
    case "String":
    case "Symbol":
    case "InstanceVariable":
    case "Constant":
      break;
    case "Body":
      visitAll(node.statements, visit);
      break;
    case "Call":
      if (node.receiver) visit(node.receiver);
      visitAll(node.args, visit);
      if (node.block) visit(node.block);
      break;
    case "ValueCall":
    case "Instantiation":
      visit(node.kind === "ValueCall" ? node.callee : node.type);
      visitAll(node.args, visit);
      if (node.block) visit(node.block);
      break;
    case "Index":
      visit(node.receiver);
      visitAll(node.args, visit);
      break;
    case "Binary":
    case "Logical":
      visit(node.left);
      visit(node.right);
      break;
    case "Assignment":
    case "OpAssignment":
      visit(node.target);
      visit(node.value);
      break;
    case "MatchAssignment":
      visit(node.pattern);
      visit(node.value);
      break;
    case "Insertion":
    case "Jump":
    case "Capture":
    case "NamedArgument":
    case "DoubleSplat":
    case "Unary":
    case "Splat":
    case "Pin":
    case "Parenthesized":
    case "Raise":
    case "Mixin":
    case "Require":
    case "Documented":
    case "LiteralPattern":
    case "UnmatchablePattern":
      if (node.value) visit(node.value);
      break;
    case "InterpolatedString":
    case "Regex":
      visitAll(node.parts, visit);
      break;
    case "Range":
    case "RangePattern":
      visit(node.first);
      visit(node.last);
      break;
    case "Alternatives":
    case "AlternativesPattern":
      visitAll(node.options, visit);
      break;
    case "Guard":
      visit(node.condition);
      break;
    case "Fields":
      visitAll(node.parameters, visit);
      break;
    case "Declaration":
      visitAll([node.variable, node.restriction, node.defaultValue], visit);
      break;
    case "Decimal":
      visit(node.type);
      break;
    case "List":
    case "ListPattern":
      visitAll(node.elements, visit);
      break;
    case "Map":
    case "Struct":
      for (const entry of node.entries) visitAll([entry.key, entry.value], visit);
      break;
    case "MapPattern":
    case "LayoutPattern":
      if (node.kind === "LayoutPattern") visit(node.type);
      for (const entry of node.entries) visitAll([entry.key, entry.pattern], visit);
      break;
    case "SplatPattern":
    case "ParenthesizedPattern":
      visit(node.pattern);
      break;
    case "NamedPattern":
      visit(node.pattern);
      visit(node.variable);
      break;
    case "SetterPattern":
      visit(node.target);
      break;
    case "Types":
      visitAll(node.paths, visit);
      break;
    case "Parameter":
      visitAll([node.pattern, node.variable, node.restriction, node.defaultValue], visit);
      break;
    case "BlockParameter":
      visit(node.variable);
      break;
    case "Rescue":
      visitAll([node.parameter, node.cause, node.guard, node.body], visit);
      break;
    case "Def":
    case "Block":
      visitSignature(node, visit);
      if (node.guard) visit(node.guard);
      visit(node.body);
      visitAll(node.rescues, visit);
      if (node.ensure) visit(node.ensure);
      break;
    case "ProtocolHead":
      visitSignature(node, visit);
      break;
    case "Fn":
    case "Match":
      if (node.kind === "Match") visitAll(node.subjects, visit);
      visitAll(node.clauses, visit);
      break;
    case "Conditional":
      visitAll(node.arms, visit);
      if (node.otherwise) visit(node.otherwise);
      break;
    case "Arm":
    case "Loop":
      visit(node.condition);
      visit(node.body);
      break;
    case "SuffixConditional":
      visit(node.statement);
      visit(node.condition);
      break;
    case "ModuleDef":
    case "TypeDef":
      if (node.kind === "TypeDef") visitAll([node.fields, node.supertype], visit);
      visit(node.body);
      break;
    case "ProtocolDef":
      visitAll(node.heads, visit);
      break;
    case "Implements":
      visitAll(node.protocols, visit);
      break;
    case "Missing":
      if (node.layout)
        visitAll([node.layout.type, ...node.layout.entries.flatMap(({ key, value }) => [key, value])], visit);
      break;
    default:
      // A new kind of node fails to compile here, until it is listed above or among the leaves.
      node.kind satisfies LeafKind;
  }
}

type LeafKind = "Nil" | "Boolean" | "Float" | "Date" | "Time" | "MagicConstant" | "Self" | "Path";

function visitAll(nodes: readonly (AnyNode | undefined)[], visit: Visit): void {
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    if (node) visit(node);
  }
}

function visitSignature(signature: Signature, visit: Visit): void {
  visitAll(signature.parameters, visit);
  if (signature.blockParameter) visit(signature.blockParameter);
  if (signature.returnType) visit(signature.returnType);
}

/** The expression inside any number of parentheses. */
export function withoutParentheses(expression: Expression): Expression {
  let inner = expression;
  while (inner.kind === "Parenthesized") inner = inner.value;
  return inner;
}

import type { Source } from "../syntax/source.js";
import type { AnyNode, Body, Callable, Conditional, Path } from "../syntax/tree.js";
import { forEachChild } from "../syntax/walk.js";

/** A finished line, or a node that is still to be printed. */
type Item = string | AnyNode;

/** The kinds whose line is a fixed word, followed by all their children. */
const LABELS: Partial<Record<AnyNode["kind"], string>> = {
  Nil: "NilLiteral|nil",
  InterpolatedString: "InterpolatedStringLiteral",
  Map: "MapLiteral",
  MapPattern: "MapLiteral",
  MagicConstant: "MagicConst",
  Constant: "Const",
  InstanceVariable: "IVar",
  ValueCall: "Call",
  Index: "Call",
  Binary: "Call",
  Capture: "FunctionCapture",
  SplatPattern: "Splat",
  Pin: "ValueInterpolation",
  OpAssignment: "OpAssign",
  Fn: "AnonymousFunction",
  ProtocolDef: "Protocol",
  AlternativesPattern: "Alternatives",
};

/** The text of `--ast`: a line for each node, parents first, each ending in a line feed. */
export function printTree(tree: Body, source: Source): string {
  const lines = ["Expressions"];
  const pending: Item[] = tree.statements.toReversed();
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    if (typeof item === "string") lines.push(item);
    else for (const part of expand(item, source).reverse()) pending.push(part);
  }
  return `${lines.join("\n")}\n`;
}

function expand(node: AnyNode, source: Source): Item[] {
  switch (node.kind) {
    case "Parenthesized":
    case "ParenthesizedPattern":
    case "Insertion":
    case "LiteralPattern":
    case "UnmatchablePattern":
    case "SetterPattern":
      return childrenOf(node);
    case "Body":
      return node.statements.length === 0 ? ["Nop"] : ["Expressions", ...node.statements];
    case "Documented":
      return ["DocComment"];
    case "Path":
      return expandPath(node);
    case "Types":
      return node.paths.length === 1 ? expandPath(node.paths[0]) : ["TypeUnion"];
    case "Assignment":
      if (node.target.kind === "Call" || node.target.kind === "Index")
        return ["Call", ...childrenOf(node.target), node.value];
      return ["SimpleAssign", node.target, node.value];
    case "Conditional":
      return expandConditional(node);
    case "Def":
    case "Block":
      return [
        node.kind === "Def" && node.isPrivate ? "PrivateDef" : node.kind,
        ...parametersOf(node),
        ...present([node.guard]),
        ...expandGuarded(node),
      ];
    case "ProtocolHead":
      return [`ProtocolHead|${node.name.text}`, ...parametersOf(node)];
    case "Parameter":
      return [
        node.isDoubleSplat ? "DoubleSplatParam" : "Param",
        ...present([node.pattern, node.restriction]),
        ...(node.defaultValue ? ["Default", node.defaultValue] : []),
      ];
    case "BlockParameter":
      return node.shape ? ["Param", `BlockShape|${node.shape.length}`] : ["Param"];
    case "Rescue":
      return ["Rescue", ...present([node.parameter, node.cause && "Cause", node.guard, node.body])];
    case "TypeDef":
      return node.fields ? ["RecordDef", ...node.fields.parameters, node.body] : ["TypeDef", node.body];
    case "Declaration":
      return [
        "Declaration",
        node.variable,
        node.restriction,
        ...(node.defaultValue ? ["Default", node.defaultValue] : []),
      ];
    default:
      return [labelOf(node, source), ...childrenOf(node)];
  }
}

function labelOf(node: AnyNode, source: Source): string {
  switch (node.kind) {
    case "Boolean":
    case "String":
    case "Symbol":
      return `${node.kind}Literal|${node.value}`;
    case "Integer":
    case "Float":
    case "Decimal":
      return `${node.kind}Literal|${node.digits}`;
    case "Date":
    case "Time":
      return `${node.kind}Literal|${source.text.slice(node.start, node.end)}`;
    case "Regex":
      return `RegexLiteral|${node.flags}`;
    case "List":
    case "ListPattern":
      return `ListLiteral|${node.elements.length}`;
    case "Range":
    case "RangePattern":
      return `RangeLiteral|${node.isExclusive ? "..." : ".."}`;
    case "NamedArgument":
      return `NamedArgument|${node.name.text}`;
    case "Guard":
      return `Guard|${node.keyword}`;
    case "Call":
      return node.isSafe ? "SafeCall" : "Call";
    case "Variable":
      return node.name.startsWith("_") ? "Underscore" : "Var";
    case "Logical":
      return node.operator === "&&" ? "And" : "Or";
    case "Unary":
      return node.operator === "!" ? "Not" : "Negation";
    case "MatchAssignment":
      return node.operator === "=:" ? "MatchAssign" : "HardMatchAssign";
    case "Loop":
    case "Jump":
    case "Mixin":
      return capitalize(node.keyword);
    case "SuffixConditional":
      return `Suffix${capitalize(node.keyword)}`;
    default:
      return LABELS[node.kind] ?? node.kind;
  }
}

/** `A.B.C` shows as the calls that it would be in an expression. */
function expandPath(path: Path): Item[] {
  return [...path.names.slice(1).map(() => "Call"), "Const"];
}

function expandConditional({ arms, otherwise }: Conditional): Item[] {
  return [...arms.flatMap((arm): Item[] => [capitalize(arm.keyword), arm.condition, arm.body]), otherwise ?? "Nop"];
}

function expandGuarded({ body, rescues, ensure }: Callable): Item[] {
  return rescues.length > 0 || ensure ? present(["ExceptionHandler", body, ...rescues, ensure]) : [body];
}

function parametersOf({ parameters, blockParameter }: Pick<Callable, "parameters" | "blockParameter">): Item[] {
  return present([...parameters, blockParameter]);
}

function childrenOf(node: AnyNode): Item[] {
  const children: Item[] = [];
  forEachChild(node, (child) => children.push(child));
  return children;
}

function present(items: readonly (Item | undefined)[]): Item[] {
  return items.filter((item) => item !== undefined);
}

function capitalize(keyword: string): string {
  return keyword[0].toUpperCase() + keyword.slice(1);
}

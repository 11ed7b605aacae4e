// Prints code for `--docs` and for the report of a failed call. Simple expressions get a standard spelling, and the
// others are copied from the source.

import { INFIX_RULES, type InfixRule } from "./grammar/precedence.js";
import type { Source } from "./source.js";
import type {
  Binary,
  Block,
  BlockParameter,
  Call,
  Callable,
  Def,
  Expression,
  Index,
  Logical,
  MapKey,
  Parameter,
  Path,
  Pattern,
  PatternEntry,
  ProtocolHead,
  SplatPattern,
  Types,
} from "./tree.js";
import { withoutParentheses } from "./walk.js";

/** `def name(a, b, &c) : Type`. A block or a clause of a `fn` has `->(a, b)`. */
export function printHead(clause: Def | ProtocolHead | Block, source: Source): string {
  const parameters = clause.parameters.map((parameter) => printParameter(parameter, source));
  if (clause.blockParameter) parameters.push(printBlockParameter(clause.blockParameter));
  const list = `(${parameters.join(", ")})`;
  const returnType = clause.returnType ? ` : ${printTypes(clause.returnType)}` : "";
  const guard = clause.kind === "ProtocolHead" ? "" : printGuard(clause, source);
  if (clause.kind === "Block") return `->${list}${returnType}${guard}`;
  const keyword = clause.kind === "Def" && clause.isStatic ? "defstatic" : "def";
  return `${keyword} ${clause.name.text}${parameters.length > 0 ? list : ""}${returnType}${guard}`;
}

/** Returns a clause's guard with a blank before it, or nothing if it has none. */
export function printGuard({ guard }: Callable, source: Source): string {
  return guard ? ` ${guard.keyword} ${printExpression(guard.condition, source)}` : "";
}

export function printParameter(parameter: Parameter, source: Source): string {
  const { pattern, variable, isSplat, isDoubleSplat, restriction, defaultValue } = parameter;
  const subjects = [pattern && printPattern(pattern, source), variable?.name].filter((text) => text !== undefined);
  let text = (isSplat ? "*" : isDoubleSplat ? "**" : "") + subjects.join(" =: ");
  if (restriction) text += ` : ${printTypes(restriction)}`;
  if (defaultValue) text += ` = ${printExpression(defaultValue, source)}`;
  return text;
}

export function printPath(path: Path): string {
  return path.names.map((name) => name.text).join(".");
}

export function printExpression(expression: Expression, source: Source): string {
  const node = withoutParentheses(expression);
  switch (node.kind) {
    case "Integer":
    case "Float":
      return node.digits;
    case "Decimal":
      return `${node.digits} ${printPath(node.type)}`;
    case "String":
      return `"${node.value}"`;
    case "Symbol":
      return `:${node.value}`;
    case "List":
      return `[${printList(node.elements, source)}]`;
    case "Map":
      return `{${node.entries.map(({ key, value }) => `${printKey(key, source)}: ${printExpression(value, source)}`).join(", ")}}`;
    case "Pin":
      return `<${printOperand(node.value, source)}>`;
    case "NamedArgument":
      return `${node.name.text}: ${printExpression(node.value, source)}`;
    case "Unary":
    case "Splat":
      return printPrefixes(node, source);
    case "Binary":
    case "Logical":
      return printOperators(node, source);
    case "Call":
    case "Index":
      return printCalls(node, source);
    default:
      return source.text.slice(node.start, node.end);
  }
}

function printBlockParameter({ variable, shape }: BlockParameter): string {
  return `&${variable.name}${shape ? `(${shape.map((name) => name.text).join(", ")})` : ""}`;
}

export function printTypes(types: Types): string {
  return types.paths.map(printPath).join(" | ");
}

function printPattern(pattern: Pattern | SplatPattern, source: Source): string {
  const printEntries = (entries: readonly PatternEntry[]): string =>
    `{${entries.map((entry) => `${printKey(entry.key, source)}: ${printPattern(entry.pattern, source)}`).join(", ")}}`;
  switch (pattern.kind) {
    case "Path":
      return printPath(pattern);
    case "LiteralPattern":
    case "UnmatchablePattern":
      return printExpression(pattern.value, source);
    case "ListPattern":
      return `[${pattern.elements.map((element) => printPattern(element, source)).join(", ")}]`;
    case "SplatPattern":
      return `*${printPattern(pattern.pattern, source)}`;
    case "MapPattern":
      return printEntries(pattern.entries);
    case "LayoutPattern":
      return printPath(pattern.type) + printEntries(pattern.entries);
    case "NamedPattern":
      return `${printPattern(pattern.pattern, source)} =: ${pattern.variable.name}`;
    case "AlternativesPattern":
      return pattern.options.map((option) => printPattern(option, source)).join(" | ");
    case "RangePattern":
      return [pattern.first, pattern.last]
        .map((end) => printPattern(end, source))
        .join(pattern.isExclusive ? "..." : "..");
    case "SetterPattern":
      return printExpression(pattern.target, source);
    case "ParenthesizedPattern":
      return printPattern(pattern.pattern, source);
    default:
      return printExpression(pattern, source);
  }
}

function printKey(key: MapKey, source: Source): string {
  return key.kind === "Symbol" ? key.value : printExpression(key, source);
}

function printList(expressions: readonly Expression[], source: Source): string {
  return expressions.map((expression) => printExpression(expression, source)).join(", ");
}

/** The kinds that need parentheses to be an operand. */
// biome-ignore format: a list of kinds
const LOOSE_KINDS: ReadonlySet<Expression["kind"]> = new Set<Expression["kind"]>([
  "Binary", "Logical", "Assignment", "OpAssignment", "MatchAssignment", "Capture", "Def", "Fn", "Match", "Conditional",
  "Range", "Loop", "Jump", "Raise", "ModuleDef", "TypeDef", "Mixin", "Require", "Documented",
]);

function printOperand(expression: Expression, source: Source): string {
  const text = printExpression(expression, source);
  return LOOSE_KINDS.has(withoutParentheses(expression).kind) ? `(${text})` : text;
}

function printPrefixes(outermost: Expression, source: Source): string {
  let prefixes = "";
  let node = outermost;
  for (; node.kind === "Unary" || node.kind === "Splat"; node = withoutParentheses(node.value)) {
    prefixes += node.kind === "Splat" ? "*" : node.operator;
  }
  return prefixes + printOperand(node, source);
}

function printOperators(root: Binary | Logical, source: Source): string {
  const pending: (string | Binary | Logical)[] = [root];
  const pushSide = (side: Expression, outer: InfixRule, groupsThisWay: boolean): void => {
    const node = withoutParentheses(side);
    if (node.kind !== "Binary" && node.kind !== "Logical") {
      const isNegativeBase =
        outer.operator === "**" && !groupsThisWay && node.kind === "Unary" && node.operator === "-";
      pending.push(isNegativeBase ? `(${printExpression(node, source)})` : printOperand(node, source));
      return;
    }
    const { precedence } = ruleOf(node);
    if (precedence > outer.precedence || (precedence === outer.precedence && groupsThisWay)) pending.push(node);
    else pending.push(")", node, "(");
  };
  let text = "";
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "string") {
      text += next;
      continue;
    }
    const rule = ruleOf(next);
    pushSide(next.right, rule, rule.groupsRight);
    pending.push(` ${next.operator} `);
    pushSide(next.left, rule, !rule.groupsRight);
  }
  return text;
}

function ruleOf(node: Binary | Logical): InfixRule {
  return INFIX_RULES.get(node.operator) as InfixRule;
}

function printCalls(last: Call | Index, source: Source): string {
  let text = "";
  let node: Expression = last;
  while (node.kind === "Call" || node.kind === "Index") {
    const args = printList(node.args, source);
    if (node.kind === "Index") text = `[${args}]${text}`;
    else text = `${node.isSafe ? "&." : node.receiver ? "." : ""}${node.name.text}${args && `(${args})`}${text}`;
    if (!node.receiver) return text;
    node = withoutParentheses(node.receiver);
  }
  const hasPrefix = node.kind === "Unary" || node.kind === "Splat";
  return (hasPrefix ? `(${printExpression(node, source)})` : printOperand(node, source)) + text;
}

// A pattern looks like an expression until the `=:` after it, so it is parsed as one and then read again here.

import type { Parser } from "../parser.js";
import { patternVariables } from "../pattern-variables.js";
import type {
  Attribute,
  Expression,
  Index,
  ListLiteral,
  MapEntry,
  Missing,
  Pattern,
  PatternEntry,
  RangeEnd,
  RangeLiteral,
  SplatPattern,
  Unary,
  Variable,
} from "../tree.js";
import { withoutParentheses } from "../walk.js";
import { alternativesPattern } from "./alternatives.js";
import { asPath, isPlainCall } from "./paths.js";

export function hasSuffix(name: string): boolean {
  return name.endsWith("?") || name.endsWith("!");
}

/** Returns the variable that a bare name would bind, or nothing for any other expression. */
export function asVariable(expression: Expression): Variable | undefined {
  if (expression.kind === "Variable") return expression;
  if (expression.kind !== "Call" || expression.receiver || !isPlainCall(expression)) return undefined;
  return { kind: "Variable", start: expression.start, end: expression.end, name: expression.name.text };
}

/** Whether the expression is `a.name` or `a[i]`, which a setter can assign. */
export function isSetter(expression: Expression): expression is Attribute | Index {
  if (expression.kind !== "Call") return expression.kind === "Index";
  return expression.receiver !== undefined && isPlainCall(expression) && !hasSuffix(expression.name.text);
}

export function declarePattern(parser: Parser, pattern: Pattern): void {
  for (const { text } of patternVariables(pattern)) parser.declare(text);
}

export function toPattern(parser: Parser, expression: Expression, isNested = false): Pattern {
  const { start, end } = expression;
  switch (expression.kind) {
    case "Variable":
    case "InstanceVariable":
    case "Constant":
    case "Pin":
    case "Regex":
      return expression;
    case "Nil":
    case "Boolean":
    case "Integer":
    case "Float":
    case "String":
    case "InterpolatedString":
    case "Symbol":
    case "Date":
    case "Time":
    case "Decimal":
    case "MagicConstant":
      return { kind: "LiteralPattern", start, end, value: expression };
    case "Unary":
      return negativeNumberPattern(expression) ?? unmatchable(expression);
    case "List":
      return { kind: "ListPattern", start, end, elements: toElements(parser, expression) };
    case "Map":
      return { kind: "MapPattern", start, end, entries: toEntries(parser, expression.entries) };
    case "Parenthesized":
      return { kind: "ParenthesizedPattern", start, end, pattern: toPattern(parser, expression.value, isNested) };
    case "Documented":
      return toPattern(parser, expression.value, isNested);
    case "Range":
      return rangePattern(parser, expression);
    case "Alternatives":
      claim(parser, expression);
      return alternativesPattern(
        parser,
        expression.options.map((option) => toPattern(parser, option, true)),
      );
    case "Call":
    case "Index":
    case "ValueCall":
    case "Binary":
      return callPattern(parser, expression);
    case "MatchAssignment": {
      const { operator, pattern, value } = expression;
      const isNaming = (isNested || isJoined(pattern)) && operator === "=:" && parser.level.namedSubpatterns;
      const variable = isNaming ? asVariable(value) : undefined;
      if (!variable) return unmatchable(expression);
      claim(parser, expression);
      return { kind: "NamedPattern", start, end, pattern, variable };
    }
    case "Missing": {
      const { layout } = expression;
      if (!layout) return unmatchable(expression);
      claim(parser, expression);
      return { kind: "LayoutPattern", start, end, type: layout.type, entries: toEntries(parser, layout.entries) };
    }
    default:
      return unmatchable(expression);
  }
}

/** Code that an error cut short may not have been meant as a pattern, so its forms stay unclaimed. */
function claim(parser: Parser, form: Expression): void {
  if (!parser.isHalted) parser.unclaimed.delete(form);
}

/** Whether the pattern is made by an infix operator, and has no parentheses around it. */
export const isJoined = ({ kind }: Pattern): boolean => kind === "AlternativesPattern" || kind === "RangePattern";

function rangePattern(parser: Parser, range: RangeLiteral): Pattern {
  const [first, last] = [range.first, range.last].map((side) => toPattern(parser, withoutParentheses(side)));
  const { start, end, isExclusive } = range;
  if (isRangeEnd(first) && isRangeEnd(last)) return { kind: "RangePattern", start, end, first, last, isExclusive };
  parser.report(isRangeEnd(first) ? last : first, {
    message: "In a pattern, the ends of a range are literals or constants.",
    hint: "For other ends, pin the whole range: `<(low..high)>`.",
  });
  return unmatchable(range);
}

const isRangeEnd = (pattern: Pattern): pattern is RangeEnd =>
  ["LiteralPattern", "Constant", "Path", "Pin"].includes(pattern.kind);

/** Reads `A.B{name}`, which was parsed as a call with a block, as the layout that it is in a pattern. */
export function asShortLayout(call: Expression): Missing["layout"] {
  if (call.kind !== "Call" || call.block?.kind !== "Block") return undefined;
  const { start, style, parameterList, body } = call.block;
  if (start !== call.name.end || style !== "braces" || parameterList || body.statements.length !== 1) return undefined;
  const type = asPath({ ...call, end: start, block: undefined });
  const value = asVariable(body.statements[0]);
  if (!type || !value) return undefined;
  const span = { start: value.start, end: value.end };
  return { type, entries: [{ ...span, key: { kind: "Symbol", ...span, value: value.name }, value }] };
}

function unmatchable(value: Expression): Pattern {
  return { kind: "UnmatchablePattern", start: value.start, end: value.end, value };
}

function negativeNumberPattern(unary: Unary): Pattern | undefined {
  const number = withoutParentheses(unary.value);
  if (unary.operator !== "-" || (number.kind !== "Integer" && number.kind !== "Float")) return undefined;
  return { kind: "LiteralPattern", start: unary.start, end: unary.end, value: { ...unary, value: number } };
}

function callPattern(parser: Parser, call: Expression): Pattern {
  const variable = asVariable(call);
  if (variable) return variable;
  const path = asPath(call);
  if (path) {
    parser.requireFeature("pathPatterns", call);
    return path;
  }
  const layout = asShortLayout(call);
  if (layout) {
    parser.requireFeature("shortKeys", call);
    return toPattern(parser, { kind: "Missing", start: call.start, end: call.end, layout });
  }
  if (isSetter(call)) {
    parser.requireFeature("setterPatterns", call);
    return { kind: "SetterPattern", start: call.start, end: call.end, target: call };
  }
  parser.report(call, {
    message: `${call.kind === "Binary" ? "An operator" : "A call"} cannot stand in a pattern.`,
    hint: "To match its value, pin it: `<f(x)>` or `<(a + b)>`.",
  });
  return unmatchable(call);
}

function toElements(parser: Parser, list: ListLiteral): (Pattern | SplatPattern)[] {
  let hasSplat = false;
  return list.elements.map((element) => {
    const inner = withoutParentheses(element);
    if (inner.kind !== "Splat") return toPattern(parser, element, true);
    if (hasSplat) {
      parser.report(element, {
        message: "A List pattern can have only one splat.",
        hint: "With two, nothing tells where the first one ends.",
      });
    }
    hasSplat = true;
    return {
      kind: "SplatPattern",
      start: element.start,
      end: element.end,
      pattern: toPattern(parser, inner.value, true),
    };
  });
}

function toEntries(parser: Parser, entries: readonly MapEntry[]): PatternEntry[] {
  return entries.map(({ start, end, key, value }) => ({ start, end, key, pattern: toPattern(parser, value, true) }));
}

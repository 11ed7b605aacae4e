import { releaseWith } from "../../releases.js";
import type { Parser } from "../parser.js";
import { labelOf, walkPattern } from "../pattern-variables.js";
import type { TokenKind } from "../tokens.js";
import type { BlockParameter, Expression, Name, Parameter, Pattern, Signature, Types, Variable } from "../tree.js";
import { alternativesPattern } from "./alternatives.js";
import { parseExpression } from "./expressions.js";
import { acceptComma, append, closeItems, NO_ITEMS, openItems } from "./items.js";
import { parseUnary } from "./operands.js";
import { acceptOperator, joinOperands } from "./operators.js";
import { parseTypes } from "./paths.js";
import { declarePattern, toPattern } from "./patterns.js";
import { joinsPatterns } from "./precedence.js";

export const NO_SIGNATURE: Signature = {
  parameterList: undefined,
  parameters: [],
  blockParameter: undefined,
  returnType: undefined,
};

/** Parses `(parameters) : Types`, where each part is optional. */
export function parseSignature(parser: Parser): Signature {
  const signature = parser.kind === "(" ? parseParameters(parser, ")") : NO_SIGNATURE;
  if (parser.kind !== ":") return signature;
  parser.requireFeature("returnTypes");
  parser.advance();
  return { ...signature, returnType: parseTypes(parser, false) };
}

/** The current token is the opening parenthesis or bar. */
export function parseParameters(parser: Parser, closer: ")" | "|"): Signature {
  const { start } = parser;
  let parameters: Parameter[] = NO_ITEMS;
  let blockParameter: BlockParameter | undefined;
  let hasSplat = false;
  let hasDefault = false;
  let hasDoubleSplat = false;
  for (let isDue = openItems(parser, closer); isDue; isDue = acceptComma(parser, closer)) {
    if (blockParameter) {
      parser.fail(parser.span(), { message: "The `&` parameter must be the last one." });
      break;
    }
    const { kind } = parser;
    if (kind === "&") {
      blockParameter = parseBlockParameter(parser);
      continue;
    }
    const parameter = kind === "*" || kind === "**" ? parseSplatParameter(parser) : parseParameter(parser, closer);
    if (!parameter) break;
    if (hasDoubleSplat) parser.report(parameter, { message: "Only an `&` parameter can follow the `**` parameter." });
    else if (hasSplat || hasDefault) checkOrder(parser, parameter, hasSplat, hasDefault);
    hasDoubleSplat ||= parameter.isDoubleSplat === true;
    hasSplat ||= parameter.isSplat;
    hasDefault ||= parameter.defaultValue !== undefined;
    parameters = append(parameters, parameter);
  }
  closeItems(parser, closer);
  return { parameterList: { start, end: parser.previousEnd }, parameters, blockParameter, returnType: undefined };
}

/**
 * Parses a parameter without `*` or `&`, or halts if none starts here. The parameter of a `rescue` has no closer, and
 * takes no default.
 */
export function parseParameter(parser: Parser, closer: ")" | "|" | undefined): Parameter | undefined {
  const { start } = parser;
  let variable = parser.kind === "name" ? parseVariable(parser) : undefined;
  let pattern: Pattern | undefined;
  if (!variable || atPatternOperator(parser, closer)) {
    pattern = parseParameterPattern(parser, closer, variable);
    if (!pattern) return undefined;
    variable = undefined;
  }
  if (parser.kind === "=:") {
    parser.advance();
    pattern ??= variable;
    variable = parseVariable(parser);
  }
  const restriction = parser.accept(":") ? parseRestriction(parser, closer === "|") : undefined;
  const defaultValue = closer && parser.kind === "=" ? parseDefault(parser) : undefined;
  const end = parser.previousEnd;
  const parameter: Parameter = {
    kind: "Parameter",
    start,
    end,
    pattern,
    variable,
    isSplat: false,
    restriction,
    defaultValue,
  };
  if (pattern) declarePattern(parser, pattern);
  if (variable) parser.declare(variable.name);
  return parameter;
}

export function parseVariable(parser: Parser): Variable | undefined {
  const { kind, start, end, value } = parser;
  if (kind !== "name") {
    parser.unexpected("a name");
    return undefined;
  }
  parser.advance();
  return { kind: "Variable", start, end, name: value };
}

/** Between a block's bars, a `|` ends the parameters. */
const atPatternOperator = ({ kind }: Parser, closer: TokenKind | undefined): boolean =>
  joinsPatterns(kind) && kind !== closer;

function parsePatternOperand(parser: Parser): Expression {
  if (["!", "*", "**", "&", ","].includes(parser.kind)) parser.unexpected("a name or a pattern");
  const operand = parseUnary(parser);
  if (operand.kind === "Unary" && toPattern(parser, operand).kind !== "LiteralPattern") {
    parser.report(operand, { message: "In a parameter, only a number may follow `-`.", hint: "Pin it: `<-x>`." });
  }
  return operand;
}

/** Parses one alternative, which may be a range, after its first operand. */
function parseOption(parser: Parser, first: Expression): Pattern {
  let option = first;
  for (let rule = parser.traits.infix; rule && atPatternOperator(parser, "|"); rule = parser.traits.infix) {
    acceptOperator(parser, rule);
    option = joinOperands(parser, rule.operator, option, parsePatternOperand(parser));
  }
  return toPattern(parser, option);
}

/** `variable` is given if the pattern starts with one that has been read already. */
function parseParameterPattern(
  parser: Parser,
  closer: TokenKind | undefined,
  variable: Variable | undefined,
): Pattern | undefined {
  const first = variable ?? parsePatternOperand(parser);
  if (first.start === first.end) return undefined;
  const options = [parseOption(parser, first)];
  while (atPatternOperator(parser, closer)) {
    parser.advance();
    parser.skipNewlines();
    options.push(parseOption(parser, parsePatternOperand(parser)));
  }
  const pattern = options.length === 1 ? options[0] : alternativesPattern(parser, options);
  walkPattern(pattern, (part) => {
    if (part.kind !== "SetterPattern") return;
    parser.report(part, { message: "A parameter cannot call a setter.", hint: "To match its value, pin it: `<a.b>`." });
  });
  return pattern;
}

function parseRestriction(parser: Parser, isBetweenBars: boolean): Types {
  const types = parseTypes(parser, isBetweenBars);
  const isOneConstant = !types.parenthesized && types.paths.length === 1 && types.paths[0].names.length === 1;
  if (!isOneConstant) parser.requireFeature("typeUnions", types);
  return types;
}

export function parseDefault(parser: Parser): Parameter["defaultValue"] {
  parser.requireFeature("defaultArguments");
  parser.advance();
  parser.skipNewlines();
  return parseExpression(parser);
}

function parseSplatParameter(parser: Parser): Parameter | undefined {
  const { start } = parser;
  if (parser.text.startsWith("**", start)) {
    parser.reread("**", start + 2);
    parser.requireFeature("namedArguments");
  }
  const isDoubleSplat = parser.at("**");
  const variable = parseMarkedVariable(parser, isDoubleSplat ? "**" : "*");
  if (!variable) return undefined;
  parser.declare(variable.name);
  const { end } = variable;
  return {
    kind: "Parameter",
    start,
    end,
    pattern: undefined,
    variable,
    isSplat: !isDoubleSplat,
    isDoubleSplat,
    restriction: undefined,
    defaultValue: undefined,
  };
}

function parseBlockParameter(parser: Parser): BlockParameter | undefined {
  const { start } = parser;
  const variable = parseMarkedVariable(parser, "&");
  if (!variable) return undefined;
  if (parser.level.declaredBlockParameters) parser.declare(variable.name);
  const shape = parser.at("(") ? parseShape(parser) : undefined;
  return { kind: "BlockParameter", start, end: parser.previousEnd, variable, shape };
}

function parseMarkedVariable(parser: Parser, mark: "*" | "**" | "&"): Variable | undefined {
  parser.advance();
  if (!parser.at("name") || !parser.isTight()) parser.unexpected(`a name directly after \`${mark}\``);
  const variable = parseVariable(parser);
  if (parser.at(":") || parser.at("=")) {
    const what = parser.at(":") ? "restriction" : "default";
    parser.fail(parser.span(), { message: `A \`${mark}\` parameter takes no ${what}.` });
  }
  return variable;
}

function parseShape(parser: Parser): Name[] {
  parser.requireFeature("blockShapes");
  const names: Name[] = [];
  for (let isDue = openItems(parser, ")"); isDue; isDue = acceptComma(parser, ")")) {
    if (parser.at("name")) names.push(parser.takeName());
    else parser.unexpected("a name", "A block's shape has only names, as in `&block(item, index)`.");
  }
  closeItems(parser, ")");
  return names;
}

function checkOrder(parser: Parser, parameter: Parameter, followsSplat: boolean, followsDefault: boolean): void {
  if (parameter.isSplat) {
    if (followsSplat) parser.report(parameter, { message: "There can be only one `*` parameter." });
  } else if (parameter.defaultValue) {
    if (followsSplat) checkDefaultAfterSplat(parser, parameter);
  } else if (followsDefault && !parameter.isDoubleSplat) {
    const hint = "Give it a default too, or put it first.";
    parser.report(parameter, { message: "A parameter without a default cannot follow one that has one.", hint });
  }
}

/** Such a parameter is passed only by its name. */
function checkDefaultAfterSplat(parser: Parser, parameter: Parameter): void {
  const { level } = parser;
  if (level.namedArguments && labelOf(parameter) !== undefined) return;
  const cure = level.namedArguments
    ? "Or give it a name with `=: name`, by which it is then passed."
    : `From ${releaseWith("namedArguments")} on it can, and is then passed by its name.`;
  const hint = `Put it before the \`*\` parameter. ${cure}`;
  parser.report(parameter, { message: "A parameter with a default cannot follow a splat.", hint });
}

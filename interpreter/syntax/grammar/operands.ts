import { UNDERSCORE } from "../characters.js";
import type { Parser } from "../parser.js";
import type { Expression, Missing } from "../tree.js";
import { atLayout, parseCall, parseIndex, parseInstantiation, parseMethodName, parseValueCall } from "./calls.js";
import { parseLayout, parseList, parseMap } from "./collections.js";
import { parseDateOrTime } from "./dates.js";
import { parseExpression } from "./expressions.js";
import { atDecimal, parseNumber } from "./numbers.js";
import { asPath, parsePin } from "./paths.js";
import { hasSuffix } from "./patterns.js";
import { parseRegex } from "./regexes.js";
import { parseQuotedSymbol, parseString } from "./strings.js";

type Prefix = "!" | "-" | "*";

/** Parses an operand, with the prefix operators before it and the calls and indexes after it. */
export function parseUnary(parser: Parser): Expression {
  if (parser.traits.isPrefix) return parsePrefixed(parser);
  const primary = parser.kind === "name" ? parseBareName(parser) : parsePrimary(parser);
  return parser.traits.isPostfix ? parsePostfix(parser, primary) : primary;
}

function parsePrefixed(parser: Parser): Expression {
  const prefixes: { operator: Prefix; start: number }[] = [];
  while (parser.traits.isPrefix) {
    // Before an operand, `**` is two splats.
    if (parser.at("**")) parser.reread("*", parser.start + 1);
    parser.checkChain(prefixes.push({ operator: parser.kind as Prefix, start: parser.start }));
    parser.advance();
  }
  const sign = prefixes.at(-1)?.operator === "-" && atDecimal(parser) ? prefixes.pop() : undefined;
  const operand = parsePostfix(parser, sign ? parseNumber(parser, sign.start) : parsePrimary(parser));
  const { end } = operand;
  return prefixes.reduceRight(
    (value, { operator, start }): Expression =>
      operator === "*" ? { kind: "Splat", start, end, value } : { kind: "Unary", start, end, operator, value },
    operand,
  );
}

function parsePostfix(parser: Parser, primary: Expression): Expression {
  let operand = primary;
  for (let links = 0; parser.traits.isPostfix; parser.checkChain(++links)) {
    const { kind } = parser;
    if (kind === "." || kind === "&.") {
      if (kind === "&.") parser.requireFeature("safeCalls");
      else if (parser.start === parser.leadingDot) parser.requireFeature("leadingDots");
      parser.advance();
      parser.skipNewlines();
      const call = parseCall(parser, operand, parseMethodName(parser, true));
      operand = kind === "." ? call : { ...call, isSafe: true };
    } else if (kind === "[") {
      operand = parseIndex(parser, operand);
    } else if (kind === "(" && !startsElement(parser)) {
      operand = parseValueCall(parser, operand);
    } else {
      const type = kind === "{" && atLayout(parser, operand) ? asPath(operand) : undefined;
      if (!type) return operand;
      operand = parseLayout(parser, type);
    }
  }
  return operand;
}

/** Whether a `(` starts the next element. In a release that cannot call values, `[1 (2)]` is a List of two elements. */
function startsElement(parser: Parser): boolean {
  return !parser.level.valueCalls && !parser.isTight() && parser.isDirectlyIn("list");
}

function parsePrimary(parser: Parser): Expression {
  const { kind, start, end, value } = parser;
  switch (kind) {
    case "name":
      return parseBareName(parser);
    case "integer":
    case "float":
      return parseNumber(parser);
    case '"':
      return parseString(parser);
    case "constant":
      return parseDateOrTime(parser) ?? take(parser, { kind: "Constant", start, end, name: value });
    case "instanceVariable":
      return take(parser, { kind: "InstanceVariable", start, end, name: value });
    case "symbol":
      return take(parser, { kind: "Symbol", start, end, value });
    case "[":
      return parseList(parser);
    case "{":
      return parseMap(parser);
    case "(":
      return parseParenthesized(parser);
    case "%":
      return parseInstantiation(parser);
    case "nil":
      return take(parser, { kind: "Nil", start, end });
    case "true":
    case "false":
      return take(parser, { kind: "Boolean", start, end, value: kind === "true" });
    case "self":
      return take(parser, { kind: "Self", start, end });
    case "<":
      return parsePin(parser);
    case ':"':
      return parseQuotedSymbol(parser);
    case "/":
    case "/=":
      return parseRegex(parser);
    case "__FILE__":
    case "__LINE__":
    case "__DIR__":
      return take(parser, { kind: "MagicConstant", start, end, name: kind });
    default:
      parser.reportGap("a value");
      return parser.missing();
  }
}

/** Halts because no value starts at the current token, and returns the node that stands for that value. */
export function missingValue(parser: Parser): Missing {
  parser.unexpected("a value");
  return parser.missing();
}

function take(parser: Parser, node: Expression): Expression {
  parser.advance();
  return node;
}

export function parseBareName(parser: Parser): Expression {
  const { value: text, start, end } = parser;
  parser.advance();
  const { declared } = parser;
  const isVariable =
    parser.kind !== "(" &&
    (declared.has(text) || text.charCodeAt(0) === UNDERSCORE || isTentativeVariable(parser, text));
  return isVariable ? { kind: "Variable", start, end, name: text } : parseCall(parser, undefined, { text, start, end });
}

/** A tentative name stays a call wherever reading it as a variable would change which errors are found. */
function isTentativeVariable(parser: Parser, name: string): boolean {
  return parser.declared.hasTentative(name) && !parser.traits.startsBlock && !hasSuffix(name);
}

function parseParenthesized(parser: Parser): Expression {
  const { start } = parser;
  parser.open("brackets", ")");
  parser.skipNewlines();
  const value = parseExpression(parser);
  parser.skipNewlines();
  if (parser.at(";") || parser.at(",")) parser.unexpected("`)`", "Parentheses hold exactly one expression.");
  parser.close();
  return { kind: "Parenthesized", start, end: parser.previousEnd, value };
}

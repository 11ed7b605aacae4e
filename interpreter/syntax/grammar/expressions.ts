import type { Parser } from "../parser.js";
import type { Expression } from "../tree.js";
import { parseFn, parseMatch } from "./blocks.js";
import { parseCapture } from "./calls.js";
import { parseConditional, parseLoop } from "./control-flow.js";
import { parseDef, parseModule, parseType } from "./definitions.js";
import { parseDocumented } from "./doc-comments.js";
import { parseOperators } from "./operators.js";

export function parseExpression(parser: Parser): Expression {
  return parseNonOperand(parser) ?? parseOperators(parser, parseNonOperand);
}

/** Parses one of the expressions that are no operands, if one starts here. */
function parseNonOperand(parser: Parser): Expression | undefined {
  if (parser.docs) return parseDocumented(parser, parseExpression);
  if (!parser.traits.startsNonOperand) return undefined;
  const { kind, start } = parser;
  switch (kind) {
    case "def":
    case "defstatic":
      return parseDef(parser);
    case "when":
    case "unless":
      return parseConditional(parser);
    case "while":
    case "until":
      return parseLoop(parser, kind);
    case "fn":
      return parseFn(parser);
    case "match":
      return parseMatch(parser);
    case "deftype":
      return parseType(parser);
    case "defmodule":
      return parseModule(parser);
    case "&":
      return parseCapture(parser);
    case "include":
    case "extend":
    case "require": {
      parser.advance();
      const value = parser.prefixedExpression();
      const { end } = value;
      return kind === "require"
        ? { kind: "Require", start, end, value }
        : { kind: "Mixin", start, end, keyword: kind, value };
    }
    default:
      return undefined;
  }
}

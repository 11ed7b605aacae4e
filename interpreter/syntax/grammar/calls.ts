import type { Problem } from "../diagnostic.js";
import { hintForSpelling } from "../errors/foreign-spellings.js";
import type { Parser } from "../parser.js";
import { isKeyword, type TokenKind } from "../tokens.js";
import type {
  Arguments,
  Block,
  Call,
  Capture,
  DoubleSplat,
  Expression,
  Index,
  Instantiation,
  Name,
  NamedArgument,
  SymbolLiteral,
  ValueCall,
} from "../tree.js";
import { parseBlock } from "./blocks.js";
import { parseAfterPrefix, parseExpression } from "./expressions.js";
import { acceptComma, append, closeItems, NO_ITEMS, openItems } from "./items.js";
import { asPath, parsePathOrPin } from "./paths.js";

const POSITIONAL_AFTER_NAMED: Problem = {
  message: "A positional argument cannot follow a named one.",
  hint: "Put it before the named arguments, or give it its name too.",
};

const NO_ARGUMENTS: Arguments = { argumentList: undefined, args: [], block: undefined };

/** Parses the name after a `.` or `def`. A keyword there is an error, but is taken as the name that was meant. */
export function parseMethodName(parser: Parser, isCall = false): Name {
  if (parser.kind === "name" || parser.kind === "constant") return parser.takeName();
  if (parser.at("match")) {
    parser.requireFeature("matchAsMethodName");
  } else {
    if (!isKeyword(parser.kind) || parser.previousKind === "newline") {
      if (isCall) parser.reportGap("a method's name");
      else parser.unexpected("a method's name");
      return parser.missingName();
    }
    parser.report(parser.span(), {
      message: `\`${parser.value}\` is a keyword, so it cannot name a method.`,
      hint: (parser.previousKind === "." && hintForSpelling(parser, parser.start)) || "Choose another name.",
    });
  }
  parser.reread("name", parser.end);
  return parser.takeName();
}

/** Parses the arguments and the block that follow a name. */
export function parseCall(parser: Parser, receiver: Expression | undefined, name: Name): Call {
  const start = receiver ? receiver.start : name.start;
  const hasParentheses = parser.kind === "(";
  const { argumentList, args, block } = hasParentheses ? parseArguments(parser, ")") : NO_ARGUMENTS;
  const end = parser.previousEnd;
  const call: Call = { kind: "Call", start, end, receiver, name, hasParentheses, argumentList, args, block };
  if (!parser.atBlock() || (atLayout(parser, call) && asPath(call))) return call;
  const inline = parseInlineBlock(parser, block);
  return { kind: "Call", start, end: inline.end, receiver, name, hasParentheses, argumentList, args, block: inline };
}

export function parseValueCall(parser: Parser, callee: Expression): ValueCall {
  parser.requireFeature("valueCalls");
  const { argumentList, args, block } = parseArguments(parser, ")");
  return { kind: "ValueCall", start: callee.start, end: parser.previousEnd, callee, argumentList, args, block };
}

export function parseIndex(parser: Parser, receiver: Expression): Index {
  const { start } = parser;
  let args: Expression[] = NO_ITEMS;
  openItems(parser, "]");
  do args = append(args, parseExpression(parser));
  while (acceptComma(parser, "]"));
  closeItems(parser, "]");
  return {
    kind: "Index",
    start: receiver.start,
    end: parser.previousEnd,
    receiver,
    argumentList: { start, end: parser.previousEnd },
    args,
  };
}

export function parseInstantiation(parser: Parser): Instantiation {
  const { start } = parser;
  parser.advance();
  if (!parser.isTight()) parser.unexpected("a type directly after `%`", "An instance is made with `%Type{arguments}`.");
  const type = parsePathOrPin(parser);
  if (type.kind === "Path" && type.names.length > 1) parser.requireFeature("instantiationPaths", type);
  if (!parser.at("{")) parser.unexpected("`{`", "An instance is made with braces: `%Type{arguments}`.");
  const { argumentList, args, block: captured } = parser.isHalted ? NO_ARGUMENTS : parseArguments(parser, "}");
  const block = parser.atBlock() ? parseInlineBlock(parser, captured) : captured;
  return { kind: "Instantiation", start, end: parser.previousEnd, type, argumentList, args, block };
}

export function parseCapture(parser: Parser): Capture {
  const { start } = parser;
  parser.requireFeature("captures");
  parser.advance();
  const value = parseOperatorSymbol(parser) ?? parseAfterPrefix(parser);
  return { kind: "Capture", start, end: value.end, value };
}

const OPERATOR_SYMBOL = /:(\*\*|\[\]|[<>=!]=|[-+*/%<>])/y;

/** An operator is a Symbol only after `&`, as in `&:+`. */
function parseOperatorSymbol(parser: Parser): SymbolLiteral | undefined {
  const { start } = parser;
  OPERATOR_SYMBOL.lastIndex = start;
  const value = parser.at("invalid") ? OPERATOR_SYMBOL.exec(parser.text)?.[1] : undefined;
  if (value === undefined) return undefined;
  parser.reread("symbol", OPERATOR_SYMBOL.lastIndex);
  parser.requireFeature("symbolCaptures");
  parser.advance();
  return { kind: "Symbol", start, end: parser.previousEnd, value };
}

/** Whether the `{` after an operand starts the entries of a layout pattern, given that the operand is a path. */
export function atLayout(parser: Parser, operand: Expression): boolean {
  if (!parser.at("{") || !parser.isTight() || !parser.atBlock()) return false;
  if (!parser.isKeyAt(parser.end)) {
    // After a dotted path, `{name}` is a block until it turns out to be in a pattern; see `asShortLayout`.
    const sign = parser.signAfterShortKey(parser.end);
    return sign === "," || (sign !== undefined && operand.kind === "Constant");
  }
  // In a release without layouts, `[A{k: 1}]` is a List of two elements.
  return parser.level.layouts || operand.kind !== "Constant" || !parser.isDirectlyIn("list");
}

function parseInlineBlock(parser: Parser, captured: Arguments["block"]): Block {
  if (captured) {
    parser.report(parser.span(), {
      message: "This call already has a block: its `&` argument.",
      hint: "To pass that function as a plain argument, write `(&name)`.",
    });
  }
  return parseBlock(parser);
}

function parseArguments(parser: Parser, closer: TokenKind): Arguments {
  const { start } = parser;
  let args: Expression[] = NO_ITEMS;
  let block: Capture | undefined;
  /** This is set from the first named argument on. */
  let names: Set<string> | undefined;
  for (let isDue = openItems(parser, closer); isDue; isDue = acceptComma(parser, closer)) {
    if (block) {
      parser.report(parser.span(), {
        message: "An `&` argument is the call's block, so it must come last.",
        hint: "To pass a function as a plain argument, write `(&name)`.",
      });
    }
    if (parser.kind === "&") {
      block = parseCapture(parser);
      continue;
    }
    block = undefined;
    const isNamed = atNamedArgument(parser);
    if (isNamed) names ??= new Set();
    else if (names) parser.report(parser.span(), POSITIONAL_AFTER_NAMED);
    args = append(args, names && isNamed ? parseNamedArgument(parser, names) : parseExpression(parser));
  }
  closeItems(parser, closer);
  return { argumentList: { start, end: parser.previousEnd }, args, block };
}

function atNamedArgument(parser: Parser): boolean {
  return parser.kind === "**" || (parser.isColonAt(parser.end) && (parser.kind === "name" || isKeyword(parser.kind)));
}

/** `names` has the names of the arguments before this one. */
function parseNamedArgument(parser: Parser, names: Set<string>): NamedArgument | DoubleSplat {
  const { start } = parser;
  parser.requireFeature("namedArguments");
  if (parser.accept("**")) {
    const value = parseAfterPrefix(parser);
    return { kind: "DoubleSplat", start, end: value.end, value };
  }
  parser.reread("name", parser.end);
  const name = parser.takeName();
  if (names.has(name.text)) {
    parser.report(name, { message: `The argument \`${name.text}:\` is given twice.`, hint: "Remove one of the two." });
  }
  names.add(name.text);
  parser.advance();
  parser.skipNewlines();
  const value = parseExpression(parser);
  return { kind: "NamedArgument", start, end: value.end, name, value };
}

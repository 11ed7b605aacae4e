import { closeBody } from "../errors/unclosed.js";
import type { Parser } from "../parser.js";
import type { Arm, Body, Conditional, Expression, Jump, Loop, Raise, Span } from "../tree.js";
import { parseAfterPrefix, parseExpression } from "./expressions.js";
import { append, NO_ITEMS } from "./items.js";
import { checkpoint, endHead, isNothing } from "./recovery.js";
import { parseBody } from "./statements.js";

export function parseConditional(parser: Parser): Conditional {
  const { start } = parser;
  let arms: Arm[] = NO_ITEMS;
  parser.enter("conditional", "end");
  while (parser.traits.isCondition) {
    parser.checkChain(arms.length);
    arms = append(arms, parseArm(parser));
  }
  let elseKeyword: Span | undefined;
  let otherwise: Body | undefined;
  while (parser.at("else")) {
    if (otherwise) parser.report(parser.span(), { message: "This conditional already has an `else`." });
    elseKeyword = parser.span();
    parser.advance();
    endHead(parser, checkpoint(parser));
    otherwise = parseBody(parser);
  }
  closeBody(parser);
  return { kind: "Conditional", start, end: parser.previousEnd, arms, elseKeyword, otherwise };
}

export function parseLoop(parser: Parser, keyword: Loop["keyword"]): Loop {
  const { start } = parser;
  parser.open("loop", "end");
  const { condition } = parseCondition(parser);
  const body = parseBody(parser);
  closeBody(parser);
  return { kind: "Loop", start, end: parser.previousEnd, keyword, condition, body };
}

export function parseJump(parser: Parser): Jump | Raise {
  const { start } = parser;
  const keyword = parser.kind as Jump["keyword"] | "raise";
  parser.advance();
  if (keyword === "raise") {
    if (parser.traits.isTerminator)
      parser.unexpected("the value to raise", "To raise an error again, name it: `rescue error`.");
    const value = parser.isHalted ? parser.missing() : parseAfterPrefix(parser);
    return { kind: "Raise", start, end: value.end, value };
  }
  const value = atJumpValue(parser) ? parseAfterPrefix(parser) : undefined;
  return { kind: "Jump", start, end: parser.previousEnd, keyword, value };
}

function atJumpValue(parser: Parser): boolean {
  if (parser.traits.isTerminator || parser.traits.isCloser) return false;
  if (!parser.traits.isCondition) return true;
  // There are no suffix conditions directly inside brackets, so there a conditional is still the value.
  if (parser.level.suffixConditions) return parser.isDirectlyIn("brackets") || parser.isDirectlyIn("list");
  parser.conditionalAfterJump ??= parser.span();
  return true;
}

function parseArm(parser: Parser): Arm {
  const { start } = parser;
  const keyword = parser.at("when") ? "when" : "unless";
  parser.advance();
  const { condition, headEnd } = parseCondition(parser);
  const body = parseBody(parser, headEnd);
  return { kind: "Arm", start, end: parser.previousEnd, keyword, condition, body };
}

/** Parses the rest of the head of an arm or loop. `headEnd` lies past the condition if recovery has skipped text. */
function parseCondition(parser: Parser): { condition: Expression; headEnd: number } {
  const keywordEnd = parser.previousEnd;
  const before = checkpoint(parser);
  const condition = parseExpression(parser);
  if (parser.at("do")) {
    // The `do` is taken here, because recovery would read it as a block with an `end` of its own.
    parser.report(parser.span(), { message: "No `do` follows a condition.", hint: "Start the body on a new line." });
    parser.advance();
  }
  if (endHead(parser, before)) return { condition, headEnd: condition.end };
  return {
    condition: isNothing(condition) ? parser.missingFrom(keywordEnd) : condition,
    headEnd: parser.previousEnd,
  };
}

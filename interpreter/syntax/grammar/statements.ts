import { isUpperCase } from "../characters.js";
import { endsBody, reportStrayCloser } from "../errors/unclosed.js";
import type { Parser } from "../parser.js";
import type { Body, Expression } from "../tree.js";
import { parseOrphanedClauses } from "./blocks.js";
import { parseImplements, parseProtocol, parseStruct } from "./contracts.js";
import { parsePrivateDef } from "./definitions.js";
import { parseDocumented, parseExpression } from "./expressions.js";
import { append, NO_ITEMS } from "./items.js";
import { parseDeclaration, parseRecord } from "./records.js";
import { isNothing, recover } from "./recovery.js";

/**
 * Parses statements up to a token that ends the body. After an error it resumes with the next statement. `armHeadEnd`
 * is given for the body of an arm, which the next `when` or `unless` ends too.
 */
export function parseBody(parser: Parser, armHeadEnd?: number): Body {
  let statements: Expression[] = NO_ITEMS;
  const { previousEnd } = parser;
  for (;;) {
    if (parser.kind === "newline") parser.advance();
    const { traits, start } = parser;
    if ((traits.isCloser || traits.isCondition) && atBodyEnd(parser, armHeadEnd)) break;
    const depth = parser.openers.length;
    const { gapCount } = parser;
    let statement = parser.docs ? parseDocumented(parser, parsePlainStatement) : parsePlainStatement(parser);
    if (parser.traits.isCondition) statement = parseSuffixCondition(parser, statement, armHeadEnd);
    const isPartial = parser.isHalted;
    if (isPartial || parser.gapCount > gapCount) parser.notePartial(start);
    parser.gapCount = gapCount;
    if (parser.traits.isTerminator) parser.advance();
    else if (!isPartial) expectBodyEnd(parser, armHeadEnd);
    if (parser.isHalted) {
      recover(parser, { start, depth });
      if (isPartial && isNothing(statement)) statement = parser.missingFrom(start);
      parser.accept(";");
    }
    statements = append(statements, statement);
  }
  if (statements.length === 0) return { kind: "Body", start: previousEnd, end: previousEnd, statements };
  return { kind: "Body", start: statements[0].start, end: statements[statements.length - 1].end, statements };
}

function atBodyEnd(parser: Parser, armHeadEnd: number | undefined): boolean {
  if (parser.traits.isCloser) return endsBody(parser);
  return armHeadEnd !== undefined && parser.traits.isCondition;
}

function expectBodyEnd(parser: Parser, armHeadEnd: number | undefined): void {
  // If recovery from an error inside the statement has already taken the line feed, the statement has ended.
  if (!atBodyEnd(parser, armHeadEnd) && parser.previousKind !== "newline")
    parser.unexpected("the end of the statement");
}

/** The current token is a `when` or `unless`, which may or may not belong to the statement before it. */
function parseSuffixCondition(parser: Parser, statement: Expression, armHeadEnd: number | undefined): Expression {
  if (parser.previousKind === "newline" || startsNextArm(parser, armHeadEnd)) return statement;

  parser.requireFeature("suffixConditions");
  const keyword = parser.at("when") ? "when" : "unless";
  parser.advance();
  const condition = parseExpression(parser);
  if (parser.traits.isCondition) {
    parser.fail(parser.span(), {
      message: "A statement takes only one suffix condition.",
      hint: "Join the conditions with `&&`.",
    });
  }
  return { kind: "SuffixConditional", start: statement.start, end: condition.end, statement, keyword, condition };
}

/** Whether the `when` or `unless` after a statement is the next arm, rather than that statement's condition. */
function startsNextArm(parser: Parser, armHeadEnd: number | undefined): boolean {
  if (armHeadEnd === undefined) return false;
  return !parser.level.suffixConditions || parser.source.lineAt(armHeadEnd) === parser.source.lineAt(parser.start);
}

function parsePlainStatement(parser: Parser): Expression {
  const { kind, value } = parser;
  if (kind === "name") {
    if (value === "protocol" && isBeforeConstant(parser)) return parseProtocol(parser);
    if (value === "implements" && isBeforeConstant(parser)) return parseImplements(parser);
    if (value === "struct" && isBeforeMap(parser)) return parseStruct(parser);
    if (value === "defrecord" && isBeforeConstant(parser)) return parseRecord(parser);
    if (value === "private" && isBeforeDef(parser)) return parsePrivateDef(parser);
  } else if (kind === "instanceVariable") {
    if (parser.isColonAt(parser.skipBlanks(parser.end))) return parseDeclaration(parser);
  } else if (kind === "->") {
    return parseOrphanedClauses(parser);
  } else if (parser.traits.isCloser) {
    reportStrayCloser(parser);
    return parser.missing();
  }
  return parseExpression(parser);
}

function isBeforeConstant(parser: Parser): boolean {
  return isUpperCase(parser.text.charCodeAt(parser.skipBlanks(parser.end)));
}

function isBeforeDef({ text, end }: Parser): boolean {
  const keyword = /[ \t]+def(static)?(?![\w?!])/y;
  keyword.lastIndex = end;
  return keyword.test(text);
}

function isBeforeMap(parser: Parser): boolean {
  const next = parser.skipBlanks(parser.end);
  return parser.text[next] === "{" && parser.isKeyAt(next + 1);
}

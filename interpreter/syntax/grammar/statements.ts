import { isUpperCase } from "../characters.js";
import { checkpoint, recover } from "../errors/recovery.js";
import { endsBody, reportStrayCloser } from "../errors/unclosed.js";
import type { Parser } from "../parser.js";
import { isCloser } from "../tokens.js";
import type { Body, Expression } from "../tree.js";
import { append } from "./append.js";
import { parseOrphanedClauses } from "./blocks.js";
import { parseImplements, parseProtocol, parseStruct } from "./contracts.js";
import { parseDocumented } from "./doc-comments.js";
import { parseExpression } from "./expressions.js";

/** Parses statements up to a token that ends the body. After an error it resumes with the next statement. */
export function parseBody(parser: Parser, armHeadEnd?: number): Body {
  let statements: Expression[] = [];
  const start = parser.previousEnd;
  for (parser.skipNewlines(); !atBodyEnd(parser, armHeadEnd); parser.skipNewlines()) {
    const before = checkpoint(parser);
    let statement: Expression | undefined;
    try {
      statement = parseStatement(parser, armHeadEnd);
      finishStatement(parser, armHeadEnd);
    } catch (error) {
      recover(parser, before, error);
      statement ??= parser.missingFrom(before.start);
      parser.accept(";");
    }
    statements = append(statements, statement);
  }
  if (statements.length === 0) return { kind: "Body", start, end: start, statements };
  return { kind: "Body", start: statements[0].start, end: statements[statements.length - 1].end, statements };
}

function atBodyEnd(parser: Parser, armHeadEnd: number | undefined): boolean {
  if (isCloser(parser.kind)) return endsBody(parser);
  return armHeadEnd !== undefined && atCondition(parser);
}

function atCondition({ kind }: Parser): boolean {
  return kind === "when" || kind === "unless";
}

function finishStatement(parser: Parser, armHeadEnd: number | undefined): void {
  if (parser.atTerminator()) {
    parser.advance();
  } else if (!atBodyEnd(parser, armHeadEnd) && parser.previousKind !== "newline") {
    // The line feed is behind us only where recovery from an error inside the statement has taken it.
    parser.unexpected("the end of the statement");
  }
}

function parseStatement(parser: Parser, armHeadEnd: number | undefined): Expression {
  const statement = parser.docs ? parseDocumented(parser, parsePlainStatement) : parsePlainStatement(parser);
  if (!atCondition(parser) || parser.previousKind === "newline" || startsNextArm(parser, armHeadEnd)) return statement;

  parser.requireFeature("suffixConditions");
  const keyword = parser.at("when") ? "when" : "unless";
  parser.advance();
  const condition = parseExpression(parser);
  if (atCondition(parser)) {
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
  if (parser.at("name")) {
    if (parser.value === "protocol" && isBeforeConstant(parser)) return parseProtocol(parser);
    if (parser.value === "implements" && isBeforeConstant(parser)) return parseImplements(parser);
    if (parser.value === "struct" && isBeforeMap(parser)) return parseStruct(parser);
  } else if (parser.at("->")) {
    return parseOrphanedClauses(parser);
  } else if (isCloser(parser.kind)) {
    reportStrayCloser(parser);
  }
  return parseExpression(parser);
}

function isBeforeConstant(parser: Parser): boolean {
  return isUpperCase(parser.text.charCodeAt(parser.skipBlanks(parser.end)));
}

function isBeforeMap(parser: Parser): boolean {
  const next = parser.skipBlanks(parser.end);
  return parser.text[next] === "{" && parser.isKeyAt(next + 1);
}

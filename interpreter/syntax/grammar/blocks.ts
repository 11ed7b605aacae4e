// Blocks, the clauses of `fn` and `match`, and the `rescue` and `ensure` that they share with `def`.

import { DeclaredNames } from "../declared-names.js";
import { closeBody } from "../errors/unclosed.js";
import { isInMatchCall } from "../errors/unexpected.js";
import type { Parser } from "../parser.js";
import type { Block, Body, Callable, Expression, Fn, Guard, Match, Missing, Rescue, Signature, Span } from "../tree.js";
import { parseExpression } from "./expressions.js";
import { append, NO_ITEMS } from "./items.js";
import { NO_SIGNATURE, parseParameter, parseParameters, parseSignature, parseVariable } from "./parameters.js";
import { checkpoint, endHead, isNothing, recover, recoverFromHead } from "./recovery.js";
import { parseBody } from "./statements.js";

type Guarded = Pick<Callable, "body" | "rescues" | "ensureKeyword" | "ensure">;

const CLAUSE_FORM = "A clause is `->(parameters) { body }`.";

export function parseBlock(parser: Parser): Block {
  const { start } = parser;
  const mark = parser.declared.mark();
  const opener = parser.span();
  const style = openBlock(parser);
  const before = checkpoint(parser);
  const signature = parser.at("|") ? parseParameters(parser, "|") : NO_SIGNATURE;
  if (style === "do") parser.expectTerminator();
  if (parser.isHalted) recoverFromHead(parser, before);
  const guarded = parseGuarded(parser);
  parser.declared.forgetSince(mark);
  return makeBlock(start, parser.previousEnd, style, opener, signature, undefined, guarded);
}

/** Parses the guard after a clause's head, if there is one. */
export function parseGuard(parser: Parser): Guard | undefined {
  if (!parser.traits.isCondition) return undefined;
  const { start } = parser;
  const keyword = parser.at("when") ? "when" : "unless";
  parser.requireFeature("guards");
  parser.advance();
  const condition = parseExpression(parser);
  if (parser.traits.isCondition) {
    parser.fail(parser.span(), { message: "A clause takes only one guard.", hint: "Join the conditions with `&&`." });
  }
  return { kind: "Guard", start, end: condition.end, keyword, condition };
}

/** Parses the body of the innermost opener, its `rescue` and `ensure` clauses if it takes them, and its closer. */
export function parseGuarded(parser: Parser, isClause = false): Guarded {
  const body = parseBody(parser);
  let rescues: Rescue[] = NO_ITEMS;
  let ensureKeyword: Span | undefined;
  let ensure: Guarded["ensure"];
  while ((parser.kind === "rescue" || parser.kind === "ensure") && parser.isDirectlyIn("guarded")) {
    if (isClause) parser.requireFeature("guardedFnClauses");
    if (ensure) {
      const hint = "A function has any number of `rescue` clauses, and then one `ensure`.";
      parser.report(parser.span(), { message: `\`${parser.kind}\` cannot follow \`ensure\`.`, hint });
    }
    if (parser.at("ensure")) {
      ensureKeyword = parser.span();
      parser.advance();
      endHead(parser, checkpoint(parser));
      ensure = parseBody(parser);
    } else {
      const rescue = parseRescue(parser);
      if (!ensure) rescues = append(rescues, rescue);
    }
  }
  closeBody(parser);
  return { body, rescues, ensureKeyword, ensure };
}

export function parseFn(parser: Parser): Fn {
  const { start } = parser;
  parser.open("function", "end");
  const clauses = parseClauses(parser);
  return { kind: "Fn", start, end: parser.previousEnd, clauses };
}

export function parseMatch(parser: Parser): Match | Missing {
  const { start } = parser;
  parser.open("function", "end");
  const before = checkpoint(parser);
  const subjects: Expression[] = [];
  do subjects.push(parseExpression(parser));
  while (parser.accept(","));
  const isHeadWhole = endHead(parser, before);
  if (isHeadWhole) parser.skipNewlines();
  if (!parser.at("->") && (!isHeadWhole || isInMatchCall(parser))) {
    if (isHeadWhole) parser.reportUnexpected("a clause");
    // No `end` is looked for, as the `match` may have been meant as a name.
    parser.openers.pop();
    if (isNothing(subjects[0])) return parser.missingFrom(start);
    parser.notePartial(start);
    return { kind: "Match", start, end: parser.previousEnd, subjects, clauses: [] };
  }
  const clauses = parseClauses(parser);
  return { kind: "Match", start, end: parser.previousEnd, subjects, clauses };
}

/**
 * Skips clauses that have no `fn` or `match` before them, as in a release that lacks the keyword, with one error for
 * them all.
 */
export function parseOrphanedClauses(parser: Parser): Missing {
  const { start } = parser;
  if (!parser.hasErrorOnLine(parser.source.lineAt(parser.previousEnd))) parser.reportUnexpected("a value");
  parser.enter("foreign", "end");
  parseClauses(parser);
  return parser.missingFrom(start);
}

function openBlock(parser: Parser): Block["style"] {
  const isDo = parser.at("do");
  parser.open(isDo ? "guarded" : "function", isDo ? "end" : "}");
  return isDo ? "do" : "braces";
}

function parseRescue(parser: Parser): Rescue {
  const { start } = parser;
  const mark = parser.declared.mark();
  parser.advance();
  const before = checkpoint(parser);
  if (parser.traits.isCondition) parser.unexpected("a name", "A guard follows a parameter: `rescue error when …`.");
  const parameter = parser.traits.isTerminator ? undefined : parseParameter(parser, undefined);
  let cause: Rescue["cause"];
  if (parser.at(",")) {
    parser.requireFeature("rescueCause");
    parser.advance();
    if (parser.at("constant")) parser.unexpected("a name", "To rescue several types, write `rescue error : A | B`.");
    cause = parseVariable(parser);
    if (cause) parser.declare(cause.name);
  }
  const guard = parseGuard(parser);
  endHead(parser, before);
  const body = parseBody(parser);
  parser.declared.forgetSince(mark);
  return { kind: "Rescue", start, end: parser.previousEnd, parameter, cause, guard, body };
}

/** Parses the clauses of the innermost `fn` or `match`, and its `end`. */
function parseClauses(parser: Parser): Block[] {
  let clauses: Block[] = NO_ITEMS;
  parser.skipNewlines();
  if (!parser.at("->")) {
    parser.unexpected("a clause", CLAUSE_FORM);
    return clauses;
  }
  for (; parser.at("->") || isAmongClauses(parser); parser.skipNewlines()) {
    const before = checkpoint(parser);
    if (parser.at("->")) clauses = append(clauses, parseClause(parser));
    else parser.unexpected("a clause or `end`");
    if (parser.isHalted) {
      parser.notePartial(before.start);
      recover(parser, before);
    }
  }
  closeBody(parser);
  return clauses;
}

/** Whether what follows a clause is misplaced, rather than the next statement after an `end` that is missing. */
function isAmongClauses(parser: Parser): boolean {
  if (parser.traits.isCloser) return false;
  const { source, openers, start, previousKind } = parser;
  return (
    previousKind !== "newline" || source.indentationAt(start) > source.indentationAt(openers[openers.length - 1].start)
  );
}

function parseClause(parser: Parser): Block {
  const { start, declared, guardDepth } = parser;
  parser.advance();
  if (!parser.at("(")) parser.unexpected("`(`", `${CLAUSE_FORM} Without parameters, it starts \`->()\`.`);
  parser.declared = new DeclaredNames();
  const signature = parseSignature(parser);
  parser.guardDepth = parser.openers.length;
  const guard = parseGuard(parser);
  parser.guardDepth = guardDepth;
  if (!parser.at("{") && !parser.at("do")) parser.unexpected("`{` or `do`", CLAUSE_FORM);
  const opener = parser.isHalted ? undefined : parser.span();
  const style = opener ? openBlock(parser) : "braces";
  const guarded = opener ? parseGuarded(parser, true) : missingBody(parser);
  parser.declared = declared;
  return makeBlock(start, parser.previousEnd, style, opener, signature, guard, guarded);
}

/** Returns the empty body of a clause that an error cut short before its `{` or `do`. */
function missingBody({ previousEnd }: Parser): Guarded {
  const body: Body = { kind: "Body", start: previousEnd, end: previousEnd, statements: [] };
  return { body, rescues: NO_ITEMS, ensureKeyword: undefined, ensure: undefined };
}

function makeBlock(
  start: number,
  end: number,
  style: Block["style"],
  opener: Span | undefined,
  signature: Signature,
  guard: Guard | undefined,
  guarded: Guarded,
): Block {
  const { parameterList, parameters, blockParameter, returnType } = signature;
  const { body, rescues, ensureKeyword, ensure } = guarded;
  return {
    kind: "Block",
    start,
    end,
    style,
    opener,
    parameterList,
    parameters,
    blockParameter,
    returnType,
    guard,
    body,
    rescues,
    ensureKeyword,
    ensure,
  };
}

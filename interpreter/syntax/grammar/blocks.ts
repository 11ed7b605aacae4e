// Blocks, the clauses of `fn` and `match`, and the `rescue` and `ensure` that they share with `def`.

import { DeclaredNames } from "../declared-names.js";
import { closeBody } from "../errors/unclosed.js";
import type { Parser } from "../parser.js";
import type { Block, Callable, Expression, Fn, Match, Missing, Rescue, Signature, Span } from "../tree.js";
import { parseExpression } from "./expressions.js";
import { append } from "./items.js";
import { NO_SIGNATURE, parseParameter, parseParameters, parseSignature, parseVariable } from "./parameters.js";
import { attempt, checkpoint, endHead, recover } from "./recovery.js";
import { parseBody } from "./statements.js";

type Guarded = Pick<Callable, "body" | "rescues" | "ensureKeyword" | "ensure">;

const NO_RESCUES: Rescue[] = [];

const CLAUSE_FORM = "A clause is `->(parameters) { body }`.";

export function parseBlock(parser: Parser): Block {
  const { start } = parser;
  const mark = parser.declared.mark();
  const opener = parser.span();
  const style = openBlock(parser);
  const signature = attempt(parser, style === "do" ? parseDoHead : parseBars) ?? NO_SIGNATURE;
  const guarded = parseGuarded(parser);
  parser.declared.forgetSince(mark);
  return makeBlock(start, parser.previousEnd, style, opener, signature, guarded);
}

/** The body of the innermost opener, its `rescue` and `ensure` clauses if it takes them, and its closer. */
export function parseGuarded(parser: Parser, isClause = false): Guarded {
  const body = parseBody(parser);
  let rescues: Rescue[] = NO_RESCUES;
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
      endHead(parser);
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
  const subjects = attempt(parser, parseSubjects);
  if (!subjects && !parser.at("->")) {
    // It was probably meant as a name, and so has no `end`.
    parser.openers.pop();
    return parser.missingFrom(start);
  }
  const clauses = parseClauses(parser);
  return { kind: "Match", start, end: parser.previousEnd, subjects: subjects ?? [], clauses };
}

/** Clauses without a `fn` or `match` before them, as in a release that lacks the keyword. They make one error in all. */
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

function parseBars(parser: Parser): Signature {
  return parser.at("|") ? parseParameters(parser, "|") : NO_SIGNATURE;
}

function parseDoHead(parser: Parser): Signature {
  const signature = parseBars(parser);
  parser.expectTerminator();
  return signature;
}

function parseRescue(parser: Parser): Rescue {
  const { start } = parser;
  const mark = parser.declared.mark();
  parser.advance();
  const head = attempt(parser, parseRescueHead);
  const body = parseBody(parser);
  parser.declared.forgetSince(mark);
  return { kind: "Rescue", start, end: parser.previousEnd, parameter: head?.parameter, cause: head?.cause, body };
}

function parseRescueHead(parser: Parser): Pick<Rescue, "parameter" | "cause"> {
  const parameter = parser.traits.isTerminator ? undefined : parseParameter(parser, undefined);
  let cause: Rescue["cause"];
  if (parser.at(",")) {
    parser.requireFeature("rescueCause");
    parser.advance();
    if (parser.at("constant")) parser.unexpected("a name", "To rescue several types, write `rescue error : A | B`.");
    cause = parseVariable(parser);
    parser.declared.add(cause.name);
  }
  parser.expectTerminator();
  return { parameter, cause };
}

function parseSubjects(parser: Parser): Expression[] {
  const subjects: Expression[] = [];
  do subjects.push(parseExpression(parser));
  while (parser.accept(","));
  parser.expectTerminator();
  return subjects;
}

/** The clauses of the innermost opener, and its `end`. */
function parseClauses(parser: Parser): Block[] {
  let clauses: Block[] = [];
  parser.skipNewlines();
  if (!parser.at("->")) parser.unexpected("a clause", CLAUSE_FORM);
  for (; parser.at("->") || isAmongClauses(parser); parser.skipNewlines()) {
    const before = checkpoint(parser);
    try {
      clauses = append(clauses, parseClause(parser));
    } catch (error) {
      recover(parser, before, error);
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
  const { start, declared } = parser;
  parser.expect("->", "a clause or `end`");
  if (!parser.at("(")) parser.unexpected("`(`", `${CLAUSE_FORM} Without parameters, it starts \`->()\`.`);
  parser.declared = new DeclaredNames();
  const signature = parseSignature(parser);
  if (!parser.at("{") && !parser.at("do")) parser.unexpected("`{` or `do`", CLAUSE_FORM);
  const opener = parser.span();
  const style = openBlock(parser);
  const guarded = parseGuarded(parser, true);
  parser.declared = declared;
  return makeBlock(start, parser.previousEnd, style, opener, signature, guarded);
}

function makeBlock(
  start: number,
  end: number,
  style: Block["style"],
  opener: Span,
  signature: Signature,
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
    body,
    rescues,
    ensureKeyword,
    ensure,
  };
}

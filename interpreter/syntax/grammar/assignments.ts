import { EXCLAMATION_MARK, isGap, isNameStart, QUOTE } from "../characters.js";
import type { Problem } from "../diagnostic.js";
import { SYMBOL_AFTER_EQUALS } from "../errors/habits.js";
import { tooNew } from "../errors/too-new.js";
import type { Parser } from "../parser.js";
import type { AssignmentTarget, Expression, MatchAssignment, OpAssignment, Pattern } from "../tree.js";
import { withoutParentheses } from "../walk.js";
import { asPath } from "./paths.js";
import { asShortLayout, asVariable, declarePattern, hasSuffix, isJoined, isSetter, toPattern } from "./patterns.js";

/** The left side of an assignment or match, and its operator. */
export type AssignmentHead =
  | {
      readonly start: number;
      readonly target: AssignmentTarget;
      readonly operator: OpAssignment["operator"] | undefined;
    }
  | { readonly start: number; readonly pattern: Pattern; readonly operator: MatchAssignment["operator"] };

const NEEDS_PARENTHESES: Problem = {
  message: "As the whole left side of a match, a range or alternatives need parentheses.",
  hint: "Write `(1..9) =: value`, or `(:a | :b) =: value`.",
};

const OP_ASSIGNMENTS: ReadonlyMap<string, OpAssignment["operator"]> = new Map(
  (["+", "-", "*", "/", "%", "**", "||", "&&"] as const).map((operator) => [`${operator}=`, operator]),
);

/**
 * Takes the operator after `left`, or halts if `left` cannot be assigned. `mark` is the state of the declared names
 * before `left`.
 */
export function parseAssignmentHead(parser: Parser, left: Expression, mark: number): AssignmentHead | undefined {
  const { start } = left;
  const operator = readMatchOperator(parser, withoutParentheses(left));
  let head: AssignmentHead;
  if (operator === undefined) {
    const target = toTarget(parser, withoutParentheses(left));
    if (!target) return undefined;
    head = { start, target, operator: OP_ASSIGNMENTS.get(parser.kind) };
  } else {
    if (operator !== "=:") parser.requireFeature("hardMatches");
    else reportSymbolAfterEquals(parser, left);
    head = { start, pattern: toPattern(parser, left), operator };
    // An inner `pattern =: name` was read as a match of its own, and so declared its variables too early.
    if (parser.level.namedSubpatterns) parser.declared.forgetSince(mark);
  }
  parser.advance();
  parser.skipNewlines();
  return head;
}

/**
 * Builds the assignment. Its names are declared only after the value, so that in `size = size` the right side is a
 * call.
 */
export function finishAssignment(parser: Parser, head: AssignmentHead, value: Expression): Expression {
  const { start } = head;
  const { end } = value;
  if ("pattern" in head) {
    const { operator, pattern } = head;
    const match: MatchAssignment = { kind: "MatchAssignment", start, end, operator, pattern, value };
    declarePattern(parser, pattern);
    if (isJoined(pattern)) parser.expectPattern(match, NEEDS_PARENTHESES);
    return match;
  }
  const { target, operator } = head;
  if (target.kind === "Variable") parser.declare(target.name);
  if (operator === undefined) return { kind: "Assignment", start, end, target, value };
  return { kind: "OpAssignment", start, end, operator, target, value };
}

function readMatchOperator(parser: Parser, left: Expression): MatchAssignment["operator"] | undefined {
  if (parser.at("=:")) return "=:";
  if (!parser.at("=")) return undefined;
  const { text, end } = parser;
  if (text.charCodeAt(end) === EXCLAMATION_MARK && isGap(text.charCodeAt(end + 1)) && !assignsNegation(parser, left)) {
    parser.reread("=", end + 1);
    return "=!";
  }
  const isLayout = (left.kind === "Missing" && left.layout !== undefined) || asShortLayout(left) !== undefined;
  const isChoice = left.kind === "Range" || left.kind === "Alternatives";
  return left.kind === "List" || left.kind === "Map" || isLayout || isChoice ? "=" : undefined;
}

/**
 * In a release without setter patterns, `a[i]=:b` is an error. It far more likely lacks a blank than uses the later
 * feature.
 */
function reportSymbolAfterEquals(parser: Parser, left: Expression): void {
  if (parser.level.setterPatterns || !isSetter(left) || asPath(left)) return;
  const next = parser.text.charCodeAt(parser.end);
  if (!isNameStart(next) && next !== QUOTE) return;
  parser.report(left, { ...tooNew("setterPatterns", parser.level), hint: SYMBOL_AFTER_EQUALS });
}

/** Whether `left =! value` is `left = !value`. */
function assignsNegation(parser: Parser, left: Expression): boolean {
  if (asPath(left)) return !parser.level.hardMatches;
  return left.kind === "InstanceVariable" || asVariable(left) !== undefined || isSetter(left);
}

function toTarget(parser: Parser, left: Expression): AssignmentTarget | undefined {
  if (left.kind === "Variable" || left.kind === "InstanceVariable" || left.kind === "Constant") return left;
  if (left.kind === "Call" && hasSuffix(left.name.text)) {
    const { text } = left.name;
    const isInequality = text.endsWith("!") && parser.at("=") && parser.isTight();
    parser.fail(left.name, {
      message: `\`${text}\` cannot be assigned, as it ends in \`${text.at(-1)}\`.`,
      hint: isInequality
        ? `To compare, put a blank before \`!=\`: \`${text.slice(0, -1)} != …\`.`
        : `Name it \`${text.slice(0, -1)}\`.`,
    });
    return undefined;
  }
  if (left.kind === "Call" && left.isSafe) {
    const hint = "Test first, as in `a.name = value unless a.nil?`.";
    parser.fail(left, { message: "A call with `&.` cannot be assigned.", hint });
    return undefined;
  }
  if (isSetter(left)) return left;
  const variable = asVariable(left);
  if (variable) return variable;
  if (parser.at("=") && /[>~]/.test(parser.text.charAt(parser.end))) parser.unexpected("an operator");
  else
    parser.fail(left, {
      message: "This cannot be assigned.",
      hint: "Only a variable, a constant, `@name`, `a.name` or `a[i]` can. To compare, use `==`; to match a pattern, `=:`.",
    });
  return undefined;
}

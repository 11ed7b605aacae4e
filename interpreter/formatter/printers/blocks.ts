// Blocks, the clauses of `fn` and `match`, and the `rescue` and `ensure` that they share with `def`.
import type { Block, Callable, Fn, Match, Rescue } from "../../syntax/tree.js";
import type { Cursor } from "../cursor.js";
import { type Doc, group } from "../doc.js";
import { type BodyStyle, keywordStyle, printBody } from "./bodies.js";
import { printJoined } from "./items.js";
import { print } from "./node.js";
import { printSignature } from "./parameters.js";

function printRescueHead(cursor: Cursor, { parameter, cause, guard }: Rescue): Doc {
  return [
    cursor.take(),
    parameter ? [" ", print(cursor, parameter)] : "",
    cause ? [cursor.take(), " ", cursor.take()] : "",
    guard ? print(cursor, guard) : "",
  ];
}

/** Prints a body, its `rescue` and `ensure` clauses, and its closer. */
export function printGuarded(cursor: Cursor, { body, rescues, ensure }: Callable, style: BodyStyle): Doc {
  const parts = [printBody(cursor, body.statements, style)];
  const handlerStyle = { ...style, first: ";" };
  for (const rescue of rescues) {
    parts.push(printRescueHead(cursor, rescue), printBody(cursor, rescue.body.statements, handlerStyle));
  }
  if (ensure) parts.push(cursor.take(), printBody(cursor, ensure.statements, handlerStyle));
  return [parts, cursor.take()];
}

/** The cursor is past the head. Braces stay open if the author broke the line there, or between statements. */
function braceStyle(cursor: Cursor, { body: { statements }, end }: Block): BodyStyle {
  const isBroken = cursor.isAtLineStart() || (statements.length > 1 && !cursor.isOneLine(cursor.start, end));
  return { isBroken, first: "", between: ";", last: "" };
}

export function printBlock(cursor: Cursor, block: Block): Doc {
  const isClause = cursor.kind === "->";
  const head = isClause
    ? [cursor.take(), printSignature(cursor, block), block.guard ? print(cursor, block.guard) : "", " "]
    : [];
  // No `;` may follow the `do` of a clause.
  const doStyle = { ...keywordStyle(cursor, block.end), first: isClause ? "" : ";" };
  const opener = [cursor.take(), !isClause && block.parameterList ? [" ", printSignature(cursor, block)] : ""];
  const style = block.style === "do" ? doStyle : braceStyle(cursor, block);
  return [head, group([opener, printGuarded(cursor, block, style)])];
}

/** Whether the author wrote `fn ->(x) {` on one line, and `} end` on a later one. */
function wrapsItsClause(cursor: Cursor, { kind, clauses, start, end }: Fn | Match): boolean {
  if (kind !== "Fn" || clauses.length > 1 || cursor.isOneLine(start, end)) return false;
  return cursor.isOneLine(start, clauses[0].start) && cursor.isOneLine(clauses[0].end, end);
}

export function printClauses(cursor: Cursor, node: Fn | Match): Doc {
  if (wrapsItsClause(cursor, node)) return [cursor.take(), " ", print(cursor, node.clauses[0]), " ", cursor.take()];
  const style = { ...keywordStyle(cursor, node.end), first: node.kind === "Match" ? ";" : "", between: "", last: "" };
  const head = [cursor.take(), node.kind === "Match" ? [" ", printJoined(cursor, node.subjects, "")] : ""];
  return group([head, printBody(cursor, node.clauses, style), cursor.take()]);
}

// Statements in a row, and the keywords that divide and close them.
import type { Body } from "../../syntax/tree.js";
import type { Cursor } from "../cursor.js";
import { startsLine } from "../directives.js";
import { type Doc, indent } from "../doc.js";
import { type Printable, print } from "./node.js";

export interface BodyStyle {
  /** If this is false, the body stays on the line of its head as long as the group around both fits. */
  readonly isBroken: boolean;
  /** On one line, these signs stand after the head, between the statements, and after the last one. */
  readonly first: string;
  readonly between: string;
  readonly last: string;
}

/** The style of a body that ends in `end`. It stays on one line only if the author wrote it so. */
export function keywordStyle(cursor: Cursor, end: number): BodyStyle {
  return { isBroken: !cursor.isOneLine(cursor.start, end), first: ";", between: ";", last: ";" };
}

/** Prints a statement that starts a line. */
function printLine(cursor: Cursor, statement: Printable): Doc {
  if (cursor.isSettled(statement.end)) return cursor.takeVerbatim(statement);
  return cursor.ownLine(() => print(cursor, statement));
}

function printStatements(cursor: Cursor, statements: readonly Printable[], style: BodyStyle): Doc[] {
  const parts: Doc[] = [];
  for (const statement of statements) {
    const isFirst = parts.length === 0;
    const isOnNewLine = style.isBroken && !cursor.isHeld();
    const terminator = cursor.terminator(style.isBroken, isFirst ? style.first : style.between);
    parts.push(cursor.gap(terminator, !isFirst), (isOnNewLine ? printLine : print)(cursor, statement));
  }
  return parts;
}

/** Where the comments start that the author has lined up with the next `when`, `else`, `rescue` or `ensure`. */
function startOfNextSection(cursor: Cursor, statements: readonly Printable[]): number {
  const { source, kind, start } = cursor;
  if (kind === "end" || kind === "}" || statements.length === 0 || !cursor.hasComments()) return start;
  const column = source.indentationAt(start);
  if (source.indentationAt(statements[0].start) <= column) return start;
  const comments = cursor.peekComments();
  const last = comments.findLastIndex((one) => !startsLine(source, one) || source.indentationAt(one.start) > column);
  return comments[last + 1]?.start ?? start;
}

/** Prints all between a head and the keyword or brace that follows its body. */
export function printBody(cursor: Cursor, statements: readonly Printable[], style: BodyStyle): Doc {
  const isEmpty = statements.length === 0;
  const inner = printStatements(cursor, statements, style);
  const hasComments = cursor.hasComments();
  inner.push(cursor.takeComments(!isEmpty, startOfNextSection(cursor, statements)));
  const outer = cursor.takeComments(true);
  return [indent(inner), outer, cursor.terminator(style.isBroken || hasComments, isEmpty ? style.first : style.last)];
}

/** Gives a file in pieces, so that each can be rendered and dropped. Each starts by ending the line before it. */
export function* printFile(cursor: Cursor, { statements }: Body): Generator<Doc> {
  let piece: Doc[] = [];
  for (const statement of statements) {
    if (cursor.isHeld()) {
      piece.push(cursor.terminator(true, ";"), print(cursor, statement));
    } else {
      yield piece;
      piece = [cursor.gap(cursor.hardline(), true), printLine(cursor, statement)];
    }
  }
  yield [piece, cursor.takeComments(true), cursor.hardline()];
}

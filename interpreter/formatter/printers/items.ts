// Lists of items between brackets: arguments, parameters, elements and entries.
import { isDocHeader } from "../../syntax/lexer.js";
import { traitsOf } from "../../syntax/tokens.js";
import type { MapEntry, PatternEntry } from "../../syntax/tree.js";
import type { Cursor } from "../cursor.js";
import { startsLine } from "../directives.js";
import { type Doc, docs, group, hang, ifBroken, indent, lineIfBroken } from "../doc.js";
import { type Printable, print } from "./node.js";
import { endsInCloser, isCollection, isShortAtom } from "./shapes.js";

type Entry = MapEntry | PatternEntry;
type Item = Printable | Entry;

/** "bars" are the parameters of a block. */
type ListKind = "literal" | "arguments" | "index" | "parameters" | "bars";

interface PrintedItem {
  /** The comments and the line break before the item. */
  readonly gap: Doc;
  readonly doc: Doc;
  readonly length: number;
  readonly isMultiline: boolean;
  readonly comma: Doc;
}

const valueOfEntry = (entry: Entry): Printable => ("value" in entry ? entry.value : entry.pattern);

function printItem(cursor: Cursor, item: Item): Doc {
  if ("kind" in item) return print(cursor, item);
  const value = valueOfEntry(item);
  if (item.key.start === value.start) return cursor.take();
  return [print(cursor, item.key), cursor.take(), cursor.spaced(() => print(cursor, value))];
}

/** Prints an item that starts a line. Its span may leave out a closing parenthesis, so only a comma proves its end. */
function printItemLine(cursor: Cursor, item: Item): Doc {
  const { end } = "kind" in item ? item : valueOfEntry(item);
  if (cursor.isSettled(end) && cursor.source.text[end] === ",") return cursor.takeVerbatim({ end });
  return cursor.ownLine(() => printItem(cursor, item));
}

/**
 * Whether a comma directly after the item would change the program: a bare `return` would take it for its value, and a
 * `#doc` after it would start to document the next item.
 */
function refusesComma(cursor: Cursor): boolean {
  if (traitsOf(cursor.previousKind ?? "newline").isJump) return true;
  if (!cursor.hasComments()) return false;
  const isBeforeComma = cursor.kind === ",";
  return cursor.peekComments().some((one) => (startsLine(cursor.source, one) ? isBeforeComma : isDocHeader(one.text)));
}

/** Takes the comma after an item, if there is one. Returns the one to print, or nothing if none may stand there. */
function takeComma(cursor: Cursor): Doc | undefined {
  const isWritten = cursor.kind === ",";
  if (refusesComma(cursor)) return isWritten ? [cursor.gap(cursor.hardline()), cursor.skip()] : undefined;
  if (isWritten) cursor.skip();
  return ",";
}

/** Some lists gain nothing by breaking, so they do so only if the author has broken them. */
function staysClosed(items: readonly Item[], kind: ListKind): boolean {
  if (kind === "bars") return true;
  return items.length === 1 && "kind" in items[0] && (kind === "index" || isShortAtom(items[0]));
}

/** Whether the last argument opens on the line of the call, and its closer stands by the call's own. */
function hangsLast(cursor: Cursor, items: readonly Item[], printed: readonly PrintedItem[]): boolean {
  const last = items[items.length - 1];
  const { isMultiline, length } = printed[printed.length - 1];
  const others = printed.slice(0, -1);
  if (!("kind" in last) || others.some((other) => other.isMultiline)) return false;
  if (isMultiline) return endsInCloser(cursor, last);
  const isLongest = others.reduce((sum, other) => sum + other.length, 0) < length;
  // The elements of a List would read as more arguments.
  if (!isLongest || !isCollection(last) || (last.kind === "List" && others.length > 0)) return false;
  return items.slice(0, -1).every((item) => "kind" in item && isShortAtom(item));
}

function printEmpty(cursor: Cursor, opener: Doc, kind: ListKind): Doc {
  if (cursor.hasComments()) return [opener, indent(cursor.takeComments(false)), cursor.hardline(), cursor.take()];
  // Two bars that touch are an operator.
  return [opener, kind === "bars" ? " " : "", cursor.take()];
}

/** Prints the brackets and their items: all on one line, or one to a line. */
export function printItems(cursor: Cursor, items: readonly Item[], kind: ListKind): Doc {
  const opener = cursor.take();
  if (items.length === 0) return printEmpty(cursor, opener, kind);
  const isOpen = cursor.isAtLineStart();
  /** Whether a line must break between the items, whatever they are. */
  let isBroken = isOpen;
  const printed: PrintedItem[] = [];
  let comma: Doc | undefined = ",";
  for (const item of items) {
    isBroken ||= cursor.hasComments() || comma !== ",";
    const isOnNewLine = isBroken && !cursor.isHeld();
    const gap = printed.length === 0 ? cursor.gap(cursor.softline()) : cursor.gap(cursor.line(), isOpen);
    const { forcedBreaks, printedLength } = cursor;
    const doc = (isOnNewLine ? printItemLine : printItem)(cursor, item);
    const isMultiline = cursor.forcedBreaks > forcedBreaks;
    const length = cursor.printedLength - printedLength;
    comma = takeComma(cursor);
    printed.push({ gap, doc, length, isMultiline, comma: comma ?? "" });
  }
  isBroken ||= cursor.hasComments() || Array.isArray(comma);
  const comments = cursor.takeComments(isOpen);
  const isHeld = comments.length === 0 && cursor.isHeld();
  const closer = cursor.take();
  if (!isBroken && staysClosed(items, kind)) {
    return [opener, printed.map(({ doc }, index) => (index === 0 ? doc : [", ", doc])), closer];
  }

  const last = printed[printed.length - 1];
  const lead = [printed.slice(0, -1).map((item) => [item.gap, item.doc, item.comma]), last.gap];
  const lastComma = cursor.level.trailingCommas && (!isHeld || Array.isArray(comma)) ? last.comma : "";
  if (!isBroken && kind === "arguments" && hangsLast(cursor, items, printed)) {
    const id = Symbol();
    return [opener, hang(lead, last.doc, id), ifBroken(lastComma, "", id), isHeld ? "" : lineIfBroken(id), closer];
  }
  if (isBroken) cursor.forcedBreaks++;
  const inner = indent([lead, last.doc, isBroken ? [lastComma, docs().breakParent] : ifBroken(lastComma), comments]);
  return group([opener, inner, isHeld ? "" : docs().softline, closer]);
}

export const printEntries = (cursor: Cursor, entries: readonly Entry[]): Doc => printItems(cursor, entries, "literal");

/** Prints nodes that have a sign between them and no brackets around them. `padding` stands before each sign. */
export function printJoined(cursor: Cursor, nodes: readonly Printable[], padding: string): Doc {
  return nodes.map((node, index) =>
    index === 0 ? print(cursor, node) : [padding, cursor.take(), cursor.spaced(() => print(cursor, node))],
  );
}

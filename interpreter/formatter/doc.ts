// Prettier's documents: text with the places at which it may break. A group is on one line if it fits, and otherwise
// breaks at each of its own lines.
import type { builders } from "prettier/doc";
import library from "./library.cjs";

export type Doc = builders.Doc;

export const COLUMNS = 100;
export const INDENTATION = 2;

let loaded: ReturnType<typeof library.loadDoc> | undefined;

function prettier(): ReturnType<typeof library.loadDoc> {
  loaded ??= library.loadDoc();
  return loaded;
}

export const docs = (): typeof builders => prettier().builders;
export const group = (doc: Doc, id?: symbol): Doc => docs().group(doc, { id });
export const indent = (doc: Doc): Doc => docs().indent(doc);
export const canBreak = (doc: Doc): boolean => prettier().utils.canBreak(doc);

/** Is `doc` if a group is broken, and otherwise `flat`. Without an id, the group is the one around it. */
export const ifBroken = (doc: Doc, flat: Doc = "", groupId?: symbol): Doc => docs().ifBreak(doc, flat, { groupId });

/** A line break that is there only if an earlier group is broken. */
export const lineIfBroken = (groupId: symbol): Doc => ifBroken(docs().hardlineWithoutBreakParent, "", groupId);

/**
 * Lets `tail` start on the line of `lead` and break by itself, as the Map does in `f(a, {` … `})`. Only if the text up
 * to its first break is too long does `lead` break, and then `tail` is indented like it.
 */
export function hang(lead: Doc, tail: Doc, id = Symbol()): Doc {
  return [group(indent(lead), id), docs().indentIfBreak(tail, { groupId: id })];
}

export function render(doc: Doc): string {
  return prettier().printer.printDocToString(doc, { printWidth: COLUMNS, tabWidth: INDENTATION }).formatted;
}

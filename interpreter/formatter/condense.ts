// Prettier's printer takes its time over each piece of a document, and most statements and items plainly fit on their
// line. This makes one piece of each of those, and joins neighbouring texts. The printed result is the same.
import { COLUMNS, type Doc, docs, INDENTATION } from "./doc.js";

const NOT_ASCII = /[^ -~]/;

/** Marks a document that has no forced line break, and shares its line with no other code but a comma. */
export const wholeLine = (doc: Doc): Doc => docs().label("whole line", doc);

/** This leaves room for a comma. Outside ASCII, a character takes at most two columns. */
export function surelyFits(text: string, columns = COLUMNS): boolean {
  return 2 * text.length < columns || (text.length < columns && !NOT_ASCII.test(text));
}

/** The text of a document with none of its groups broken. It must have no forced line break. */
function flatText(doc: Doc): string {
  if (typeof doc === "string") return doc;
  if (Array.isArray(doc)) {
    let text = "";
    for (const part of doc) text += flatText(part);
    return text;
  }
  if (doc.type === "line") return doc.soft ? "" : " ";
  if (doc.type === "if-break") return flatText(doc.flatContents);
  return "contents" in doc ? flatText(doc.contents) : "";
}

/** `columns` are left after the deepest indentation that the document may get. The document is used up. */
export function condense(doc: Doc, columns = COLUMNS): Doc {
  const parts: Doc[] = [];
  append(parts, doc, columns);
  return parts.length === 1 ? parts[0] : parts;
}

function append(parts: Doc[], doc: Doc, columns: number): void {
  if (typeof doc === "string") {
    const last = parts.at(-1);
    if (typeof last === "string") parts[parts.length - 1] = last + doc;
    else if (doc !== "") parts.push(doc);
  } else if (Array.isArray(doc)) {
    for (const part of doc) append(parts, part, columns);
  } else if (doc.type === "label") {
    const text = flatText(doc.contents);
    append(parts, surelyFits(text, columns) ? text : doc.contents, columns);
  } else if ("contents" in doc) {
    doc.contents = condense(doc.contents, doc.type === "group" ? columns : columns - INDENTATION);
    parts.push(doc);
  } else {
    parts.push(doc);
  }
}

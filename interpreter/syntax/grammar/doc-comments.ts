import type { Parser } from "../parser.js";
import type { Expression } from "../tree.js";

/** Parses what follows the doc comments before the current token, and attaches them to it. */
export function parseDocumented(parser: Parser, parseValue: (parser: Parser) => Expression): Expression {
  const docs = parser.docs ?? [];
  parser.docs = undefined;
  parser.checkChain(docs.length);
  return docs.reduceRight((value, doc): Expression => {
    const header = doc.header.text.slice("#doc".length).trim();
    const lines = doc.lines.map(({ text }) => text.slice(text.startsWith("#| ") ? 3 : 2).trimEnd());
    return { kind: "Documented", start: doc.header.start, end: value.end, header, lines, text: docText(lines), value };
  }, parseValue(parser));
}

/** The lines of a doc comment as `doc` gives them: a paragraph to a line. */
function docText(lines: readonly string[]): string {
  return lines
    .join("\n")
    .trim()
    .replace(/\n+/g, (lineFeeds) => (lineFeeds.length === 1 ? " " : "\n"));
}

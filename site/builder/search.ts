// One search over the library, the manual and the tour, with the doc site's ranking.
import { type SearchEntry, searchScript } from "../../interpreter/tools/docs/site/search/index.js";
import type { Document } from "./markdown.js";

/** The library's entries weigh about 1, so a method comes before a section that matches as well. */
const PAGE_WEIGHT = 1;
const SECTION_WEIGHT = 0.95;

const LONGEST_SUMMARY = 140;

/** What a newcomer may call a section's subject, by the section's title. */
const OTHER_NAMES = new Map([
  ["Conditionals", ["if", "else", "elsif", "when", "unless"]],
  ["Errors", ["exception", "try", "catch", "raise", "rescue"]],
  ["Functions", ["def"]],
  ["Loops", ["for", "while", "until"]],
  ["match and fn", ["switch", "case", "lambda"]],
  ["Protocols", ["interface"]],
  ["Records", ["struct", "defrecord"]],
  ["Regular expressions", ["regex", "regexp"]],
  ["Types", ["class", "deftype", "inheritance"]],
]);

/** Many sections start with the release that brought their subject. */
const RELEASE_MARK = /^\d+\.\d+\.\d+[.:] /;

function summaryOf(paragraphs: readonly string[]): string {
  // A table's cells are paragraphs too, and seldom sentences.
  const paragraph = paragraphs.find((text) => /[.:]$/.test(text)) ?? "";
  const [sentence] = paragraph.replace(RELEASE_MARK, "").split(/(?<=\.) (?![a-z])/);
  return sentence.length > LONGEST_SUMMARY ? `${sentence.slice(0, LONGEST_SUMMARY).replace(/ \S*$/, "")} …` : sentence;
}

/** An entry for each heading. */
export function entriesOfDocument(document: Document, path: string, partName: string): SearchEntry[] {
  return document.sections.map(({ title, anchor, paragraphs, examples }, index) => ({
    name: title,
    fullName: `${index === 0 ? partName : document.title} › ${title}`,
    href: index === 0 ? path : `${path}#${anchor}`,
    otherNames: OTHER_NAMES.get(title),
    summary: summaryOf(paragraphs),
    prose: paragraphs.join(" "),
    code: examples.join(""),
    weight: index === 0 ? PAGE_WEIGHT : SECTION_WEIGHT,
  }));
}

/** The script lies in assets/, and pages in several folders load it. So it makes each address absolute. */
export const searchIndex = (entries: readonly SearchEntry[]): string =>
  `${searchScript(entries)}for (const entry of ENTRIES) entry.href = new URL("../" + entry.href, document.currentScript.src).href;\n`;

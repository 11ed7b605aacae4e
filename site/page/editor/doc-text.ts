// Shows the little Markdown that the language service writes: paragraphs, rules, fenced Myst and inline code.
import { element } from "../dom.js";
import { styledSpans } from "./highlighting.js";

function colouredCode(code: string): HTMLElement {
  const block = element("pre", {});
  let position = 0;
  for (const { style, start, end } of styledSpans(code)) {
    block.append(code.slice(position, start), element("span", { className: style }, code.slice(start, end)));
    position = end;
  }
  block.append(code.slice(position));
  return block;
}

export function withInlineCode(text: string): (Node | string)[] {
  return text.split(/`([^`]+)`/).map((piece, index) => (index % 2 === 1 ? element("code", {}, piece) : piece));
}

function paragraphs(text: string): HTMLElement[] {
  const written = text.split(/\n\s*\n/).map((paragraph) => paragraph.trim());
  return written
    .filter(Boolean)
    .map((paragraph) => (paragraph === "---" ? element("hr", {}) : element("p", {}, ...withInlineCode(paragraph))));
}

export function renderDocText(markdown: string): HTMLElement {
  const pieces = markdown.split(/^```\w*\n(.*?)\n```$/ms);
  const blocks = pieces.flatMap((piece, index) => (index % 2 === 1 ? colouredCode(piece) : paragraphs(piece)));
  return element("div", { className: "doc-text" }, ...blocks);
}

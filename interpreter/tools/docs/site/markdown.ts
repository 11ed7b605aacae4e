// Doc text as Markdown. It comes with other people's source, so nothing in it may run or load anything.
import libraries from "../libraries.cjs";
import type { DocText } from "../model.js";
import { snippet } from "./code.js";
import { Html, html, isSafeUrl } from "./html.js";
import type { Linker } from "./site.js";

/** A page's own headings take the levels above. */
const HEADING_SHIFT = 2;
const FENCE = /^ {0,3}(```|~~~)/;
const INDENTED = /^( {4}|\t)/;
const PROSE = /^(?![-*+] |\d+[.)] )\S/;
const SENTENCE_END = /(?<=\.)(?<!\be\.g\.|\bi\.e\.) (?![a-z])/;

type Markdown = InstanceType<ReturnType<typeof libraries.loadMarkdownIt>>;

function createMarkdown(): Markdown {
  const Parser = libraries.loadMarkdownIt();
  const markdown = new Parser({ html: false, linkify: false }).disable("image");
  markdown.validateLink = isSafeUrl;

  const { rules } = markdown.renderer;

  rules.fence = rules.code_block = (tokens, index) => {
    const { content, info } = tokens[index];
    const isMyst = /^(myst\b|$)/.test(info.trim());
    return html`<pre><code>${isMyst ? snippet(content) : content}</code></pre>\n`.markup;
  };

  rules.code_inline = (tokens, index, _options, environment) => {
    const { content, level } = tokens[index];
    // Only outside other markup, as that may be a link already.
    const address = level === 0 ? (environment as { linker: Linker }).linker(content) : undefined;
    const code = html`<code>${content}</code>`;
    return (address === undefined ? code : html`<a href="${address}">${code}</a>`).markup;
  };

  rules.heading_open = rules.heading_close = (tokens, index) => {
    const { tag, nesting } = tokens[index];
    return `<${nesting < 0 ? "/" : ""}h${Math.min(Number(tag[1]) + HEADING_SHIFT, 6)}>`;
  };

  return markdown;
}

let shared: Markdown | undefined;

function markdown(): Markdown {
  shared ??= createMarkdown();
  return shared;
}

/** Markdown would run an indented example into the sentence just above it, and lose its lines. */
function withExamplesSetOff(lines: readonly string[]): string[] {
  let isFenced = false;
  return lines.map((line, index) => {
    if (FENCE.test(line)) isFenced = !isFenced;
    return !isFenced && INDENTED.test(line) && PROSE.test(lines[index - 1] ?? "") ? `\n${line}` : line;
  });
}

export function renderDoc(lines: readonly string[] | undefined, linker: Linker): Html | undefined {
  if (!lines?.some((line) => line.trim() !== "")) return undefined;
  return html`<div class="prose">${new Html(markdown().render(withExamplesSetOff(lines).join("\n"), { linker }))}</div>`;
}

/** The first sentence, in pieces that are plain text and code in turn. */
function firstSentence(doc: DocText | undefined): string[] {
  const blocks = markdown().parse(withExamplesSetOff(doc?.lines ?? []).join("\n"), {});
  const pieces = [""];
  for (const { type, content } of blocks.find((block) => block.type === "inline")?.children ?? []) {
    if (type === "code_inline") pieces.push(content, "");
    else pieces[pieces.length - 1] += type.endsWith("break") ? " " : content;
  }
  const last = pieces.findIndex((piece, index) => index % 2 === 0 && SENTENCE_END.test(piece));
  return last < 0 ? pieces : [...pieces.slice(0, last), pieces[last].split(SENTENCE_END, 1)[0]];
}

export const summaryOf = (doc: DocText | undefined): string => firstSentence(doc).join("");

export function renderSummary(doc: DocText | undefined): Html {
  return html`${firstSentence(doc).map((piece, index) => (index % 2 === 0 ? piece : html`<code>${piece}</code>`))}`;
}

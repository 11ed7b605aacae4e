// Doc text as Markdown. It comes with other people's source, so nothing in it may run or load anything.
import libraries from "../libraries.cjs";
import { type ContainerDoc, type DocComment, type MemberDoc, statementsOf } from "../model.js";
import { exampleLines } from "./code.js";
import { type Content, Html, html, isSafeUrl } from "./html.js";
import type { Linker } from "./links.js";

/** A page's own headings take the levels above. */
const HEADING_SHIFT = 2;
const FENCE = /^ {0,3}(```|~~~)/;
const INDENTED = /^( {4}|\t)/;
const PROSE = /^(?![-*+] |\d+[.)] )\S/;
const SENTENCE_END = /(?<=\.)(?<!\be\.g\.|\bi\.e\.) (?![a-z])/;

type Markdown = InstanceType<ReturnType<typeof libraries.loadMarkdownIt>>;

function linkedCode(text: string, linker: Linker | undefined): Html {
  const address = linker?.(text);
  return address === undefined ? html`<code>${text}</code>` : html`<a href="${address}"><code>${text}</code></a>`;
}

function createMarkdown(): Markdown {
  const Parser = libraries.loadMarkdownIt();
  const markdown = new Parser({ html: false, linkify: false }).disable("image");
  markdown.validateLink = isSafeUrl;

  const { rules } = markdown.renderer;

  rules.fence = rules.code_block = (tokens, index) => {
    const { content, info } = tokens[index];
    const isMyst = /^(myst\b|$)/.test(info.trim());
    return html`<pre class="lines"><code>${exampleLines(content, isMyst)}</code></pre>\n`.markup;
  };

  rules.code_inline = (tokens, index, _options, environment) => {
    const isInLink = tokens.slice(0, index).findLast(({ type }) => type.startsWith("link_"))?.type === "link_open";
    return linkedCode(tokens[index].content, isInLink ? undefined : (environment as { linker: Linker }).linker).markup;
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

export function renderDoc(lines: readonly string[], linker: Linker): Html | undefined {
  if (!lines.some((line) => line.trim() !== "")) return undefined;
  return html`<div class="prose">${new Html(markdown().render(withExamplesSetOff(lines).join("\n"), { linker }))}</div>`;
}

export function renderDocs(docs: readonly DocComment[], linker: Linker): Content {
  return docs.map(({ lines }) => renderDoc(lines, linker));
}

type Token = ReturnType<Markdown["parse"]>[number];

function blocksOf(docs: readonly DocComment[]): Token[] {
  return docs.flatMap(({ lines }) => markdown().parse(withExamplesSetOff(lines).join("\n"), {}));
}

/** A paragraph, in pieces that are plain text and code in turn. */
function piecesOf(inline: Token | undefined): string[] {
  const pieces = [""];
  for (const { type, content } of inline?.children ?? []) {
    if (type === "code_inline") pieces.push(content, "");
    else pieces[pieces.length - 1] += type.endsWith("break") ? " " : content;
  }
  return pieces;
}

/** The whole text without its markup, and apart from that the examples. */
export function plainTextOf(docs: readonly DocComment[]): { prose: string; code: string } {
  const blocks = blocksOf(docs);
  const paragraphs = blocks.filter(({ type }) => type === "inline").map((inline) => piecesOf(inline).join(""));
  const examples = blocks.filter(({ tag }) => tag === "code").map(({ content }) => content);
  return { prose: paragraphs.join(" "), code: examples.join("") };
}

function firstSentence(subject: ContainerDoc | MemberDoc): string[] {
  const docs = statementsOf(subject).flatMap((statement) => statement.docs);
  const pieces = piecesOf(blocksOf(docs).find(({ type }) => type === "inline"));
  const last = pieces.findIndex((piece, index) => index % 2 === 0 && SENTENCE_END.test(piece));
  return last < 0 ? pieces : [...pieces.slice(0, last), pieces[last].split(SENTENCE_END, 1)[0]];
}

export const summaryOf = (subject: ContainerDoc | MemberDoc): string => firstSentence(subject).join("");

export function renderSummary(subject: ContainerDoc, linker: Linker): Content {
  return firstSentence(subject).map((piece, index) => (index % 2 === 0 ? piece : linkedCode(piece, linker)));
}

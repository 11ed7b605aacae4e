// The project's own Markdown as a page's content, with the anchors that GitHub would give its headings.
import MarkdownIt from "markdown-it";
import { exampleLines } from "../../interpreter/tools/docs/site/code.js";
import { type Content, Html, html } from "../../interpreter/tools/docs/site/html.js";

const markdown = new MarkdownIt({ html: true });

export type Token = ReturnType<typeof markdown.parse>[number];

/** A heading, and what stands between it and the next. */
export interface Section {
  readonly level: number;
  readonly title: string;
  readonly anchor: string;
  readonly paragraphs: string[];
  readonly examples: string[];
}

export interface Document {
  readonly title: string;
  readonly tokens: Token[];
  readonly sections: readonly Section[];
}

interface Environment {
  /** What stands beside each example. */
  readonly extras: ReadonlyMap<Token, Content>;
}

markdown.renderer.rules.fence = (tokens, index, _options, environment) => {
  const token = tokens[index];
  const [language] = token.info.split(" ");
  const lines = exampleLines(token.content, language === "myst");
  const extra = (environment as unknown as Environment).extras.get(token);
  const className = language === "output" ? "example printed" : "example";
  return html`<div class="${className}"><pre class="lines"><code>${lines}</code></pre>${extra}</div>\n`.markup;
};

export const plainTextOf = (tokens: readonly Token[] | null): string =>
  (tokens ?? []).map(({ type, content }) => (type.endsWith("break") ? " " : content)).join("");

function anchorFor(title: string, earlier: readonly Section[]): string {
  const stem = title
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
  let anchor = stem;
  for (let copy = 1; earlier.some((section) => section.anchor === anchor); copy++) anchor = `${stem}-${copy}`;
  return anchor;
}

export function parseDocument(text: string, fallbackTitle: string): Document {
  const tokens = markdown.parse(text, {});
  const sections: Section[] = [];
  tokens.forEach((token, index) => {
    if (token.type === "heading_open") {
      const title = plainTextOf(tokens[index + 1].children);
      const anchor = anchorFor(title, sections);
      token.attrSet("id", anchor);
      sections.push({ level: Number(token.tag[1]), title, anchor, paragraphs: [], examples: [] });
    } else if (token.type === "fence") sections.at(-1)?.examples.push(token.content);
    else if (token.type === "inline" && tokens[index - 1].type !== "heading_open") {
      sections.at(-1)?.paragraphs.push(plainTextOf(token.children));
    }
  });
  return { title: sections[0]?.title ?? fallbackTitle, tokens, sections };
}

/** Puts `addressFor` of each link's and picture's address in its place. */
export function rewriteAddresses(tokens: readonly Token[], addressFor: (written: string) => string): void {
  for (const token of tokens.flatMap(({ children }) => children ?? [])) {
    const attribute = token.type === "image" ? "src" : "href";
    const written = token.attrGet(attribute);
    if (written !== null) token.attrSet(attribute, addressFor(String(written)));
  }
}

export function renderTokens(tokens: Token[], extras: Environment["extras"] = new Map()): Html {
  return html`<div class="prose">${new Html(markdown.renderer.render(tokens, markdown.options, { extras }))}</div>`;
}

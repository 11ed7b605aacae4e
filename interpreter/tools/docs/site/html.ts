// Text becomes markup only through `html`, which escapes whatever is not markup already.

export class Html {
  constructor(readonly markup: string) {}
}

/** `false` and `undefined` stand for nothing, so that a part can be conditional. */
export type Content = Html | string | number | false | undefined | readonly Content[];

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const SAFE_PROTOCOLS = ["http:", "https:", "mailto:"];

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (content === false || content === undefined) return "";
  if (typeof content === "object") return content.map(markupOf).join("");
  return String(content).replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

export function html(pieces: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(pieces.map((piece, index) => piece + markupOf(contents[index])).join(""));
}

export function separated(items: readonly Content[], separator: Content): Html {
  return html`${items.map((item, index) => [index > 0 && separator, item])}`;
}

/** Whether an address is relative, or leads to the web or to mail. It is parsed as a browser would parse it. */
export function isSafeUrl(url: string): boolean {
  const base = "https://site.invalid/";
  return URL.canParse(url, base) && SAFE_PROTOCOLS.includes(new URL(url, base).protocol);
}

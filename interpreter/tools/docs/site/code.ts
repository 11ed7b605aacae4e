// Myst source as markup, coloured by the parser's own tokens.
import { LATEST_VERSION, type Level, levelOf } from "../../../releases.js";
import { highlight, type TokenClass } from "../../../syntax/highlight.js";
import { Source } from "../../../syntax/source.js";
import { type Content, type Html, html, separated } from "./html.js";
import type { Linker } from "./links.js";

/** The other classes are shown plain. */
export const STYLES: Partial<Record<TokenClass, string>> = {
  keyword: "keyword",
  interpolation: "keyword",
  literal: "value",
  number: "value",
  symbol: "value",
  string: "string",
  regex: "string",
  constant: "constant",
  instanceVariable: "ivar",
  definition: "defined",
  comment: "comment",
  docComment: "comment",
};

/** Heads and examples may use any grammar, whatever the release. */
const SNIPPET_LEVEL = levelOf(LATEST_VERSION);

/** The markup of each line, from the offset `from`. A token that spans lines is cut, so that every line stands alone. */
export function highlightedLines(source: Source, level: Level, linker?: Linker, from = 0): Html[] {
  const { text } = source;
  const lines: Content[][] = [[]];
  const add = (piece: string, style?: string, address?: string): void => {
    // A browser would take a CR for a line's end, which to Myst it is not.
    piece
      .replaceAll("\r", "")
      .split("\n")
      .forEach((part, index) => {
        if (index > 0) lines.push([]);
        if (part !== "") lines[lines.length - 1].push(styled(part, style, address));
      });
  };

  let position = from;
  let path = "";
  for (const { class: tokenClass, start, end } of highlight(source, level)) {
    const style = STYLES[tokenClass];
    if (style === undefined || start < from) continue;
    const [gap, token] = [text.slice(position, start), text.slice(start, end)];
    path = tokenClass !== "constant" ? "" : gap === "." ? `${path}.${token}` : token;
    add(gap);
    add(token, style, path === "" ? undefined : linker?.(path));
    position = end;
  }
  add(text.slice(position));
  if (text.endsWith("\n")) lines.pop();
  return lines.map((line) => html`${line}`);
}

function styled(text: string, style: string | undefined, address: string | undefined): Content {
  if (address !== undefined) return html`<a class="${style}" href="${address}">${text}</a>`;
  return style === undefined ? text : html`<span class="${style}">${text}</span>`;
}

/** `context` is parsed before the text, and not shown. */
export function snippet(text: string, linker?: Linker, context = ""): Html {
  return separated(highlightedLines(new Source("", context + text), SNIPPET_LEVEL, linker, context.length), "\n");
}

/** An example, with an element for each line, so that a long one can wrap under its own indentation. */
export function exampleLines(text: string, isMyst: boolean): Html[] {
  const plain = text.replace(/\n$/, "").split("\n");
  const lines = isMyst ? highlightedLines(new Source("", text), SNIPPET_LEVEL) : plain;
  return lines.map((line, index) => html`<span${indentation(plain[index] ?? "")}>${line}\n</span>`);
}

/** The attribute that tells the style sheet how far a line is indented. */
export function indentation(line: string): Content {
  const width = line.replaceAll("\t", "  ").search(/[^ ]/);
  return width > 0 && html` style="--indent:${width}"`;
}

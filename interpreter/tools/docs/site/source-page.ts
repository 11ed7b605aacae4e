import type { Source } from "../../../syntax/source.js";
import { highlightedLines, indentation } from "./code.js";
import { html } from "./html.js";
import type { Page } from "./layout.js";
import type { Site } from "./site.js";

/** A file, with an anchor for each line. The style sheet draws the numbers, so that they are not copied with the code. */
export function sourcePage({ addresses, levelFor }: Site, source: Source): Page {
  const title = addresses.sourceName(source.path);
  const lines = highlightedLines(source, levelFor(source.path)).map((line, index) => {
    const number = html`<a href="#L${index + 1}" aria-label="${index + 1}" tabindex="-1"></a>`;
    return html`<span id="L${index + 1}"${indentation(source.lineText(index + 1))}>${number}${line}\n</span>`;
  });
  return {
    title,
    body: html`<p class="kind">Source</p><h1>${title}</h1>\n<pre class="source"><code>${lines}</code></pre>`,
  };
}

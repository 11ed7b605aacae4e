// The elements of an editor with its buttons and its output. page/workbench.ts brings them to life.
import { LATEST_VERSION, RELEASES } from "../../interpreter/releases.js";
import { exampleLines } from "../../interpreter/tools/docs/site/code.js";
import { type Content, Html, html } from "../../interpreter/tools/docs/site/html.js";
import type { Example } from "../common/program.js";

const data = (id: string, value: unknown): Html =>
  html`<script id="${id}" type="application/json">${new Html(JSON.stringify(value).replaceAll("<", "\\u003c"))}</script>`;

const BUTTONS = html`<button id="run" class="primary" title="Run (Ctrl-Enter)" aria-keyshortcuts="Control+Enter"><svg viewBox="0 0 12 12" aria-hidden="true"><path d="M2 1l9 5-9 5z"/></svg>Run</button>
<button id="stop" aria-disabled="true"><svg viewBox="0 0 12 12" aria-hidden="true"><rect x="1.5" y="1.5" width="9" height="9" rx="1"/></svg>Stop</button>
<button id="format" title="Format (Shift-Alt-F)" aria-keyshortcuts="Shift+Alt+F">Format</button>
<button id="reset" title="Go back to the program as it was at first">Reset</button>`;

const NOTICE = html`<p id="notice" role="status"></p><noscript><p>Running Myst here needs JavaScript.</p></noscript>`;
const STATUS = html`<span id="status" role="status"></span>`;

/** The code can be read before the editor has loaded. */
const editor = (code: string): Html =>
  html`<div id="editor"><pre class="lines"><code>${exampleLines(code, true)}</code></pre></div>`;

function stdinField(isHidden: boolean): Html {
  return html`<div class="input"${isHidden && " hidden"}><label class="pane-head" for="stdin">Standard input</label>
<textarea id="stdin" rows="3" wrap="off" spellcheck="false" autocomplete="off" autocapitalize="off" placeholder="What the program reads with gets"></textarea></div>`;
}

/** For the front page and the lessons. `root` leads to the top of the site. */
export function smallWorkbench(original: Example, root: string): Html {
  return html`<section class="workbench small" aria-label="Live example">${data("original", original)}
<div class="toolbar">${BUTTONS}<a id="to-playground" href="${root}playground/">Open in the playground</a></div>
${NOTICE}${editor(original.code)}${stdinField(original.stdin === "")}
<div class="result"><div class="pane-head">Output${STATUS}</div>
<pre id="output" tabindex="0" role="region" aria-label="Output"></pre></div>
</section>`;
}

function menus(examples: readonly Example[]): Content {
  const releases = RELEASES.toReversed().map(
    ({ version }) =>
      html`<option value="${version}"${version === LATEST_VERSION && " selected"}>Myst ${version}</option>`,
  );
  return html`<div class="menus"><select id="programs" aria-label="Program" autocomplete="off">
<option value="">Your program</option><option id="shared-entry" value="shared" hidden disabled>Shared program</option>
<optgroup label="Examples">${examples.map(({ id, title }) => html`<option value="example=${id}">${title}</option>`)}</optgroup></select>
<select id="releases" aria-label="Release" autocomplete="off">${releases}</select></div>`;
}

const SHARE_DIALOG = html`<dialog id="share-dialog" aria-labelledby="share-title"><form method="dialog">
<h2 id="share-title">Share this program</h2>
<p>The link itself holds the code, its input and its release. Nothing is uploaded.</p>
<input id="share-link" readonly aria-label="Link">
<div class="toolbar"><span id="share-outcome" role="status"></span><button class="primary">Done</button></div>
</form></dialog>`;

export function fullWorkbench(starter: Example, examples: readonly Example[]): Html {
  return html`<section class="workbench full">${data("original", starter)}${data("examples", examples)}
<h1 class="unseen">The Myst playground</h1>
<div class="toolbar">${BUTTONS}<button id="share">Share</button>${menus(examples)}</div>
<div>${NOTICE}</div>
<div class="panes">${editor(starter.code)}
<div class="result"><div class="pane-head"><div role="tablist" aria-label="Result">
<button id="output-tab" role="tab" aria-controls="output" aria-selected="true">Output</button>
<button id="javascript-tab" role="tab" aria-controls="javascript" aria-selected="false" tabindex="-1">JavaScript</button></div>${STATUS}</div>
<pre id="output" tabindex="0" role="tabpanel" aria-labelledby="output-tab"></pre>
<pre id="javascript" tabindex="0" role="tabpanel" aria-labelledby="javascript-tab" hidden></pre></div>
${stdinField(false)}</div>
<footer><span><kbd>Ctrl-Enter</kbd> runs, <kbd>Ctrl-Space</kbd> completes, <kbd>Ctrl-I</kbd> explains a name</span>
<a href="../manual/playground.html#where-a-browser-differs">Where a browser differs</a></footer>
${SHARE_DIALOG}</section>`;
}

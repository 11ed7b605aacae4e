import { readProjectFile } from "../../installers/builder/project.js";
import { Html, html } from "../../interpreter/tools/docs/site/html.js";
import type { SitePage } from "./frame.js";
import { readExample } from "./playground.js";
import { smallWorkbench } from "./workbench.js";

const FEATURES = [
  {
    title: "Patterns choose the code",
    href: "tour/clauses.html",
    text: "A function has clauses, each for one shape of its arguments: a value, a type, a record or a regex.",
  },
  {
    title: "Records and protocols",
    href: "tour/records.html",
    text: "Say what your data holds and what a type promises. Myst holds your code to both.",
  },
  {
    title: "A library for real work",
    href: "reference/",
    text: "JSON, CSV, dates, exact decimals, HTTP, child processes and tasks on other cores, with nothing to add.",
  },
  {
    title: "The tools come with it",
    href: "manual/tools.html",
    text: "One command runs, checks, formats, tests and documents your code. Its errors say what to do next.",
  },
];

const INSTALL_COMMANDS = `npm start
export PATH="$HOME/.local/bin:$HOME/.mtenv/shims:$PATH"
mtenv new shapes && cd shapes
myst main.mt`;

/** The chart's own colours follow the system's theme. Without them, the style sheet's follow the page's. */
function speedChart(): Html {
  const svg = readProjectFile("docs/speed.svg").replace(/<style>.*?<\/style>/s, "");
  return new Html(svg.replace("<svg ", '<svg role="img" '));
}

export function frontPage(): SitePage {
  const example = readExample("front", "Live example", "site/content/examples/shapes.mt");
  const features = FEATURES.map(({ title, href, text }) => html`<a href="${href}"><h2>${title}</h2><p>${text}</p></a>`);
  const body = html`<div class="hero"><div class="pitch">
<h1>A small language that <em>matches</em> what you mean</h1>
<p>Myst reads like Ruby, chooses its functions by pattern matching, and compiles to JavaScript. The example runs in your browser: change it, and press Run.</p>
<p class="actions"><a class="button primary" href="tour/">Take the tour</a><a class="button" href="playground/">Playground</a><a class="button" href="#install">Install</a></p>
</div>${smallWorkbench(example, "./")}</div>
<div class="features">${features}</div>
<div class="halves"><div class="prose">
<h2 id="install">Install</h2>
<p>Myst comes with <b>mtenv</b>, which installs its releases and pins one for each project. With Node at hand, in a clone of the repository:</p>
<pre><code>${INSTALL_COMMANDS}</code></pre>
<p><a href="manual/installing.html">Installing</a> has the other routes, and <a href="manual/tutorial.html">the tutorial</a> leads from an empty folder to a tested program.</p>
<h2 id="speed">Speed</h2>
<p>A program becomes JavaScript, which V8 then optimises. The chart sets each benchmark beside the same program in Ruby with YJIT.
<a href="manual/performance.html">Performance</a> has the method and the tables.</p>
<h2>Every release</h2>
<p>Myst began as another project's language. This is an independent implementation, which runs the original's eight releases. Those from 0.7.0 on are our own.
The <a href="playground/">playground</a> has <a href="manual/releases.html">them all</a>.</p>
</div><figure class="chart">${speedChart()}</figure></div>
<footer><a href="manual/">Manual</a><a href="reference/">Library</a><a href="assets/licenses.txt">Licences</a></footer>`;
  return { path: "index.html", title: "Myst: a small language with pattern matching", body, hasEditor: true };
}

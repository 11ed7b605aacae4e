// Renders the README, the pages of docs/, and whatever else of the project those link to.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PROJECT, readProjectFile } from "../../../installers/builder/project.js";
import { decodeUtf8 } from "../../../interpreter/host/utf8.js";
import { isVersion, LATEST_VERSION } from "../../../interpreter/releases.js";
import { exampleLines } from "../../../interpreter/tools/docs/site/code.js";
import { type Content, type Html, html } from "../../../interpreter/tools/docs/site/html.js";
import { fragmentFor } from "../../common/share-link.js";
import { currentIf, type Neighbour, pager, type SitePage } from "../frame.js";
import { type Document, parseDocument, renderTokens, rewriteAddresses, type Token } from "../markdown.js";
import { entriesOfDocument } from "../search.js";
import type { SitePart } from "../site-part.js";
import { chapterPaths } from "./chapters.js";
import { type LinkedFile, type LinkedFiles, README } from "./linked-files.js";

const readDocument = (path: string): Document => parseDocument(readProjectFile(path), path);

/** An example that is followed by its output is a whole program, and so gets a link to the playground. */
async function playgroundLinks(tokens: readonly Token[]): Promise<Map<Token, Content>> {
  const links = new Map<Token, Content>();
  for (const [index, token] of tokens.entries()) {
    const [language, release = LATEST_VERSION] = token.info.split(" ");
    if (language !== "myst" || !isVersion(release) || tokens[index + 1]?.info !== "output") continue;
    const fragment = await fragmentFor({ code: token.content, stdin: "", release });
    links.set(token, html`<a class="try" href="../playground/#${fragment}">Try it</a>`);
  }
  return links;
}

function outlineOf({ sections }: Document): Content {
  const links = sections
    .filter(({ level }) => level === 2 || level === 3)
    .map(({ level, anchor, title }) => html`<a class="level-${level}" href="#${anchor}">${title}</a>`);
  return (
    links.length > 1 && html`<nav class="outline" aria-label="Outline"><p class="title">On this page</p>${links}</nav>`
  );
}

function listing(folder: string, linked: LinkedFiles): Html {
  const names = readdirSync(join(PROJECT, folder)).filter((name) => !/^(\.|node_modules$|dist$)/.test(name));
  const items = names
    .sort()
    .map((name) => html`<li><a href="${linked.add(`${folder}/${name}`)?.name}">${name}</a></li>`);
  return html`<ul class="chips">${items}</ul>`;
}

function sourceBody({ path, kind }: LinkedFile, linked: LinkedFiles): Html {
  const content =
    kind === "folder"
      ? listing(path, linked)
      : html`<pre class="lines"><code>${exampleLines(readProjectFile(path), path.endsWith(".mt"))}</code></pre>`;
  return html`<p class="kind">In the repository</p><h1>${path}</h1>${content}`;
}

/** `linked` may hold files already, to which other parts of the site link. */
export async function buildManual(linked: LinkedFiles): Promise<SitePart> {
  const chapters = chapterPaths().map(
    (path): Neighbour => ({
      href: linked.addressFor(path, README),
      title: path === README ? "Overview" : readDocument(path).title,
    }),
  );
  const manual: SitePart = { pages: [], files: new Map(), entries: [] };
  for (const file of linked.all.values()) {
    const path = `manual/${file.name}`;
    const items = chapters.map(
      ({ href, title }) => html`<a href="${href}"${currentIf(href === file.name)}>${title}</a>`,
    );
    const frame: Pick<SitePage, "path" | "menu"> = { path, menu: items };
    if (file.kind === "picture") manual.files.set(path, decodeUtf8(readFileSync(join(PROJECT, file.path))));
    else if (file.kind !== "markdown")
      manual.pages.push({ ...frame, title: file.path, body: sourceBody(file, linked) });
    else {
      const document = readDocument(file.path);
      rewriteAddresses(document.tokens, (written) => linked.addressFor(written, file.path));
      const place = chapters.findIndex(({ href }) => href === file.name);
      const body = [
        renderTokens(document.tokens, await playgroundLinks(document.tokens)),
        place >= 0 && pager(chapters[place - 1], chapters[place + 1]),
      ];
      manual.pages.push({ ...frame, title: document.title, body, outline: outlineOf(document) });
      if (place >= 0) manual.entries.push(...entriesOfDocument(document, path, "Manual"));
    }
  }
  return manual;
}

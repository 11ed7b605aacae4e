// The frame of every page: the doc site's, with the site's four parts in the bar and in a phone's menu.
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { SEARCH_FILE, SITE_SCRIPT_FILE, STYLE_FILE } from "../../interpreter/tools/docs/site/addresses.js";
import { type Content, type Html, html } from "../../interpreter/tools/docs/site/html.js";
import { topBar } from "../../interpreter/tools/docs/site/layout.js";

export const ASSETS = "assets";
export const EDITOR_SCRIPT = "editor.js";
export const ICON_FILE = "icon.svg";

/** By their folders. */
const PARTS = { playground: "Playground", tour: "Tour", manual: "Manual", reference: "Library" };

/** Nothing comes from another host. The engine compiles to JavaScript, and CodeMirror writes its own styles. */
const POLICY =
  "default-src 'self'; script-src 'self' 'unsafe-eval'; worker-src 'self' blob:; style-src 'self' 'unsafe-inline'";

export interface SitePage {
  /** Its path in the site. The front page lies at the top, and every other in the folder of its part. */
  readonly path: string;
  readonly title: string;
  readonly body: Content;
  /** The list at the left. */
  readonly menu?: Content;
  /** The list at the right. */
  readonly outline?: Content;
  readonly hasEditor?: boolean;
}

export const currentIf = (isCurrent: boolean): Content => isCurrent && html` aria-current="page"`;

export function renderPage({ path, title, body, menu, outline, hasEditor }: SitePage): string {
  const part = path.includes("/") ? path.split("/")[0] : "front";
  const root = part === "front" ? "./" : "../";
  const asset = (name: string): string => `${root}${ASSETS}/${name}`;
  const partLinks = Object.entries(PARTS).map(
    ([folder, name]): Html => html`<a href="${root}${folder}/"${folder === part && html` class="here"`}>${name}</a>`,
  );
  const brand = html`<a class="brand" href="${root}"><img src="${asset(ICON_FILE)}" alt=""><strong>Myst</strong><small>${LATEST_VERSION}</small></a>
<nav class="parts" aria-label="Site">${partLinks}</nav>`;
  return html`<!doctype html>
<html lang="en" data-search-index="${asset(SEARCH_FILE)}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${title}${part !== "front" && " · Myst"}</title>
<link rel="icon" href="${asset(ICON_FILE)}">
<link rel="stylesheet" href="${asset(STYLE_FILE)}">
<script src="${asset(SITE_SCRIPT_FILE)}"></script>
${hasEditor && html`<script src="${asset(EDITOR_SCRIPT)}" defer></script>`}
</head>
<body class="${part}">
<a class="skip" href="#page-content">Skip to the content</a>
${topBar(brand)}
<div class="columns">
<nav id="site-menu" aria-label="Contents"><div class="parts">${partLinks}</div>${menu}</nav>
<main id="page-content">${body}</main>
${outline}
</div>
</body>
</html>
`.markup;
}

export interface Neighbour {
  readonly href: string;
  readonly title: string;
}

/** The links to the page before and the page after. */
export function pager(previous: Neighbour | undefined, next: Neighbour | undefined): Html {
  const link = (to: Neighbour | undefined, relation: string, label: string): Content =>
    to && html`<a rel="${relation}" href="${to.href}"><small>${label}</small>${to.title}</a>`;
  return html`<div class="pager">${link(previous, "prev", "Previous")}${link(next, "next", "Next")}</div>`;
}

// The frame of every page: the bar with the search box, the list of modules and types, and the page's outline.
import { type ContainerDoc, outwardChain } from "../model.js";
import { HOME_PAGE, SEARCH_FILE, SITE_SCRIPT_FILE, STYLE_FILE } from "./addresses.js";
import { childrenOf, kindOf } from "./containers.js";
import { type Content, type Html, html, isSafeUrl } from "./html.js";
import { type Outline, renderOutline } from "./outline.js";
import type { Site } from "./site.js";

export interface Page {
  /** The home page has none of its own. */
  readonly title?: string;
  readonly subject?: ContainerDoc;
  readonly body: Content;
  readonly outline?: Outline;
}

/** Every page repeats the list, so a longer one would make the site grow with its square. */
const MOST_LISTED = 300;

const icon = (shapes: Html): Html => html`<svg viewBox="0 0 20 20" aria-hidden="true">${shapes}</svg>`;
const menuIcon = (): Html => icon(html`<path d="M3 5h14M3 10h14M3 15h14"/>`);
const themeIcon = (): Html =>
  icon(html`<circle cx="10" cy="10" r="7"/><path d="M10 3a7 7 0 0 1 0 14z" fill="currentColor"/>`);

export function renderPage(site: Site, { title, subject, body, outline }: Page): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title && `${title} · `}${site.title}</title>
<link rel="stylesheet" href="${STYLE_FILE}">
<script src="${SITE_SCRIPT_FILE}"></script>
<script src="${SEARCH_FILE}" defer></script>
</head>
<body>
<a class="skip" href="#page-content">Skip to the content</a>
${topBar(brandOf(site))}
<div class="columns">
<nav id="site-menu" aria-label="Modules and types">
${containerMenu(site, subject)}
</nav>
<main id="page-content">${body}</main>
${outline && renderOutline(outline)}
</div>
</body>
</html>
`.markup;
}

function brandOf({ title, project: { logoUrl, version } }: Site): Html {
  const logo = logoUrl !== undefined && isSafeUrl(logoUrl) && html`<img src="${logoUrl}" alt="">`;
  return html`<a class="brand" href="${HOME_PAGE}">${logo}<strong>${title}</strong>${version && html`<small>${version}</small>`}</a>`;
}

export function topBar(brand: Html): Html {
  return html`<header class="bar">
<button id="menu-button" aria-label="Menu" aria-controls="site-menu" aria-expanded="false">${menuIcon()}</button>
${brand}
<div class="search" role="search">
<input id="search-box" type="search" placeholder="Search" aria-label="Search" autocomplete="off" autocapitalize="off"
 spellcheck="false" role="combobox" aria-controls="search-results" aria-expanded="false"><kbd>/</kbd>
<div id="search-results" role="listbox" aria-label="Results" hidden></div>
</div>
<button id="theme-button" aria-label="Switch between light and dark">${themeIcon()}</button>
</header>`;
}

export function containerMenu(site: Site, subject: ContainerDoc | undefined): Html {
  return html`<a class="overview" href="${HOME_PAGE}"${subject === site.root && html` aria-current="page"`}>Overview</a>
${menu(site, site.root, subject)}`;
}

function menu(site: Site, outer: ContainerDoc, subject: ContainerDoc | undefined): Content {
  const { containers, addresses } = site;
  const children =
    containers.length <= MOST_LISTED
      ? childrenOf(outer)
      : outwardChain(subject).filter((inner) => inner.outer === outer);
  const items = children.map((child) => {
    const current = child === subject && html` aria-current="page"`;
    const link = html`<a class="${kindOf(child)}" href="${addresses.page(child)}"${current}>${child.name}</a>`;
    return html`<li>${link}${menu(site, child, subject)}</li>`;
  });
  return items.length > 0 && html`<ul>${items}</ul>`;
}

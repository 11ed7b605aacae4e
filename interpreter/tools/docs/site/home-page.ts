// The first page: the project, every module and type, what the top level defines, and the source files.
import { containerList } from "./container-page.js";
import { type Html, html, isSafeUrl } from "./html.js";
import type { Page } from "./layout.js";
import { renderDoc } from "./markdown.js";
import { memberOutline, memberSections, outlineEntry, section } from "./members.js";
import { linkerIn, type Site } from "./site.js";

const SOURCES = "Source files";

export function homePage(site: Site): Page {
  const { title, project, root, hierarchy } = site;
  const { version, homepageUrl, doc } = project;
  const lists = [
    { heading: "Types", containers: hierarchy.containers.filter(({ kind }) => kind === "type") },
    { heading: "Modules", containers: hierarchy.containers.filter(({ kind }) => kind === "module") },
  ].filter(({ containers }) => containers.length > 0);
  const body = [
    html`<p class="kind">Reference</p><h1>${title}${version && html` <small>${version}</small>`}</h1>\n`,
    renderDoc(doc?.split("\n"), linkerIn(site, root)),
    homepageUrl !== undefined && isSafeUrl(homepageUrl) && html`<p><a href="${homepageUrl}">${homepageUrl}</a></p>\n`,
    lists.map(({ heading, containers }) => section(heading, containerList(site, containers))),
    memberSections(site, root),
    section(SOURCES, sourceList(site)),
  ];
  const outline = [lists.map(({ heading }) => outlineEntry(heading)), memberOutline(root), outlineEntry(SOURCES)];
  return { subject: root, body, outline };
}

function sourceList({ sources, addresses }: Site): Html {
  if (sources.length === 0) return html`<p>No <code>.mt</code> files were found.</p>`;
  const items = sources.map(
    ({ path }) => html`<li><a href="${addresses.sourcePage(path)}">${addresses.sourceName(path)}</a></li>`,
  );
  return html`<ul class="chips">${items}</ul>`;
}

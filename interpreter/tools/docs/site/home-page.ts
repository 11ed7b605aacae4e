// The first page: the project, every module, type and protocol, what the top level defines, and the source files.
import { containerSections } from "./container-page.js";
import { type Html, html, isSafeUrl } from "./html.js";
import type { Page } from "./layout.js";
import { linkerIn } from "./links.js";
import { renderDoc } from "./markdown.js";
import { memberSections } from "./members.js";
import { jumpList, outlineOf } from "./outline.js";
import { topLevelRelations } from "./relations.js";
import { section } from "./sections.js";
import type { Site } from "./site.js";

export function homePage(site: Site): Page {
  const { title, project, root, containers } = site;
  const { version, homepageUrl, doc } = project;
  const sections = [
    ...containerSections(site, containers),
    ...memberSections(site, root),
    section("Source files", [sourceList(site), topLevelRelations(site)]),
  ];
  const outline = outlineOf(site, root, sections);
  const body = [
    html`<p class="kind">Reference</p><h1>${title}${version && html` <small>${version}</small>`}</h1>\n`,
    renderDoc(doc?.split("\n") ?? [], linkerIn(site, root)),
    homepageUrl !== undefined && isSafeUrl(homepageUrl) && html`<p><a href="${homepageUrl}">${homepageUrl}</a></p>\n`,
    jumpList(outline),
    sections.map(({ markup }) => markup),
  ];
  return { subject: root, body, outline };
}

function sourceList({ sources, addresses }: Site): Html {
  if (sources.length === 0) return html`<p>No <code>.mt</code> files were found.</p>`;
  const items = sources.map(
    ({ path }) => html`<li><a href="${addresses.sourcePage(path)}">${addresses.sourceName(path)}</a></li>`,
  );
  return html`<ul class="chips">${items}</ul>`;
}

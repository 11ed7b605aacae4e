// The page of one module, type or protocol.
import { type ContainerDoc, outwardChain } from "../model.js";
import { childrenOf, kindOf, sortedByName } from "./containers.js";
import { type Content, type Html, html } from "./html.js";
import type { Page } from "./layout.js";
import { linkerIn, linkTo } from "./links.js";
import { renderDocs, renderSummary, summaryOf } from "./markdown.js";
import { memberSections } from "./members.js";
import { jumpList, outlineOf } from "./outline.js";
import { relations } from "./relations.js";
import { type Section, section } from "./sections.js";
import type { Site } from "./site.js";

const KINDS = [
  { kind: "type", title: "Types" },
  { kind: "module", title: "Modules" },
  { kind: "protocol", title: "Protocols" },
  { kind: "heading", title: "On every value" },
] as const;

const INHERITED = [
  { part: "layout", title: "Inherited layout" },
  { part: "instance", title: "Inherited methods" },
  { part: "static", title: "Inherited static methods" },
] as const;

export function containerPage(site: Site, container: ContainerDoc): Page {
  const outers = outwardChain(container).slice(1, -1).reverse();
  const path = outers.map((outer) => html`${linkTo(site, outer, outer.name)}.<wbr>`);
  const sections = [
    ...containerSections(site, childrenOf(container)),
    ...memberSections(site, container),
    ...inheritedSections(site, container),
  ];
  const outline = outlineOf(site, container, sections);
  const kind = kindOf(container);
  const body = [
    html`<p class="kind ${kind}">${container.record ? "record" : kind}</p><h1>${path}${container.name}</h1>\n`,
    introduction(site, container),
    relations(site, container),
    jumpList(outline),
    sections.map(({ markup }) => markup),
  ];
  return { title: container.fullName, subject: container, body, outline };
}

/** The text of every body. Where there are several, each names its file. */
function introduction(site: Site, container: ContainerDoc): Content {
  const { addresses } = site;
  const linker = linkerIn(site, container);
  const documented = container.bodies.filter(({ docs }) => docs.some(({ lines }) => lines.some(Boolean)));
  return documented.map((body) => {
    const link = html`<a href="${addresses.sourceLine(body)}">${addresses.sourceName(body.source.path)}</a>`;
    return [documented.length > 1 && html`<p class="origin">From ${link}</p>`, renderDocs(body.docs, linker)];
  });
}

/** A list for each kind. */
export function containerSections(site: Site, containers: readonly ContainerDoc[]): Section[] {
  return KINDS.flatMap(({ kind, title }) => {
    const rows = containers
      .filter((container) => kindOf(container) === kind)
      .map((container) => {
        const summary = renderSummary(container, linkerIn(site, container));
        return html`<dt class="${kind}">${linkTo(site, container)}</dt><dd>${summary}</dd>\n`;
      });
    return rows.length > 0 ? [section(title, html`<dl class="listing">${rows}</dl>`)] : [];
  });
}

function inheritedSections(site: Site, container: ContainerDoc): Section[] {
  return INHERITED.flatMap(({ part, title }) => {
    const inherited = site.hierarchy.inheritedBy(container, part);
    const from = (ancestor: ContainerDoc): Html => {
      const members = sortedByName(inherited.filter(({ owner }) => owner === ancestor).map(({ member }) => member));
      const links = members.map((member) => {
        const address = site.addresses.member(ancestor, member);
        return html`<li><a href="${address}" title="${summaryOf(member)}">${member.name}</a></li>`;
      });
      return html`<h3>From ${linkTo(site, ancestor)}</h3><ul class="chips">${links}</ul>\n`;
    };
    const lists = Array.from(new Set(inherited.map(({ owner }) => owner)), from);
    return lists.length > 0 ? [{ ...section(title, lists), group: { title, members: [], part } }] : [];
  });
}

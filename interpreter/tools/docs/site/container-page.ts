// The page of one module or type.
import type { ContainerDoc } from "../model.js";
import { childrenOf, type Side } from "./hierarchy.js";
import { type Content, type Html, html, separated } from "./html.js";
import type { Page } from "./layout.js";
import { renderDoc, renderSummary, summaryOf } from "./markdown.js";
import { jumpList, memberDocText, memberOutline, memberSections, outlineEntry, section } from "./members.js";
import { linkerIn, linkTo, type Site } from "./site.js";

const NESTED = "Modules and types";
const INHERITED = "Inherited methods";

export function containerPage(site: Site, container: ContainerDoc): Page {
  const outers = site.hierarchy.outwardChain(container).slice(1, -1).reverse();
  const path = outers.map((outer) => html`${linkTo(site, outer, outer.name)}.<wbr>`);
  const children = childrenOf(container);
  const sides: Side[] = container.kind === "type" ? ["instance", "static"] : ["instance"];
  const inherited = sides.flatMap((side) => inheritedMethods(site, container, side));
  const body = [
    html`<p class="kind ${container.kind}">${container.kind}</p><h1>${path}${container.name}</h1>\n`,
    renderDoc(container.doc?.lines, linkerIn(site, container)),
    relations(site, container),
    jumpList(container),
    children.length > 0 && section(NESTED, containerList(site, children)),
    memberSections(site, container),
    inherited.length > 0 && section(INHERITED, inherited),
  ];
  const outline = [
    children.length > 0 && outlineEntry(NESTED),
    memberOutline(container),
    inherited.length > 0 && outlineEntry(INHERITED),
  ];
  return { title: container.fullName, subject: container, body, outline };
}

export function containerList(site: Site, containers: readonly ContainerDoc[]): Html {
  const rows = containers.map(
    (container) =>
      html`<dt class="${container.kind}">${linkTo(site, container)}</dt><dd>${renderSummary(container.doc)}</dd>\n`,
  );
  return html`<dl class="listing">${rows}</dl>`;
}

function relations(site: Site, container: ContainerDoc): Html {
  const { hierarchy, addresses } = site;
  const linker = linkerIn(site, container);
  const named = (path: string): Content => {
    const address = linker(path);
    return address === undefined ? path : html`<a href="${address}">${path}</a>`;
  };
  const row = (label: string, items: readonly Content[], separator = ", "): Content =>
    items.length > 0 && html`<dt>${label}</dt><dd>${separated(items, separator)}</dd>`;
  const heirs = hierarchy.heirsOf(container).map((heir) => linkTo(site, heir));
  const firstInEachFile = container.locations.filter(({ file }, index, all) => file !== all[index - 1]?.file);
  const files = firstInEachFile.map(
    (location) => html`<a href="${addresses.sourceLine(location)}">${addresses.sourceName(location.file)}</a>`,
  );
  return html`<dl class="relations">${[
    row("Supertype", supertypes(site, container), " → "),
    row("Includes", container.includes.map(named)),
    row("Extends", container.extends.map(named)),
    row("Implements", container.implements.map(named)),
    row(container.kind === "type" ? "Subtypes" : "Included by", heirs),
    row("Defined in", files),
  ]}</dl>\n`;
}

/** From the nearest up. One that is not documented is named as it was written, and ends the chain. */
function supertypes(site: Site, type: ContainerDoc): Content[] {
  const chain = new Set([type]);
  // A Set's iteration reaches what is added meanwhile, but nothing twice, so a circle ends.
  for (const link of chain) chain.add(site.hierarchy.supertypeOf(link) ?? link);
  const top = [...chain][chain.size - 1];
  const undocumented = top.supertype !== undefined && !site.hierarchy.supertypeOf(top) ? [top.supertype] : [];
  return [...[...chain].slice(1).map((link) => linkTo(site, link)), ...undocumented];
}

function inheritedMethods(site: Site, container: ContainerDoc, side: Side): Html[] {
  return site.hierarchy.inheritedBy(container, side).map(({ ancestor, methods }) => {
    const links = methods.map((method) => {
      const address = site.addresses.member(ancestor, method);
      return html`<li><a href="${address}" title="${summaryOf(memberDocText(method))}">${method.name}</a></li>`;
    });
    const heading = side === "static" ? "Static methods from" : "From";
    return html`<h3>${heading} ${linkTo(site, ancestor)}</h3><ul class="chips">${links}</ul>\n`;
  });
}

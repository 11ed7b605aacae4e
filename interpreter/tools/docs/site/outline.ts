// A page's sections and members in short. Inherited members stand among the page's own, where a reader looks for them.
import type { ContainerDoc } from "../model.js";
import { anchorOf } from "./addresses.js";
import { sortedByName } from "./containers.js";
import { type Content, type Html, html } from "./html.js";
import type { MemberGroup } from "./members.js";
import type { Section } from "./sections.js";
import type { Site } from "./site.js";

interface Item {
  readonly name: string;
  readonly link: Html;
  readonly isInherited?: boolean;
}

export type Outline = readonly { readonly section: Section; readonly items: readonly Item[] }[];

/** Fewer members are quicker scrolled through. */
const FEWEST_TO_LIST = 6;

export function outlineOf(site: Site, container: ContainerDoc, sections: readonly Section[]): Outline {
  const itemsOf = (group: MemberGroup): Item[] => {
    const own = group.members.map((member) => ({
      name: member.name,
      link: html`<a href="#${anchorOf(member)}">${member.name}</a>`,
    }));
    const isFirstOfPart = sections.find((section) => section.group?.part === group.part)?.group === group;
    if (group.part === undefined || !isFirstOfPart) return own;
    const inherited = site.hierarchy.inheritedBy(container, group.part).map(({ owner, member }) => ({
      name: member.name,
      isInherited: true,
      link: html`<a class="inherited" href="${site.addresses.member(owner, member)}" title="From ${owner.fullName}">${member.name}</a>`,
    }));
    return sortedByName([...own, ...inherited]);
  };
  return sections.map((section) => ({ section, items: section.group ? itemsOf(section.group) : [] }));
}

function legend(outline: Outline): Content {
  const hasInherited = outline.some(({ items }) => items.some(({ isInherited }) => isInherited));
  return hasInherited && html`<p class="legend">Inherited names are in <i>italics</i>.</p>`;
}

export function renderOutline(outline: Outline): Content {
  const entries = outline.map(
    ({ section: { anchor, title }, items }) =>
      html`<div><a class="title" href="#${anchor}">${title}</a>${items.map(({ link }) => link)}</div>`,
  );
  return entries.length > 0 && html`<nav class="outline" aria-label="Outline">${legend(outline)}${entries}</nav>`;
}

/** Stands in for the outline, on a screen too narrow for that. */
export function jumpList(outline: Outline): Content {
  if (outline.flatMap(({ items }) => items).length < FEWEST_TO_LIST) return undefined;
  const groups = outline
    .filter(({ items }) => items.length > 0)
    .map(
      ({ section, items }) =>
        html`<p>${section.title}</p><ul class="chips">${items.map(({ link }) => html`<li>${link}</li>`)}</ul>`,
    );
  return html`<details class="jump"><summary>Outline</summary>${legend(outline)}${groups}</details>\n`;
}

// The table near the top of a page: how its subject relates to the others, and where it is defined.
import type { ContainerDoc, Reference } from "../model.js";
import { hasMark } from "../stubs.js";
import { conformersOf, contractsOf } from "./conformance.js";
import { type Relation, referencesOf } from "./hierarchy.js";
import { type Content, type Html, html, separated } from "./html.js";
import { linkTo } from "./links.js";
import { requestFor } from "./members.js";
import type { Site } from "./site.js";

const row = (label: string, items: readonly Content[], separator = ", "): Content =>
  items.length > 0 && html`<dt>${label}</dt><dd>${separated(items, separator)}</dd>`;

const table = (rows: readonly Content[]): Content => rows.some(Boolean) && html`<dl class="relations">${rows}</dl>\n`;

/** What is not documented is named as it was written. */
function named(site: Site, references: readonly Reference[], more: readonly ContainerDoc[] = []): Content[] {
  const subjects = new Set([
    ...references.map((reference) => site.lookup.targetOf(reference) ?? reference.path),
    ...more,
  ]);
  return Array.from(subjects, (subject) => (typeof subject === "string" ? subject : linkTo(site, subject)));
}

export function relations(site: Site, container: ContainerDoc): Content {
  const { hierarchy } = site;
  const links = (containers: readonly ContainerDoc[]): Html[] => containers.map((other) => linkTo(site, other));
  const stated = (relation: Relation): Content[] => named(site, referencesOf(container, relation));
  const users = (relation: Relation): Html[] => links(hierarchy.usersOf(container, relation));
  const conformers = container.kind === "protocol" ? conformersOf(site, container) : undefined;
  const request = requestFor(site, container);
  return table([
    row("Needs", request ? [request] : []),
    row("Name", hasMark(container, "unnamed") ? ["Programs cannot refer to it by this name."] : []),
    row("Supertype", supertypes(site, container), " → "),
    row("Includes", stated("includes")),
    row("Extends", stated("extends")),
    container.kind === "type"
      ? row("Implements", named(site, container.implements, contractsOf(site, container)))
      : row("Includers implement", stated("implements")),
    row("Subtypes", users("supertype")),
    row("Included by", users("includes")),
    row("Extended by", users("extends")),
    row("Implemented by", links(conformers?.byContract ?? [])),
    row("Also met by", links(conformers?.byMethods ?? [])),
    row("Demanded by", links(hierarchy.usersOf(container, "implements").filter(({ kind }) => kind === "module"))),
    row("Defined in", files(site, container)),
  ]);
}

/** An `include` at the top level counts only in programs that load its file, so that is named too. */
export function topLevelRelations(site: Site): Content {
  const { root, addresses } = site;
  const includes = root.includes.map((include) => {
    const file = html`<a href="${addresses.sourceLine(include)}">${addresses.sourceName(include.source.path)}</a>`;
    return html`${named(site, [include])} (in ${file})`;
  });
  return table([row("The top level includes", includes)]);
}

/** From the nearest up. One that is not documented is named as it was written, and ends the chain. */
function supertypes(site: Site, type: ContainerDoc): Content[] {
  const chain = site.lookup.lineage(type, "instance").filter(({ kind }) => kind === "type");
  const top = chain.at(-1)?.supertype;
  const undocumented = top && !site.lookup.targetOf(top) ? [top.path] : [];
  return [...chain.slice(1).map((link) => linkTo(site, link)), ...undocumented];
}

function files({ addresses }: Site, { bodies }: ContainerDoc): Html[] {
  return bodies
    .filter((body) => bodies.find(({ source }) => source === body.source) === body)
    .map((body) => html`<a href="${addresses.sourceLine(body)}">${addresses.sourceName(body.source.path)}</a>`);
}

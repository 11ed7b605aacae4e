// The constants and methods of a page, and its outline.
import type { ClauseDoc, ConstantDoc, ContainerDoc, DocText, Location, MethodDoc } from "../model.js";
import { anchorOf, type MemberDoc } from "./addresses.js";
import { snippet } from "./code.js";
import { sortedByName } from "./hierarchy.js";
import { type Content, type Html, html } from "./html.js";
import { renderDoc } from "./markdown.js";
import { type Linker, linkerIn, type Site } from "./site.js";

export interface MemberGroup {
  readonly title: string;
  readonly members: readonly MemberDoc[];
}

/** A longer value is cut short: the source is a click away. */
const LONGEST_VALUE = 240;
/** Fewer members are quicker scrolled through. */
const FEWEST_TO_LIST = 6;

export function memberGroups({ kind, constants, initializers, methods, instanceMethods }: ContainerDoc): MemberGroup[] {
  const groups = [
    { title: "Constants", members: [...constants.values()] },
    { title: "Constructor", members: [...initializers.values()] },
    { title: kind === "type" ? "Static methods" : "Functions", members: sortedByName(methods.values()) },
    { title: "Instance methods", members: sortedByName(instanceMethods.values()) },
  ];
  return groups.filter(({ members }) => members.length > 0);
}

export function memberDocText(member: MemberDoc): DocText | undefined {
  return "clauses" in member ? member.clauses.find(({ doc }) => doc?.text)?.doc : member.doc;
}

/** The hyphen keeps it apart from the anchor of any member. */
const sectionAnchor = (title: string): string => `section-${title.toLowerCase().replaceAll(" ", "-")}`;

export function section(title: string, body: Content): Html {
  return html`<section><h2 id="${sectionAnchor(title)}">${title}</h2>\n${body}</section>\n`;
}

export function outlineEntry(title: string, members: readonly MemberDoc[] = []): Html {
  const links = members.map((member) => html`<a href="#${anchorOf(member)}">${member.name}</a>`);
  return html`<div><a class="heading" href="#${sectionAnchor(title)}">${title}</a>${links}</div>`;
}

export function memberOutline(container: ContainerDoc): Html[] {
  return memberGroups(container).map(({ title, members }) => outlineEntry(title, members));
}

/** Stands in for the outline, on a screen too narrow for that. */
export function jumpList(container: ContainerDoc): Content {
  const members = memberGroups(container).flatMap((group) => group.members);
  if (members.length < FEWEST_TO_LIST) return undefined;
  const items = members.map((member) => html`<li><a href="#${anchorOf(member)}">${member.name}</a></li>`);
  return html`<details class="jump"><summary>On this page</summary><ul class="chips">${items}</ul></details>\n`;
}

export function memberSections(site: Site, container: ContainerDoc): Html[] {
  const linker = linkerIn(site, container);
  const article = (member: MemberDoc): Html => {
    const body = "clauses" in member ? methodBody(site, member, linker) : constantBody(site, member, linker);
    return html`<article class="member" id="${anchorOf(member)}" aria-label="${member.fullName}">${body}</article>\n`;
  };
  return memberGroups(container).map(({ title, members }) => section(title, members.map(article)));
}

function methodBody(site: Site, method: MethodDoc, linker: Linker): Content {
  // The name is set apart here, since the parser's tokens do not tell an operator's definition from its use.
  const headOf = ({ head }: ClauseDoc): Html => {
    const keyword = head.slice(0, head.indexOf(" "));
    const rest = head.slice(keyword.length + 1 + method.name.length);
    const name = html`<a class="defined" href="#${anchorOf(method)}">${method.name}</a>`;
    return html`<span class="keyword">${keyword}</span> ${name}${snippet(rest, linker, "def f")}`;
  };
  // A doc comment also speaks for the undocumented clauses after it, so its text stands below all their heads.
  const runs: ClauseDoc[][] = [];
  for (const clause of method.clauses) {
    if (clause.doc || runs.length === 0) runs.push([]);
    runs[runs.length - 1].push(clause);
  }
  return runs.map((run) => [
    run.map((clause) => signature(site, headOf(clause), clause.location)),
    renderDoc(run[0].doc?.lines, linker),
  ]);
}

function constantBody(site: Site, constant: ConstantDoc, linker: Linker): Content {
  const { value, protocolHeads, location, doc } = constant;
  const name = html`<a class="defined" href="#${anchorOf(constant)}">${constant.name}</a>`;
  const keyword = (word: string): Html => html`<span class="keyword">${word}</span>`;
  const shown = value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE)}…` : value;
  const heads = protocolHeads?.map((head) => html`  ${snippet(head, linker)}\n`);
  const code = heads
    ? html`${keyword("protocol")} ${name}\n${heads}${keyword("end")}`
    : html`${name} = ${snippet(shown, linker)}`;
  return [signature(site, code, location), renderDoc(doc?.lines, linker)];
}

function signature({ addresses }: Site, code: Html, location: Location): Html {
  const place = `${addresses.sourceName(location.file)}:${location.line}`;
  const link = html`<a class="to-source" href="${addresses.sourceLine(location)}" title="${place}">source</a>`;
  return html`<div class="signature"><code>${code}</code>${link}</div>`;
}

// The layout, constants, variables and methods of a page.
import {
  type ClauseDoc,
  type ContainerDoc,
  type MemberDoc,
  type MethodDoc,
  type Statement,
  statementsOf,
  type ValueDoc,
} from "../model.js";
import { anchorOf } from "./addresses.js";
import { snippet } from "./code.js";
import { kindOf, sortedByName } from "./containers.js";
import { type Content, type Html, html } from "./html.js";
import { type Linker, linkerIn } from "./links.js";
import type { Side } from "./lookup.js";
import { renderDocs } from "./markdown.js";
import { type Section, section } from "./sections.js";
import { assignmentCode, headCode, recordCode, signature, valueCode } from "./signatures.js";
import type { Site } from "./site.js";

export interface MemberGroup {
  readonly title: string;
  readonly members: readonly MemberDoc[];
  /** The inherited members that belong with these. */
  readonly part?: Side | "layout";
}

export function memberGroups(container: ContainerDoc): MemberGroup[] {
  const { layout, constants, protocols, variables, instanceVariables, initializers, methods, instanceMethods } =
    container;
  const kind = kindOf(container);
  const groups: MemberGroup[] = [
    { title: "Layout", members: [...layout.values()], part: "layout" },
    { title: "Constants", members: [...constants.values()].filter(({ name }) => !protocols.has(name)) },
    { title: "Variables", members: [...variables.values()] },
    { title: "Instance variables", members: [...instanceVariables.values()] },
    { title: "Constructor", members: [...initializers.values()] },
    kind === "type"
      ? { title: "Static methods", members: sortedByName(methods.values()), part: "static" }
      : {
          title: kind === "heading" ? "Methods" : "Functions",
          members: sortedByName(methods.values()),
          part: "instance",
        },
    kind === "protocol"
      ? { title: "Required methods", members: [...instanceMethods.values()] }
      : { title: "Instance methods", members: sortedByName(instanceMethods.values()), part: "instance" },
  ];
  return groups.filter(({ members }) => members.length > 0);
}

export function memberSections(site: Site, container: ContainerDoc): Section[] {
  const article = (member: MemberDoc): Html => {
    const linker = linkerIn(site, container, member);
    const body = member.kind === "method" ? methodBody(site, member, linker) : valueBody(site, member, linker);
    const request = requestFor(site, container) ? undefined : requestFor(site, member);
    const needs = request && html`<p class="needs">Needs ${request}</p>`;
    return html`<article class="member" id="${anchorOf(member)}" aria-label="${member.name}">${body}${needs}</article>\n`;
  };
  const sections = memberGroups(container).map((group) => {
    const introduction = group.part === "layout" && layoutIntroduction(site, container, group.members[0]);
    return { ...section(group.title, [introduction, group.members.map(article)]), group };
  });
  return [...fieldSections(site, container), ...sections, ...noteSections(site, container)];
}

/** The `require` without which a program does not have this part of the build's library. */
export function requestFor({ requests }: Site, subject: ContainerDoc | MemberDoc): Html | undefined {
  const needed = statementsOf(subject).map(({ source }) => requests.get(source));
  if (needed.length === 0 || needed.includes(undefined)) return undefined;
  return html`<code>${snippet(`require "${needed[0]}"`)}</code>`;
}

/** Heads or values, and below them the text that speaks for these alone. */
const described = (signatures: Content, text: Content): Html => html`<div class="described">${signatures}${text}</div>`;

/** Where the statements lie in several files, each link to the source names its file. */
function sourceLabel({ addresses }: Site, { source }: Statement, all: readonly Statement[]): string | undefined {
  return all.some((other) => other.source !== source) ? addresses.sourceName(source.path) : undefined;
}

function methodBody(site: Site, method: MethodDoc, linker: Linker): Content {
  // A doc comment also speaks for the undocumented clauses after it in the same body.
  const runs: ClauseDoc[][] = [];
  for (const clause of method.clauses) {
    if (clause.docs.length > 0 || clause.body !== runs.at(-1)?.[0].body) runs.push([]);
    runs[runs.length - 1].push(clause);
  }
  const head = (clause: ClauseDoc): Html =>
    signature(site, headCode(method, clause, linker), clause, sourceLabel(site, clause, method.clauses));
  return runs.map((run) => described(run.map(head), renderDocs(run[0].docs, linker)));
}

function valueBody(site: Site, member: ValueDoc, linker: Linker): Content {
  const { kind, assignments } = member;
  return assignments.map((assignment, index) => {
    const code = assignmentCode(member, assignment, linker);
    const isReplaced = kind === "entry" && index < assignments.length - 1;
    const shown = isReplaced ? html`${code} <span class="comment"># replaced below</span>` : code;
    const label = sourceLabel(site, assignment, assignments);
    return described(signature(site, shown, assignment, label), renderDocs(assignment.docs, linker));
  });
}

function layoutIntroduction(site: Site, type: ContainerDoc, { name }: MemberDoc): Content {
  const pattern = html`<code>${type.name}{${name}: value}</code>`;
  return [
    type.structs.map(({ docs }) => renderDocs(docs, linkerIn(site, type))),
    html`<div class="prose"><p>A pattern such as ${pattern} can ask for these entries.</p></div>`,
  ];
}

function fieldSections(site: Site, type: ContainerDoc): Section[] {
  const { record, name } = type;
  if (!record) return [];
  const text = html`<div class="prose"><p>A record never changes. Each field has a reader, and a pattern can ask for it by name.
Records with equal fields are <code>==</code>, and <code>to_s</code> shows them. <code>with</code> makes a changed copy, and <code>to_map</code> gives the fields as a Map.</p></div>`;
  const head = signature(site, recordCode(name, record, linkerIn(site, type)), record);
  return [section("Fields", html`<article class="member">${described(head, text)}</article>\n`)];
}

function noteSections(site: Site, container: ContainerDoc): Section[] {
  const linker = linkerIn(site, container);
  const notes = container.notes.map((note) => {
    const body = described(signature(site, valueCode(note, linker), note), renderDocs(note.docs, linker));
    return html`<article class="member">${body}</article>\n`;
  });
  return notes.length > 0 ? [section("Notes", notes)] : [];
}

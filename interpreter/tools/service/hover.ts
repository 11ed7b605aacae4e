import { UNIVERSAL } from "../../analysis/model/built-ins.js";
import { type Definition, fullNameOf, shownPath } from "../../analysis/model/definition.js";
import type { IndexedFile } from "../../analysis/model/indexed-file.js";
import { addTo } from "../../analysis/model/multimap.js";
import type { PossibleTypes } from "../../analysis/model/value-types.js";
import { Binding } from "../../analysis/resolver/scopes.js";
import type { Span } from "../../syntax/tree.js";
import { guessType } from "./names/guess-type.js";
import { isDefinition, Label, likelyReferents } from "./names/meaning.js";
import { type Mention, mentionAt } from "./names/mentions.js";
import type { Workspace } from "./workspace.js";

/** A method of an unknown receiver may be that of many types. */
const MOST_OWNERS = 5;

export interface Hover extends Span {
  readonly markdown: string;
}

const fenced = (lines: readonly string[]): string => `\`\`\`myst\n${lines.join("\n")}\n\`\`\``;

/** Doc text has its examples indented. In a fence, an editor colours them. */
export function docMarkdown(doc: string): string {
  if (doc.includes("```")) return doc;
  const example = /(?<=^|\n\n) {4}.*(?:\n+ {4}.*)*/g;
  return doc.replace(example, (code) => fenced([code.replace(/^ {4}/gm, "")]));
}

function describeMember(clauses: readonly Definition[]): string {
  const [first] = clauses;
  const isUniversal = Object.values<string>(UNIVERSAL).includes(first.owner);
  const title = isUniversal || fullNameOf(first) === first.name ? [] : [`# ${fullNameOf(first)}`];
  const isAssignment = first.kind === "variable" || first.kind === "instanceVariable";
  const heads = new Set((isAssignment ? [first] : clauses).map(({ head }) => head));
  const docs = new Set(clauses.flatMap(({ doc }) => (doc ? docMarkdown(doc) : [])));
  return [fenced([...title, ...heads]), ...docs].join("\n\n");
}

/** Gives the heads and the doc text of some definitions, as Markdown. */
export function describe(definitions: readonly Definition[]): string {
  const members = new Map<string, Definition[]>();
  for (const one of definitions) addTo(members, fullNameOf(one), one);
  const parts = [...members.values()].slice(0, MOST_OWNERS).map(describeMember);
  if (members.size > MOST_OWNERS) parts.push(`And ${members.size - MOST_OWNERS} more of this name.`);
  return parts.join("\n\n---\n\n");
}

function restrictionOf(types: PossibleTypes): string {
  const names = types?.map(({ container, side }) => (side === "instance" ? shownPath(container.path) : "Type"));
  return names ? ` : ${[...new Set(names)].join(" | ")}` : "";
}

function describeLocal({ site, node, text }: Mention, isParameter: boolean): string {
  const types = node.kind === "Variable" || node.kind === "InstanceVariable" ? guessType(site, node) : undefined;
  return `${fenced([text + restrictionOf(types)])}\n\n${isParameter ? "A parameter." : "A local variable."}`;
}

export function hover(workspace: Workspace, file: IndexedFile, offset: number): Hover | undefined {
  const mention = mentionAt(workspace.checker.model.lookup, file, offset);
  if (mention === undefined) return undefined;
  const { start, end } = mention;
  const referents = likelyReferents(workspace, mention);
  const bindings = referents.filter((referent) => referent instanceof Binding);
  // A local function is a binding, and has definitions too.
  const writes = new Set(bindings.flatMap(({ definitions }) => definitions.map((write) => write.start)));
  const local = file.definitions.filter(({ nameNode }) => writes.has(nameNode.start));
  const definitions = [...new Set([...local, ...referents.filter(isDefinition)])];
  if (definitions.length > 0) return { start, end, markdown: describe(definitions) };
  const isParameter = referents.some((referent) => referent instanceof Label || (referent as Binding).isParameter);
  return referents.length > 0 ? { start, end, markdown: describeLocal(mention, isParameter) } : undefined;
}

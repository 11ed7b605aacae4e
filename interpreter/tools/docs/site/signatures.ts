// Heads and values as they are written. The standard spelling of the JSON would resolve escapes and drop blocks.
import type { Source } from "../../../syntax/source.js";
import type { Span } from "../../../syntax/tree.js";
import type { ClauseDoc, MethodDoc, RecordDoc, Statement, ValueDoc, Valued } from "../model.js";
import { isStub } from "../stubs.js";
import { anchorOf } from "./addresses.js";
import { snippet } from "./code.js";
import { type Html, html } from "./html.js";
import type { Linker } from "./links.js";
import type { Site } from "./site.js";

/** A longer value is cut short: the source is a click away. */
const LONGEST_VALUE = 240;

/** Later lines lose the indentation of the first. */
function written({ start, end }: Span, source: Source): string {
  const [indentation] = /^[ \t]*/.exec(source.lineText(source.lineAt(start))) ?? [""];
  return source.text.slice(start, end).replaceAll(`\n${indentation}`, "\n");
}

export function valueCode({ value, source }: Valued, linker: Linker): Html {
  const characters = [...written(value, source)];
  const shown = snippet(characters.slice(0, LONGEST_VALUE).join(""), linker);
  return html`${shown}${characters.length > LONGEST_VALUE && "…"}`;
}

/** What follows the name in a head. */
export function parametersText({ node, source }: ClauseDoc): string {
  const parameters = [...node.parameters, node.blockParameter ?? []].flat().map((part) => written(part, source));
  const returnType = node.returnType ? ` : ${written(node.returnType, source)}` : "";
  const guard = node.kind === "Def" && node.guard ? ` ${written(node.guard, source)}` : "";
  return (parameters.length > 0 ? `(${parameters.join(", ")})` : "") + returnType + guard;
}

export function recordCode(name: string, { fields, source }: RecordDoc, linker: Linker): Html {
  return snippet(`defrecord ${name}(${fields.parameters.map((field) => written(field, source)).join(", ")})`, linker);
}

const definedName = (member: MethodDoc | ValueDoc): Html =>
  html`<a class="defined" href="#${anchorOf(member)}">${member.name}</a>`;

export function headCode(method: MethodDoc, clause: ClauseDoc, linker: Linker): Html {
  const keyword = clause.node.kind === "Def" && clause.node.isStatic ? "defstatic" : "def";
  // The name is set apart here, since the parser's tokens do not tell an operator's definition from its use.
  const rest = snippet(parametersText(clause), linker, "def f");
  return html`<span class="keyword">${keyword}</span> ${definedName(method)}${rest}`;
}

export function assignmentCode(member: ValueDoc, assignment: Valued, linker: Linker): Html {
  // What a stub assigns is only a placeholder.
  if (isStub(assignment.source)) return definedName(member);
  const { value, source } = assignment;
  if (value.kind === "Declaration") {
    const rest = written({ start: value.variable.end, end: value.end }, source);
    return html`${definedName(member)}${snippet(rest, linker, `deftype T; ${member.name}`)}`;
  }
  return html`${definedName(member)}${member.kind === "entry" ? ": " : " = "}${valueCode(assignment, linker)}`;
}

/** A line of code, with a link to its source. */
export function signature({ addresses }: Site, code: Html, statement: Statement, label = "source"): Html {
  const place = `${addresses.sourceName(statement.source.path)}:${statement.line}`;
  const link = html`<a class="to-source" href="${addresses.sourceLine(statement)}" title="${place}">${label}</a>`;
  return html`<div class="signature"><code>${code}</code>${link}</div>`;
}

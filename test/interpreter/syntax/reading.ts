import { levelOf, type Version } from "../../../interpreter/releases.js";
import { parse } from "../../../interpreter/syntax/parse.js";
import { Source } from "../../../interpreter/syntax/source.js";
import type { AnyNode, Span } from "../../../interpreter/syntax/tree.js";
import { forEachChild } from "../../../interpreter/syntax/walk.js";

export function read(text: string, version: Version = "0.6.2") {
  const source = new Source("main.mt", text);
  return { source, ...parse(source, levelOf(version)) };
}

/** The statements of a program that must parse. */
export function statementsOf(text: string, version?: Version) {
  const { tree, diagnostics } = read(text, version);
  if (diagnostics.length > 0) throw new Error(diagnostics[0].message);
  return tree.statements;
}

/** Each error as `LINE:COLUMN message hint`. */
export function errorsOf(text: string, version?: Version) {
  const { source, diagnostics } = read(text, version);
  return diagnostics.map(({ start, message, hint }) => {
    const { line, column } = source.place(start);
    return `${line}:${column} ${message} ${hint ?? ""}`;
  });
}

/** Whether the spans lie within another, in order and without overlap. */
export function areInOrder(spans: readonly Span[], within: Span) {
  const offsets = [within.start, ...spans.flatMap(({ start, end }) => [start, end]), within.end];
  return offsets.every((offset, index) => index === 0 || offsets[index - 1] <= offset);
}

/** The tree in brief: `(operator children)`, with a variable as `$name`, a body in braces and a Missing as `?`. */
export function shapeOf(text: string, version?: Version) {
  return shapeOfStatements(statementsOf(text, version), text);
}

export function shapeOfStatements(statements: readonly AnyNode[], text: string): string {
  const shape = (node: AnyNode): string => {
    const children: string[] = [];
    forEachChild(node, (child) => children.push(shape(child)));
    if (node.kind === "Missing" && !node.layout) return "?";
    if (node.kind === "Variable") return `$${node.name}`;
    if (node.kind === "String") return JSON.stringify(node.value);
    if (node.kind === "Body") return `{${children.join("; ")}}`;
    if (node.kind === "Parameter" || node.kind === "LiteralPattern") return children.join(":");
    if (node.kind === "Decimal") return `(Decimal ${node.digits} ${children})`;
    if (children.length === 0) return text.slice(node.start, node.end);
    return `(${[labelOf(node), ...children].join(" ")})`;
  };
  return statements.map(shape).join("; ");
}

function labelOf(node: AnyNode) {
  if (node.kind === "Call") return `${node.receiver ? "." : ""}${node.name.text}`;
  if (node.kind === "Assignment") return "=";
  if (node.kind === "OpAssignment") return `${node.operator}=`;
  if (node.kind === "MatchAssignment") return `match${node.operator}`;
  if ("operator" in node) return node.operator;
  return "keyword" in node && node.kind !== "SuffixConditional" ? node.keyword : node.kind;
}

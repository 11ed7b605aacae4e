import type { Diagnostic } from "../syntax/diagnostic.js";
import type { Source } from "../syntax/source.js";
import type { Span } from "../syntax/tree.js";
import { excerpt } from "./excerpt.js";
import { type Paint, painter } from "./paint.js";

const TITLES = { syntax: "Syntax error", parse: "ParseError", semantic: "Semantic Error" } as const;

/** A source line, and a line with carets under the span. */
export function markedLines(source: Source, span: Span, severity: Diagnostic["severity"], paint: Paint): string[] {
  const shown = excerpt(source, span);
  const margin = " ".repeat(String(shown.line).length);
  return [
    `${paint("margin", ` ${shown.line} |`)} ${shown.text}`.trimEnd(),
    `${paint("margin", ` ${margin} |`)} ${" ".repeat(shown.indent)}${paint(severity, "^".repeat(shown.width))}`,
  ];
}

export const hintLine = (hint: string, paint: Paint): string => `${paint("hint", "Hint:")} ${hint}`;

/** The place and the message, the source line with a caret, and the hint. The text ends in a line feed. */
export function renderDiagnostic(diagnostic: Diagnostic, options: { color: boolean }): string {
  const { severity, kind, source, message, hint } = diagnostic;
  const paint = painter(options.color);
  const { line, column } = source.place(diagnostic.start);
  const title = severity === "warning" ? "Warning" : TITLES[kind];
  const lines = [
    `${paint(severity, title)} at ${source.path}:${line}:${column}: ${paint("message", message)}`,
    ...markedLines(source, diagnostic, severity, paint),
  ];
  if (hint) lines.push(hintLine(hint, paint));
  return `${lines.join("\n")}\n`;
}

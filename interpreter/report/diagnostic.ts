import type { Diagnostic } from "../syntax/diagnostic.js";
import { excerpt } from "./excerpt.js";

const TITLES = { syntax: "Syntax error", parse: "ParseError", semantic: "Semantic Error" } as const;
const STYLES = { error: "1;31", warning: "1;33", message: "1", margin: "2", hint: "1;36" } as const;

/** The place and the message, the source line with a caret, and the hint. The text ends in a line feed. */
export function renderDiagnostic(diagnostic: Diagnostic, options: { color: boolean }): string {
  const { severity, kind, source, message, hint } = diagnostic;
  const paint = (style: keyof typeof STYLES, text: string): string =>
    options.color ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;

  const { line, column } = source.place(diagnostic.start);
  const title = severity === "warning" ? "Warning" : TITLES[kind];
  const shown = excerpt(source, diagnostic);
  const margin = " ".repeat(String(shown.line).length);
  const lines = [
    `${paint(severity, title)} at ${source.path}:${line}:${column}: ${paint("message", message)}`,
    `${paint("margin", ` ${shown.line} |`)} ${shown.text}`.trimEnd(),
    `${paint("margin", ` ${margin} |`)} ${" ".repeat(shown.indent)}${paint(severity, "^".repeat(shown.width))}`,
  ];
  if (hint) lines.push(`${paint("hint", "Hint:")} ${hint}`);
  return `${lines.join("\n")}\n`;
}

import type { Diagnostic } from "../diagnostic.js";

const LONE_CARRIAGE_RETURNS =
  "Lines here end in a lone carriage return (CR), which is only a blank. Save the file with LF or CRLF line ends.";

/** Lines that end in CR alone are read as one line, so an error in that line has this cause before any other. */
export function blameLineEnds(diagnostic: Diagnostic): Diagnostic {
  const { source, start } = diagnostic;
  const offset = start < source.text.length ? start : source.text.trimEnd().length;
  const line = source.lineText(source.lineAt(offset));
  return line.trim().includes("\r") ? { ...diagnostic, hint: LONE_CARRIAGE_RETURNS } : diagnostic;
}

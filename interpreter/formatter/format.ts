// The formatter as a function of text. It does no I/O, so the command, a language server and a browser can share it.
import type { Level } from "../releases.js";
import type { Diagnostic, Problem } from "../syntax/diagnostic.js";
import { Source } from "../syntax/source.js";
import { condense } from "./condense.js";
import { Cursor } from "./cursor.js";
import { fencedSpans, restoreFenced } from "./directives.js";
import { render } from "./doc.js";
import { lineEndOf, withLineEnds } from "./line-ends.js";
import { printFile } from "./printers/bodies.js";
import { isSameProgram } from "./same-program.js";
import { type ParsedFile, parseWithTokens } from "./tokens.js";

/** The formatted text, or the errors that stand in its way, of which there is at least one. */
export type FormatResult = { readonly text: string } | { readonly errors: readonly Diagnostic[] };

/**
 * Some of the author's line breaks are kept, and those that one pass adds count as such in the next. So the text is
 * formatted until it stays as it is, which the second pass nearly always finds.
 */
const MAX_PASSES = 6;

const WOULD_CHANGE: Problem = {
  message: "This file cannot be formatted without changing its meaning.",
  hint: "This is a fault in the formatter. Please report it, with the file.",
};

const TOO_DEEP: Problem = {
  message: "This file is nested too deeply to be formatted.",
  hint: "Move the inner parts into variables or functions.",
};

const reparse = ({ source, level }: ParsedFile, text: string): ParsedFile =>
  parseWithTokens(new Source(source.path, text), level);

function failure(source: Source, problem: Problem): FormatResult {
  return { errors: [{ severity: "error", kind: "parse", source, start: 0, end: 0, ...problem }] };
}

function layOut(file: ParsedFile, lineEnd: string, isOwnOutput = false): string {
  const pieces = Array.from(printFile(new Cursor(file, isOwnOutput), file.tree), (doc) => render(condense(doc)));
  const text = withLineEnds(pieces.join("").trimStart(), lineEnd);
  return fencedSpans(file).length === 0 ? text : restoreFenced(file, reparse(file, text));
}

/** Returns nothing if a pass has changed the program. */
function settle(original: ParsedFile): string | undefined {
  const lineEnd = lineEndOf(original.source.text);
  let file = original;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    // A quicker pass can tell that nothing would change, but not what would.
    if (pass > 0 && layOut(file, lineEnd, true) === file.source.text) break;
    const text = layOut(file, lineEnd);
    if (text === file.source.text) break;
    const formatted = reparse(file, text);
    if (!isSameProgram(file, formatted)) return undefined;
    file = formatted;
  }
  return file.source.text;
}

/** Formats the text of one file, with the grammar of a release. `path` only names the file in errors. */
export function format(text: string, level: Level, path = ""): FormatResult {
  const source = new Source(path, text);
  const file = parseWithTokens(source, level);
  if (file.diagnostics.length > 0) return { errors: file.diagnostics };
  const byteOrderMark = text.slice(0, text.length - source.text.length);
  try {
    const formatted = settle(file);
    return formatted === undefined ? failure(source, WOULD_CHANGE) : { text: byteOrderMark + formatted };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return failure(source, TOO_DEEP);
  }
}
